"""Lab 2's experiment."""

from collections.abc import Sequence

from dimchain.model.editing import with_changes
from dimchain.model.plan import Plan
from dimchain.solving.solver import solve
from dimcourse.drawing import draw_chain, draw_operation
from dimcourse.i18n import _
from dimcourse.reports.content import operation_title
from dimcourse.reports.document import Block, Facts, Inline, Picture, Pictures
from dimcourse.tutor.chain_views import equation_of


def other_datum(plan: Plan, cut: str, closing: str, datum: str) -> Sequence[Block]:
    """A design size's chain when one cut is measured from another face."""
    solution = solve(with_changes(plan, {cut: {"datum": datum}}))
    assert solution.scheme
    number = solution.links[cut].operation
    sketch = Picture(draw_operation(solution.scheme, number), operation_title(number, ""))
    facts: list[tuple[str, Inline]] = [
        (_("Equation"), equation_of(solution, solution.step(closing).chain)),
        (_("Tolerance left for {link}", link=cut), solution.tolerances[cut]),
    ]
    return [Pictures([sketch, Picture(draw_chain(solution, closing))]), Facts(facts)]
