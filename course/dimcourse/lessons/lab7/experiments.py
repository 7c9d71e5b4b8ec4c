"""Lab 7's map of the batches that can be saved."""

from collections import Counter
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache

import numpy as np

from dimchain.i18n import N_
from dimchain.salvage.adapting import stock_of
from dimchain.sizes.decimals import percent, to_decimal
from dimchain.sizes.size import Size
from dimchain.solving.solution import Solution
from dimcourse.drawing.shapes import Box
from dimcourse.i18n import _
from dimcourse.lessons.lab7.drawings import draw_map
from dimcourse.reports.document import Block, Facts, Inline, Picture
from dimcourse.reports.salvage import verdict_names

# The notebook's code is the same in every language, so its controls' labels enter the catalogue here.
CONTROL_LABELS = (N_("Scatter σ"), N_("Short by Δ"))

_BATCH = 1000
_GAUGE = Decimal("0.1")
_MAP_REACH = 5.0


def bad_batches(planned: Solution) -> Callable[[float, float], Sequence[Block]]:
    """A view of batches of a blank with two sizes, by how short they run and how widely they scatter."""
    assert planned.scheme and planned.scheme.plan
    sizes = {size.name: planned[size.name] for size in planned.scheme.plan.blank.sizes}
    stock = stock_of(planned, {name: Size(size.mean, _GAUGE, -_GAUGE) for name, size in sizes.items()})
    first, second = sizes.values()
    drawn = Box(float(first.min), float(second.min), float(first.max), float(second.max))
    middles = np.array([float(first.mean), float(second.mean)])
    ranges = {
        name: (middle - _MAP_REACH - 1, middle + _MAP_REACH - 1)
        for name, middle in zip(sizes, middles.tolist(), strict=True)
    }
    scatter = np.random.default_rng(0).standard_normal((_BATCH, 2))

    def verdict_of(*values: float) -> str:
        means = dict(zip(sizes, map(to_decimal, values), strict=True))
        if stock.good_as_drawn(means):
            return "good"
        return "scrap" if stock.lacking(stock.usable(stock.best_position(means), means)) else "saved"

    on_the_map = cache(verdict_of)

    def view(short: float, spread: float) -> Sequence[Block]:
        blanks = [(x, y) for x, y in (middles - short + spread * scatter).tolist()]
        tally = Counter(verdict_of(*blank) for blank in blanks)
        facts: list[tuple[str, Inline]] = [
            (title, percent(tally[name] / _BATCH, 1)) for name, title in verdict_names().items()
        ]
        if bad := _BATCH - tally["good"]:
            facts.append((_("saved, of those that fail as planned"), percent(tally["saved"] / bad, 1)))
        return [Facts(facts, Picture(draw_map(ranges, verdict_names(), on_the_map, drawn, blanks[:250])))]

    return view
