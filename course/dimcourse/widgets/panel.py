"""A screen that the kernel words and the browser remembers.

The browser sends each action with the state that it has stored, and gets back the new state and HTML.
The kernel keeps nothing, so a reload, a second tab or a dead kernel loses nothing.
"""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import anywidget
import traitlets

from dimchain.errors import InputError
from dimcourse.i18n import _
from dimcourse.widgets.assets import Figures, style

LARGEST_UPLOAD = 200 * 2**20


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


class Panel(anywidget.AnyWidget):
    """A subclass gives ``_esm`` and ``respond``."""

    _css = style("panel.css")

    settings = traitlets.Dict().tag(sync=True)

    def __init__(self, **settings: Any) -> None:
        words = {
            "working": _("Working…"),
            "lost": _("The connection to the course is lost. Your answers are safe in this browser."),
            "reconnect": _("Reconnect"),
            "unsaved": _("This browser does not let the page save. Download your work before you leave."),
            "tooLarge": _(
                "The file is larger than the limit of {limit} MB.", limit=settings.get("largest", 5)
            ),
        }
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
        self.send(
            {"ticket": ticket, "figures": figures, "download": name, **answer}, [content] if name else []
        )

    def _take_chunk(self, ticket: str, index: int, chunk: memoryview) -> None:
        """Files come in pieces, because one large message stalls the connection."""
        files = self._chunks.get(ticket, [])
        self._chunks = {ticket: files}
        if index == len(files):
            files.append(bytearray())
        if sum(map(len, files)) <= LARGEST_UPLOAD:
            files[index] += chunk
