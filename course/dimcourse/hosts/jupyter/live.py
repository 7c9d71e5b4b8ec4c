"""A live view whose controls are widgets too, so that a notebook can read, set and observe them."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import ipywidgets

from dimcourse.hosts.jupyter.widget import ScreenWidget
from dimcourse.screens.live.controls import Chooser, Control, Slider
from dimcourse.screens.live.screen import Live, View
from dimcourse.screens.screen import Reply, Request


class SliderWidget(ipywidgets.FloatSlider):  # type: ignore[misc]
    def __init__(self, slider: Slider) -> None:
        super().__init__(
            slider.value,
            description=slider.label,
            min=slider.least,
            max=slider.most,
            step=slider.step,
            readout_format=f".{slider.digits}f",
        )

    def control(self) -> Slider:
        return Slider(self.description, self.value, self.min, self.max, self.step)

    def enter(self, entry: str) -> None:
        self.value = self.control().read(entry)


class ChooserWidget(ipywidgets.Dropdown):  # type: ignore[misc]
    def __init__(self, chooser: Chooser) -> None:
        super().__init__(options=chooser.options, description=chooser.label, layout={"width": "auto"})

    def control(self) -> Chooser:
        return Chooser(self.description, self._options_full, self.index)

    def enter(self, entry: str) -> None:
        self.index = int(entry)


def control_widget(control: Control) -> SliderWidget | ChooserWidget:
    return SliderWidget(control) if isinstance(control, Slider) else ChooserWidget(control)


class LiveBox(ipywidgets.VBox):  # type: ignore[misc]
    """The screen draws the course's controls. Any other widget stands above it, and draws itself."""

    def __init__(self, view: View, controls: Mapping[str, Any]) -> None:
        drawn = {name: w for name, w in controls.items() if isinstance(w, SliderWidget | ChooserWidget)}
        others = {name: widget for name, widget in controls.items() if name not in drawn}
        row = ipywidgets.HBox(list(others.values())).add_class("dc-own-controls")
        super().__init__([row, _Following(view, drawn, others)])


class _Following(ScreenWidget):
    """The widgets hold the values, so whoever changes one, the screen is made anew from them."""

    def __init__(self, view: View, drawn: Mapping[str, Any], others: Mapping[str, Any]) -> None:
        self._view, self._drawn, self._others = view, drawn, others
        super().__init__(self._current())
        for widget in others.values():
            widget.observe(self._follow, names="value")
        for widget in drawn.values():
            widget.observe(self._follow, names=["value", "description", "options", "min", "max", "step"])

    def respond(self, request: Request) -> Reply:
        for name in request.context.get("moved", request.form):
            self._drawn[name].enter(request.form[name])
        return Reply()

    def _current(self) -> Live:
        view = partial(self._view, **{name: widget.value for name, widget in self._others.items()})
        return Live(view, {name: widget.control() for name, widget in self._drawn.items()})

    def _follow(self, _change: object) -> None:
        self.screen = self._current()
        self.settings = self.screen.settings
