"""What the notebooks use. A copied notebook calls these names, so they stay.

The screens come as Jupyter widgets, unless ``use_host`` has chosen another host.
"""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from dimcourse.drawing import draw_blank, draw_chain, draw_graph, draw_operation, draw_part, draw_scheme
from dimcourse.hosts.host import Host, chosen_host
from dimcourse.hosts.host import use_host as use_host
from dimcourse.i18n import _
from dimcourse.lessons.lab1.worked_example import scheme_frames
from dimcourse.lessons.lab2.worked_example import chain_frames
from dimcourse.lessons.lab3.worked_example import solving_frames
from dimcourse.reports.chart import chart
from dimcourse.reports.content import calculation, diameter_sketches, route_table, sketches
from dimcourse.screens.live.controls import Chooser, Slider
from dimcourse.screens.live.screen import View
from dimcourse.screens.page.blocks import show
from dimcourse.screens.quiz.screen import Quiz
from dimcourse.tutor.quiz import Question

# Each is loaded from its folder when a notebook first names it, so that a lab pays only for its own.
_FOLDERS = {
    "Exercise": "exercise",
    "Explorer": "explorer",
    "Mover": "mover",
    "Page": "page",
    "Player": "player",
    "Stepper": "stepper",
    "TeacherDesk": "teacher",
    "Workbench": "workbench",
}
Exercise: type[Any]
Explorer: type[Any]
Mover: type[Any]
Page: type[Any]
Player: type[Any]
Stepper: type[Any]
TeacherDesk: type[Any]
Workbench: type[Any]

__all__ = [
    "Exercise",
    "Explorer",
    "Mover",
    "Page",
    "Player",
    "Stepper",
    "TeacherDesk",
    "Workbench",
    "calculation",
    "chain_frames",
    "chart",
    "chooser",
    "datum_chooser",
    "diameter_sketches",
    "draw_blank",
    "draw_chain",
    "draw_graph",
    "draw_operation",
    "draw_part",
    "draw_scheme",
    "live",
    "quiz",
    "route_table",
    "scheme_frames",
    "show",
    "sketches",
    "slider",
    "solving_frames",
]


def _host() -> Host:
    if chosen := chosen_host():
        return chosen

    from dimcourse.hosts.jupyter.host import JupyterHost  # loads anywidget

    return JupyterHost()


def __getattr__(name: str) -> type[Any]:
    if name not in _FOLDERS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _host().carrier(getattr(import_module(f"dimcourse.screens.{_FOLDERS[name]}.screen"), name))


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


def live(view: View, **controls: Any) -> Any:
    """The blocks that ``view`` makes of the controls' values, made again whenever one moves.

    In Jupyter a control may also be any ipywidgets control.
    """
    return _host().live(view, controls)


def slider(label: str, value: float, least: float, most: float, step: float) -> Any:
    """A notebook's code is the same in every language, so a label that the catalogue has is translated."""
    return _host().control(Slider(_worded(label), float(value), least, most, step))


def chooser(label: str, options: Sequence[tuple[str, object]]) -> Any:
    return _host().control(Chooser(_worded(label), options))


def datum_chooser(cut: str, datums: Sequence[object]) -> Any:
    return chooser(_("Datum of {cut}", cut=cut), [(str(datum), datum) for datum in datums])


def quiz(questions: Sequence[Question]) -> Any:
    return _host().carrier(Quiz)(questions)


def _worded(label: str) -> str:
    return label and _(label)  # a catalogue keeps its header under the empty message
