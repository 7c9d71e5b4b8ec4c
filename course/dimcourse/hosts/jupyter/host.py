"""What ``kit`` gives under a kernel: widgets."""

from collections.abc import Mapping
from functools import cache, wraps
from typing import Any

from IPython.core.getipython import get_ipython

from dimchain.model.scheme import Scheme
from dimcourse.drawing import draw_scheme
from dimcourse.hosts.host import Host
from dimcourse.hosts.jupyter.live import LiveBox, control_widget
from dimcourse.hosts.jupyter.widget import ScreenWidget
from dimcourse.screens.live.controls import Control
from dimcourse.screens.live.screen import View
from dimcourse.screens.page.screen import Page
from dimcourse.screens.screen import Screen


class JupyterHost(Host):
    def carrier(self, screen: type[Screen]) -> type[Any]:
        return _widget_class(screen)  # type: ignore[arg-type]  # mypy doubts that a class is hashable

    def control(self, control: Control) -> Any:
        return control_widget(control)

    def live(self, view: View, controls: Mapping[str, Any]) -> Any:
        return LiveBox(view, controls)


@cache
def _widget_class(screen: type[Screen]) -> type[ScreenWidget]:
    """The one widget under the screen's name, and with its arguments."""

    @wraps(screen.__init__)
    def start(widget: ScreenWidget, /, *arguments: Any, **options: Any) -> None:
        ScreenWidget.__init__(widget, screen(*arguments, **options))
        if screen is Page:
            _show_schemes_as_pictures()

    members = {"__init__": start, "__doc__": screen.__doc__, "__module__": "dimcourse.kit"}
    return type(screen.__name__, (ScreenWidget,), members)


def _show_schemes_as_pictures() -> None:
    """The library cannot draw, so on its own it shows a scheme as a table."""
    shell = get_ipython()
    if shell and shell.display_formatter:
        shell.display_formatter.formatters["text/html"].for_type(
            Scheme, lambda scheme: draw_scheme(scheme)._repr_html_()
        )
