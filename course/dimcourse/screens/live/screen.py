"""The blocks that a view makes of its controls' values. The values come with each action."""

from collections.abc import Callable, Mapping, Sequence

from dimchain.errors import InputError
from dimchain.i18n import current_language
from dimcourse.i18n import _
from dimcourse.reports.document import Block, Paragraph
from dimcourse.reports.html import to_html
from dimcourse.screens.assets import render
from dimcourse.screens.live.controls import Control
from dimcourse.screens.screen import Reply, Request, Screen, framed

View = Callable[..., Sequence[Block]]


class Live(Screen):
    scripts = ("common/figures.js", "common/line.js", "live/live.js")
    styles = ("live/live.css",)

    def __init__(self, view: View, controls: Mapping[str, Control]) -> None:
        self.view, self.controls = view, controls
        super().__init__(
            controls=render("live/controls.html", controls=controls),
            output=self._output({}),
            language=current_language(),
            lost=_("The connection to the course is lost. Your answers are safe in this browser."),
        )

    def first_frame(self) -> str:
        return framed(self.settings["controls"] + self.settings["output"], "dc-card dc-live")

    def respond(self, request: Request) -> Reply:
        return Reply(self._output(request.form))

    def _output(self, form: Mapping[str, str]) -> str:
        values = {
            name: control.read(form.get(name, control.entry)) for name, control in self.controls.items()
        }
        try:
            return to_html(*self.view(**values))
        except InputError as error:
            return to_html(Paragraph(str(error), alarming=True))
