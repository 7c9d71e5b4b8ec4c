"""What a notebook needs around its cells: its language, its style, and static blocks."""

from collections.abc import Callable, Sequence
from pathlib import Path

import anywidget
import ipywidgets
import traitlets
from IPython.core.getipython import get_ipython

from dimchain.errors import InputError
from dimchain.i18n import LANGUAGES, N_, current_language, set_language
from dimchain.model.scheme import Scheme
from dimcourse.drawing import draw_scheme
from dimcourse.i18n import _
from dimcourse.reports.document import Block, Paragraph
from dimcourse.reports.html import to_html
from dimcourse.screens.assets import render, static, style
from dimcourse.tutor.quiz import Question
from dimcourse.variants.seeded_random import Dice

# A chart full of drawings is laid out only when it is scrolled to, so that the page opens sooner.
_HEAVY, _ON_SIGHT = 50_000, "content-visibility: auto; contain-intrinsic-height: auto 800px"

# A notebook's code is the same in every language, so these labels of its controls are translated here.
_LABELS = (N_("Law"), N_("Runout"), N_("Scatter σ"), N_("Short by Δ"), N_("Skew α"), N_("Washers"))


class Page(anywidget.AnyWidget):
    """Sets the language from the notebook's folder, so that the code cells are the same in every language."""

    _esm = static("page.js")
    _css = style("page.css")

    language = traitlets.Unicode().tag(sync=True)
    languages = traitlets.Tuple(LANGUAGES).tag(sync=True)

    def __init__(self, language: str | None = None) -> None:
        folder = Path.cwd().name
        chosen = language or (folder if folder in LANGUAGES else LANGUAGES[0])
        set_language(chosen)
        show_schemes_as_pictures()
        super().__init__(language=chosen)


class Html:
    """Markup of our own making, shown as a cell's output."""

    def __init__(self, markup: str) -> None:
        style = _ON_SIGHT if len(markup) > _HEAVY else ""
        self.markup = f'<div class="dc tex2jax_ignore mathjax_ignore" style="{style}">{markup}</div>'

    def _repr_html_(self) -> str:
        return self.markup


def show(*blocks: Block) -> Html:
    return Html(to_html(*blocks))


def live(view: Callable[..., Sequence[Block]], **controls: ipywidgets.ValueWidget) -> ipywidgets.VBox:
    """The blocks that ``view`` makes of the controls' values, made again whenever one moves."""
    output = ipywidgets.HTML()

    def update(_change: object = None) -> None:
        try:
            blocks = view(**{name: control.value for name, control in controls.items()})
        except InputError as error:
            blocks = [Paragraph(str(error), alarming=True)]
        output.value = show(*blocks).markup

    for control in controls.values():
        control.observe(update, names="value")
    update()
    row = ipywidgets.HBox(list(controls.values())).add_class("dc-sliders")
    return ipywidgets.VBox([row, output]).add_class("dc-card").add_class("dc-live")


class _Slider(anywidget.AnyWidget, ipywidgets.ValueWidget):  # type: ignore[misc]
    _esm = static("slider.js")

    value = traitlets.CFloat().tag(sync=True)
    settings = traitlets.Dict().tag(sync=True)


def _worded(label: str) -> str:
    return _(label) if label in _LABELS else label


def slider(label: str, value: float, least: float, most: float, step: float) -> ipywidgets.ValueWidget:
    wording = {"label": _worded(label), "language": current_language(), "digits": 0 if step >= 1 else 2}
    return _Slider(value=value, settings={"min": least, "max": most, "step": step, **wording})


def chooser(label: str, options: Sequence[tuple[str, object]]) -> ipywidgets.Dropdown:
    return ipywidgets.Dropdown(
        options=options, description=_worded(label), layout=ipywidgets.Layout(width="auto")
    )


def datum_chooser(cut: str, datums: Sequence[object]) -> ipywidgets.Dropdown:
    return chooser(_("Datum of {cut}", cut=cut), [(str(datum), datum) for datum in datums])


def quiz(questions: Sequence[Question]) -> ipywidgets.HTML:
    """Needs no kernel once shown: the style sheet reveals the chosen option's explanation."""
    ordered = [(item, Dice(item.text).shuffled(range(len(item.options)))) for item in questions]
    return ipywidgets.HTML(Html(render("quiz.html", questions=ordered)).markup).add_class("dc-live")


def show_schemes_as_pictures() -> None:
    """The library cannot draw, so on its own it shows a scheme as a table."""
    shell = get_ipython()
    if shell and shell.display_formatter:
        shell.display_formatter.formatters["text/html"].for_type(
            Scheme, lambda scheme: draw_scheme(scheme)._repr_html_()
        )
