"""The teacher's key to one variant: a page of answers and questions, and then the working."""

from dimchain.display.tables import requirement
from dimchain.sizes.decimals import in_unit
from dimchain.sizes.size import show_limits
from dimchain.sizes.units import in_its_unit
from dimchain.solving.solution import Solution, Step
from dimcourse.i18n import _
from dimcourse.reports.content import counts, step_title, working
from dimcourse.reports.document import (
    Block,
    Document,
    Facts,
    Heading,
    Inline,
    Math,
    Paragraph,
    Picture,
    Pictures,
    Section,
    Table,
    name_of,
    size_of,
)
from dimcourse.teacher.defence import defence_questions
from dimcourse.teacher.sets import Assignment
from dimcourse.teacher.task_sheets import title_block
from dimcourse.tutor.study import Study


def worked_key(item: Assignment, study: Study) -> Document:
    solution = study.solution
    asked: list[list[Inline]] = [
        [f"{number}. {question.text}", question.answer]
        for number, question in enumerate(defence_questions(solution, item.code), 1)
    ]
    answers: list[Block] = [counts(study.scheme), answer_table(solution)]
    if asked:
        answers += [
            Heading(_("For the oral defence")),
            Paragraph(
                _("The student answers from their own scheme. Each question starts from the sizes above.")
            ),
            Table([_("Ask"), _("Expect")], asked),
        ]
    worked: list[Block] = [Pictures([Picture(study.drawing)])]
    for index, step in enumerate(solution.steps, 1):
        worked += [Heading(f"{index}. {step_title(solution, step)}"), Facts(working(solution, step))]
    sections = [Section("", answers), Section("", worked, new_page=True)]
    return Document(_("Dimension analysis: key"), title_block(item, study), sections)


@in_its_unit
def answer_table(solution: Solution) -> Table:
    """One row for each chain, in the order of solving."""
    header = [_("Equation"), _("Size"), _("Lines"), _("Result"), _("Smallest"), _("Largest")]
    rows = [_answer_row(solution, step) for step in solution.steps]
    return Table([*header, _("Closing link"), _("Required")], rows)


def _answer_row(solution: Solution, step: Step) -> list[Inline]:
    found: list[Inline] = [""] * 5
    if step.unknown:
        link, size = solution.links[step.unknown], solution[step.unknown]
        lines = "{}–{}".format(*link.between)
        found = [name_of(link), lines, size_of(size), in_unit(size.min), in_unit(size.max)]
    return [
        Math(lambda notation: [solution.equation(step.closing, notation)]),
        *found,
        show_limits(solution[step.closing]),
        requirement(solution.links[step.closing]),
    ]
