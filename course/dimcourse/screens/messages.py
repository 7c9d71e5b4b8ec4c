"""A screen that the kernel words and the browser remembers.

The browser sends each action with the state that it has stored, and gets back the new state and HTML.
The kernel keeps nothing, so a reload, a second tab or a dead kernel loses nothing.
The browser gives up on silence alone. A message marked ``alive`` is not yet the reply: it says that the job
goes on, and may bring a piece of the download.
"""

import logging
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import anywidget
import traitlets

from dimchain.errors import InputError
from dimcourse.i18n import _
from dimcourse.screens.assets import Figures, style
from dimcourse.screens.words import panel_words

LARGEST_UPLOAD = 200 * 2**20
_SECONDS_BETWEEN_BEATS = 2
# A piece must cross a poor connection before the browser gives up, and Jupyter drops a flood of messages.
_SMALLEST_PIECE, _MOST_PIECES = 2**15, 500


class Upload(NamedTuple):
    field: str
    name: str
    content: bytes


@dataclass
class Request:
    action: str
    value: str = ""
    form: dict[str, str] = field(default_factory=dict)
    state: str | None = None
    context: dict[str, Any] = field(default_factory=dict)
    files: list[Upload] = field(default_factory=list)

    def uploads(self, name: str) -> list[Upload]:
        return [upload for upload in self.files if upload.field == name]


@dataclass
class Reply:
    """What is None stays as it is in the browser."""

    html: str | None = None
    state: str | None = None
    about: dict[str, Any] = field(default_factory=dict)
    figures: Figures = field(default_factory=Figures)
    download: tuple[str, bytes] | None = None
    error: str = ""


@contextmanager
def _beating(beat: Callable[[], None]) -> Iterator[None]:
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


class Panel(anywidget.AnyWidget):
    """A subclass gives ``_esm`` and ``respond``."""

    _css = style("panel.css")

    settings = traitlets.Dict().tag(sync=True)

    def __init__(self, **settings: Any) -> None:
        words = panel_words(settings.get("largest", 5))
        super().__init__(settings={"words": words, "largest": 5, **settings})
        self._chunks: dict[str, list[bytearray]] = {}
        self.on_msg(self._receive)

    def respond(self, request: Request) -> Reply:
        raise NotImplementedError

    def _receive(self, _widget: object, message: dict[str, Any], buffers: Sequence[memoryview]) -> None:
        ticket = message["ticket"]
        if "chunk" in message:
            self._take_chunk(ticket, message["chunk"], buffers[0])
            self.send({"ticket": ticket})
            return
        contents = map(bytes, self._chunks.pop(ticket, ()))
        files = [
            Upload(field, name, content)
            for (field, name), content in zip(message["names"], contents, strict=True)
        ]
        try:
            with _beating(lambda: self.send({"ticket": ticket, "alive": True})):
                reply = self.respond(Request(**message["request"], files=files))
        except InputError as error:
            reply = Reply(error=str(error))
        except Exception:  # a widget would swallow it, and leave a dead button
            logging.getLogger(__name__).exception("A lab failed to answer")
            reply = Reply(
                error=_(
                    "Something went wrong inside the course. Your work is unchanged; please tell your "
                    "teacher what you did."
                )
            )
        figures = {key: svg for key, svg in reply.figures.items() if key not in message["have"]}
        name, content = reply.download or ("", b"")
        answer = {"html": reply.html, "state": reply.state, "about": reply.about, "error": reply.error}
        piece = max(_SMALLEST_PIECE, len(content) // _MOST_PIECES)
        for start in range(0, len(content), piece):
            self.send({"ticket": ticket, "alive": True}, [content[start : start + piece]])
        self.send({"ticket": ticket, "figures": figures, "download": name, **answer})

    def _take_chunk(self, ticket: str, index: int, chunk: memoryview) -> None:
        """Files come in pieces, because one large message stalls the connection."""
        files = self._chunks.get(ticket, [])
        self._chunks = {ticket: files}
        if index == len(files):
            files.append(bytearray())
        if sum(map(len, files)) <= LARGEST_UPLOAD:
            files[index] += chunk
