"""The teacher's key to one variant."""

from dimcourse.i18n import _
from dimcourse.reports.content import counts, step_title, working
from dimcourse.reports.document import (
    Block,
    Document,
    Facts,
    Heading,
    Picture,
    Pictures,
    Section,
)
from dimcourse.teacher.sets import Assignment
from dimcourse.teacher.task_sheets import title_block
from dimcourse.tutor.study import Study


def worked_key(item: Assignment, study: Study) -> Document:
    solution = study.solution
    blocks: list[Block] = [Pictures([Picture(study.drawing)]), counts(study.scheme)]
    for index, step in enumerate(solution.steps, 1):
        blocks += [Heading(f"{index}. {step_title(solution, step)}"), Facts(working(solution, step))]
    return Document(_("Dimension analysis: key"), title_block(item, study), [Section("", blocks)])
