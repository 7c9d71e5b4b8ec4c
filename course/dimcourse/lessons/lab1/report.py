"""Lab 1 in the student's report: the scheme as far as they have drawn it."""

from dimcourse.lessons.lab1.tasks import DrawSize
from dimcourse.reports.document import Block, Picture, Pictures
from dimcourse.tutor.answer_table import answer_table
from dimcourse.tutor.frames import link_ids
from dimcourse.tutor.progress import Progress


def undrawn_sizes(progress: Progress) -> list[str]:
    return [o.task.link.name for o in progress.outcomes if isinstance(o.task, DrawSize) and not o.settled]


def drawn_scheme(progress: Progress, *, whole: bool = False) -> list[Block]:
    drawing = progress.study.drawing.without(() if whole else link_ids(undrawn_sizes(progress)))
    return [Pictures([Picture(drawing)]), *answer_table(progress.settled)]
