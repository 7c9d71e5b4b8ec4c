"""One chain: equal tolerances or an equal grade. One adjusting link takes the rest, and centres the chain."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from dimchain.allocation.result import (
    MICROMETRE,
    UNITS_IN_GRADE,
    Allocation,
    Rule,
    grade_width,
    tolerance_unit,
)
from dimchain.errors import InputError, listed, quoted, suggestion
from dimchain.i18n import _
from dimchain.model.chains import SingleChain
from dimchain.model.editing import with_changes
from dimchain.model.links import Link
from dimchain.sizes.decimals import ZERO, show, to_decimal
from dimchain.sizes.names import fold
from dimchain.sizes.size import Deviations, Size
from dimchain.solving.order import in_order
from dimchain.solving.placing import to_multiple
from dimchain.solving.solver import solve
from dimchain.solving.stacking import Stacking

_FARTHEST_OFF = 2  # mm that the adjusting link's deviations may make up; more is surely a typing slip


def allocate_chain(single: SingleChain, rule: Rule, adjust: str | None) -> Allocation:
    chain, target = single.chain, single.closing.target
    if target is None:
        raise InputError(
            _("There is no tolerance to share out."),
            _("Give the closing link a size, or min and max."),
            place="closing",
        )
    free = in_order(link for link in single.links if link.size is None)
    if not free:
        raise InputError(
            _("Every link has its size already."),
            _("Give the links to choose for a nominal in place of their size."),
            place="links",
        )
    adjusting = _adjusting(free, adjust)
    nominals = {link.name: link.size.nominal if link.size else link.nominal or ZERO for link in single.links}
    if adjusting.nominal is None:
        nominals[adjusting.name] = (
            target.nominal - sum(ratio * nominals[name] for name, ratio in chain.terms)
        ) / chain.ratios[adjusting.name]
    total = sum((ratio * nominals[name] for name, ratio in chain.terms), ZERO)
    if abs(total - target.mean) > _FARTHEST_OFF + target.tolerance:
        raise InputError(
            _(
                "The nominals add up to {total}, and the closing link is {size}.",
                total=show(total),
                size=target,
            ),
            _("Correct them, or leave out the adjusting link's nominal to have it found."),
            place="links",
        )

    stacking = Stacking(
        {link.name: link for link in (single.closing, *single.links)}, single.method, single.t
    )
    fixed = {link.name: link.size.tolerance for link in in_order(single.links) if link.size}
    names = [link.name for link in free]
    if rule is Rule.EQUAL_TOLERANCES:
        equal = to_multiple(stacking.left_for(chain, names, fixed, target.tolerance), MICROMETRE, ROUND_FLOOR)
        offers: list[tuple[int, Mapping[str, Decimal]]] = [(0, dict.fromkeys(names, equal))] if equal else []
    else:
        units = {name: to_decimal(tolerance_unit(nominals[name]) / 1000) for name in names}
        offers = [
            (grade, {name: grade_width(grade, nominals[name]) for name in names})
            for grade, count in reversed(UNITS_IN_GRADE.items())
            if stacking.tolerance(chain, fixed | {name: count * unit for name, unit in units.items()})
            <= target.tolerance
        ]
    for grade, widths in offers:
        shared = {
            name: {"size": Deviations.symmetric(width).at(nominals[name]), "tolerance": None}
            for name, width in widths.items()
        }
        trial = with_changes(single, shared | {adjusting.name: {"size": None, "tolerance": None}})
        rest = solve(replace(trial, round=None))
        low, high = (
            to_multiple(limit, MICROMETRE / 10, way)
            for limit, way in (
                (rest[adjusting.name].min, ROUND_CEILING),
                (rest[adjusting.name].max, ROUND_FLOOR),
            )
        )
        if rest.ok and low < high:
            chosen = with_changes(
                trial,
                {adjusting.name: {"size": Size.from_limits(low, high, round(nominals[adjusting.name], 4))}},
            )
            solution = solve(chosen)
            grades = {name: grade for name in names if grade and name != adjusting.name}
            return Allocation(
                rule,
                chosen,
                solution,
                {name: solution.tolerances[name] for name in names},
                grades,
                (chain.closing,),
                adjusting=adjusting.name,
            )
    return Allocation(rule, conflicts=(chain.closing, *fixed))


def _adjusting(free: Sequence[Link], asked: str | None) -> Link:
    """The one that is asked for; or else the one with no nominal; or else the longest, which bears an odd tolerance best."""
    by_name, bare = {link.name: link for link in free}, [link for link in free if link.nominal is None]
    if asked and fold(asked) not in by_name:
        raise InputError(
            _("{text} is not one of the choices.", text=quoted(asked)),
            suggestion(asked, by_name),
            place="adjust",
        )
    chosen = (
        by_name[fold(asked)]
        if asked
        else bare[0]
        if bare
        else max(free, key=lambda link: link.nominal or ZERO)
    )
    if lacking := [link.name for link in bare if link is not chosen]:
        raise InputError(_("These links need a nominal: {names}.", names=listed(lacking)), place="links")
    return chosen
