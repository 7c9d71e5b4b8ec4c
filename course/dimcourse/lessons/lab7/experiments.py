"""Lab 7's worked example and map."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache

import numpy as np

from dimchain.display.tables import requirement
from dimchain.i18n import N_
from dimchain.model.links import Role
from dimchain.model.plan import Plan
from dimchain.salvage import adapt
from dimchain.salvage.adapting import stock_of
from dimchain.sizes.decimals import percent, to_decimal
from dimchain.sizes.size import Size, show_limits
from dimchain.solving.solution import Solution
from dimcourse.drawing import draw_scheme
from dimcourse.drawing.shapes import Box
from dimcourse.i18n import _
from dimcourse.lessons.lab7.drawings import draw_map
from dimcourse.reports.content import verdict
from dimcourse.reports.document import Block, Facts, Inline, Paragraph, Picture, Table, name_of, size_of
from dimcourse.reports.salvage import paper_tables, verdict_names
from dimcourse.tutor.frames import Frame, Scene, link_ids

# The notebook's code is the same in every language, so its controls' labels enter the catalogue here.
CONTROL_LABELS = (N_("Scatter σ"), N_("Short by Δ"))

_BATCH = 1000
_GAUGE = Decimal("0.1")
_MAP_REACH = 5.0


def paper_frames(plan: Plan, measured: Mapping[str, str]) -> Iterator[Frame]:
    found = adapt(plan, measured, "paper")
    scheme = found.solution.scheme
    assert scheme
    drawing = draw_scheme(scheme)
    failing = [name for problem in found.drawn.problems for name in problem.links]
    said = Paragraph(_("This is what the planned sizes give on this blank:"))
    layers: list[list[Inline]] = [
        [name_of(link), requirement(link), show_limits(found.drawn[link.name])]
        for link in scheme.with_role(Role.ALLOWANCE)
    ]
    table = Table([_("Allowance"), _("Required"), _("Achieved")], layers)
    yield Frame(
        _("The measured blank"),
        Scene(drawing, link_ids(measured), wrong=link_ids(failing)),
        [said, table, *verdict(found.drawn)],
    )
    for step in paper_tables(found):
        lit = [f"Z{line.number}" for row in step.rows for line in scheme.states(row[0])[1:]]
        yield Frame(
            step.title,
            Scene(drawing, link_ids(lit)),
            [*map(Paragraph, step.notes), Table(step.header, step.rows)],
        )
    rows: list[list[Inline]] = [
        [name_of(scheme[cut.name]), size_of(found.drawn[cut.name]), size_of(found.solution[cut.name])]
        for cut in plan.cuts
    ]
    blocks = [Table([_("Cut"), _("As planned"), _("Adapted")], rows), *verdict(found.solution)]
    yield Frame(
        _("6. Solve again, and check"), Scene(drawing, link_ids(cut.name for cut in plan.cuts)), blocks
    )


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
