"""Steps through prepared frames in the browser, with no call to the kernel."""

from collections.abc import Iterable

import anywidget
import traitlets

from dimcourse.screens.assets import Figures, render, static, style
from dimcourse.tutor.frames import Frame


class Stepper(anywidget.AnyWidget):
    _esm = static("figures.js", "stepper.js")
    _css = style()

    content = traitlets.Dict().tag(sync=True)

    def __init__(self, frames: Iterable[Frame]) -> None:
        super().__init__(content=_content(frames))

    def show(self, frames: Iterable[Frame]) -> None:
        self.content = _content(frames)


def _content(frames: Iterable[Frame]) -> dict[str, object]:
    figures = Figures()
    pages = [
        {
            "stage": str(figures.place(frame.scene)),
            "text": render("frame.html", frame=frame, blocks=figures.blocks),
        }
        for frame in frames
    ]
    return {"shell": render("stepper.html", last=len(pages) - 1), "frames": pages, "figures": figures}
