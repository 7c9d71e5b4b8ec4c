"""What ``kit`` asks of a host. This one hands over the screens themselves, for its caller to carry."""

from collections.abc import Mapping
from typing import Any

from dimcourse.screens.live.controls import Control
from dimcourse.screens.live.screen import Live, View
from dimcourse.screens.screen import Screen


class Host:
    def carrier(self, screen: type[Screen]) -> type[Any]:
        """The class that a notebook calls to show this kind of screen."""
        return screen

    def control(self, control: Control) -> Any:
        """What a notebook holds for a slider or a chooser. It has a ``value``."""
        return control

    def live(self, view: View, controls: Mapping[str, Any]) -> Any:
        return Live(view, controls)


_chosen: Host | None = None


def use_host(host: Host | None) -> None:
    """Let ``host`` carry the screens that ``kit`` makes from now on. None means Jupyter."""
    global _chosen
    _chosen = host


def chosen_host() -> Host | None:
    return _chosen
