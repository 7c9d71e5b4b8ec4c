"""An assignment's last hint: a like step of another part, worked to its result."""

from markupsafe import Markup

from dimcourse.lessons.other_parts import worked_elsewhere
from dimcourse.reports.html import HtmlWriter
from dimcourse.screens.assets import render
from dimcourse.screens.figures import Figures, still
from dimcourse.tutor.progress import Lab
from dimcourse.tutor.task import Task


def like_steps_html(lab: Lab, task: Task, figures: Figures) -> Markup:
    """Its drawings are stills, since one of them may be the very drawing that is on the stage."""
    likes = worked_elsewhere(lab, task)
    html = render(
        "exercise/like_steps.html",
        likes=likes,
        still=still,
        blocks=lambda blocks: Markup(HtmlWriter().blocks(blocks)),
    )
    return figures.once(html)
