"""Steps through prepared frames in the browser, with no call to Python."""

from collections.abc import Iterable

from markupsafe import Markup

from dimcourse.reports.html import to_html
from dimcourse.screens.assets import render
from dimcourse.screens.figures import Figures, still
from dimcourse.screens.screen import Screen, framed
from dimcourse.tutor.frames import Frame


class Stepper(Screen):
    scripts = ("common/figures.js", "stepper/stepper.js")

    def __init__(self, frames: Iterable[Frame]) -> None:
        super().__init__()
        self.show(frames)

    def show(self, frames: Iterable[Frame]) -> None:
        self._frames, figures = list(frames), Figures()
        pages = [
            {
                "stage": str(figures.place(frame.scene)),
                "text": render("stepper/frame.html", frame=frame, blocks=figures.blocks),
            }
            for frame in self._frames
        ]
        self.settings = {"shell": self._shell(), "frames": pages, "figures": figures}

    def first_frame(self) -> str | None:
        if not self._frames:
            return None
        frame = self._frames[0]
        text = render("stepper/frame.html", frame=frame, blocks=lambda blocks: Markup(to_html(*blocks)))
        return framed(self._shell(still(frame.scene), Markup(text)), "dc-card dc-stepper")

    def _shell(self, stage: str = "", text: str = "") -> str:
        return render("stepper/stepper.html", last=len(self._frames) - 1, stage=stage, text=text)
