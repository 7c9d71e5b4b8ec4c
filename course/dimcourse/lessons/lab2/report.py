"""Lab 2 in the student's report: the chains that they have found."""

from collections.abc import Iterator, Sequence

from dimcourse.drawing import draw_chain
from dimcourse.i18n import _
from dimcourse.lessons.lab2.signs import SignLinks
from dimcourse.reports.content import step_title
from dimcourse.reports.document import (
    Block,
    Inline,
    Paragraph,
    Picture,
    Table,
)
from dimcourse.tutor.chain_views import equation_of
from dimcourse.tutor.progress import Progress


def found_chains(progress: Progress) -> Iterator[Block]:
    solution, rows = progress.study.solution, list[Sequence[Inline]]()
    for outcome in progress.settled:
        if isinstance(outcome.task, SignLinks):
            step = outcome.task.found
            shown = any(
                o.state == "shown" and getattr(o.task, "found", None) is step for o in progress.settled
            )
            drawing = Picture(draw_chain(solution, step.closing), scale=0.75)
            rows.append(
                [
                    f"{len(rows) + 1}. {step_title(solution, step)}",
                    drawing,
                    equation_of(solution, step.chain),
                    _("answer shown") if shown else _("right"),
                ]
            )
    yield (
        Table([_("Find"), _("Chain"), _("Equation"), _("Result")], rows)
        if rows
        else Paragraph(_("No chain is finished yet."))
    )
