"""Lab 3's experiments."""

from collections.abc import Sequence

from dimchain.model.editing import with_changes
from dimchain.model.plan import Plan
from dimchain.sizes.decimals import ZERO, show, to_decimal
from dimchain.sizes.size import Deviations, Size, show_limits
from dimchain.solving.solver import solve
from dimcourse.i18n import _
from dimcourse.reports.content import verdict
from dimcourse.reports.document import Block, Inline, Paragraph, Table, name_of, size_of


def four_corners(before: float, after: float) -> Sequence[Block]:
    """The layer between a shaft of 100 and one of 97, for each pair of extremes of these tolerances."""
    long, short = Size(100, 0, -before), Size(97, 0, -after)
    rows: list[list[Inline]] = [
        [first, second, f"{show(first)} − {show(second)} = {show(first - second)}"]
        for first in (long.max, long.min)
        for second in (short.max, short.min)
    ]
    layer = long - short
    said = _(
        "The layer lies within {limits}. That spread is {spread} = {first} + {second}.",
        limits=show_limits(layer),
        spread=show(layer.tolerance),
        first=show(long.tolerance),
        second=show(short.tolerance),
    )
    return [Table([_("Before the cut"), _("After the cut"), _("The layer")], rows), Paragraph(said)]


def loosened(plan: Plan, cut: str, watched: Sequence[str], width: float) -> Sequence[Block]:
    """What some other sizes get when one cut's tolerance changes."""
    solution = solve(with_changes(plan, {cut: {"tolerance": Deviations.symmetric(to_decimal(width))}}))
    sizes: list[Inline] = [
        size_of(solution[name]) if solution.tolerances[name] > ZERO else _("no tolerance is left")
        for name in watched
    ]
    return [Table([], [[name_of(solution.links[name]) for name in watched], sizes]), *verdict(solution)]
