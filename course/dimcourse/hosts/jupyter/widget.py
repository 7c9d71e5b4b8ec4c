"""The one widget, which carries any screen."""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from importlib.resources import files
from typing import Any

import anywidget
import traitlets

from dimcourse.screens.messages import Message, MessageLoop, sign_of_life
from dimcourse.screens.screen import Reply, Request, Screen

_SECONDS_BETWEEN_BEATS = 2
_SCRIPT, _STYLE = (
    (files("dimcourse.hosts.jupyter") / name).read_text(encoding="utf-8")
    for name in ("widget.js", "widget.css")
)


class ScreenWidget(anywidget.AnyWidget):
    """Has its screen's attributes and methods as well as its own."""

    _esm = traitlets.Unicode().tag(sync=True)
    _sheets = traitlets.List[tuple[str, str]]().tag(sync=True)
    settings = traitlets.Dict().tag(sync=True)
    content = traitlets.Dict(help="Another name for the settings.")

    def __init__(self, screen: Screen) -> None:
        self.screen = screen
        sheets = [*screen.style_sheets().items(), ("jupyter", _STYLE)]
        super().__init__(_esm=screen.script() + _SCRIPT, _sheets=sheets, settings=screen.settings)
        traitlets.link((self, "settings"), (self, "content"))
        self._loop = MessageLoop(self.respond)
        self.on_msg(self._receive)

    @property
    def value(self) -> str | None:
        """The HTML that it opens with, as an ``ipywidgets.HTML`` has it."""
        return self.screen.first_frame()

    def respond(self, request: Request) -> Reply:
        return self.screen.respond(request)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name == "screen":
            raise AttributeError(name)
        found = getattr(self.screen, name)
        if not callable(found):
            return found

        def call(*arguments: Any, **options: Any) -> Any:
            result = found(*arguments, **options)
            self.settings = self.screen.settings
            return result

        return call

    def _receive(self, _widget: object, message: dict[str, Any], buffers: Sequence[memoryview]) -> None:
        with _beating(lambda: self._post(sign_of_life(message["ticket"]))):
            replies = self._loop.receive(message, buffers)
        for reply in replies:
            self._post(reply)

    def _post(self, message: Message) -> None:
        self.send(message.content, list(message.buffers))


@contextmanager
def _beating(beat: Callable[[], None]) -> Iterator[None]:
    """The browser gives up on silence alone, so a long job says that it goes on."""
    done = threading.Event()

    def keep_beating() -> None:
        while not done.wait(_SECONDS_BETWEEN_BEATS):
            beat()

    thread = threading.Thread(target=keep_beating, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
