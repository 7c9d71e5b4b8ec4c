"""Tolerances for a draft, chosen chain by chain in the order in which a student will solve them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from itertools import islice
from typing import NamedTuple

from dimchain.model.chains import find_chains
from dimchain.model.links import Link, Role
from dimchain.model.plan import Plan
from dimchain.model.route import lay_out
from dimchain.model.scheme import Scheme
from dimchain.sizes.decimals import ONE, ZERO
from dimchain.sizes.iso import IsoClass, size_ranges
from dimchain.sizes.size import Deviations, Size, Tolerance
from dimchain.solving.order import stages
from dimchain.solving.placing import to_multiple
from dimcourse.variants.generator.second.grades import class_at
from dimcourse.variants.generator.second.routes import Pass, SetUp, passes_of
from dimcourse.variants.seeded_random import Dice
from dimcourse.variants.stages import Stage

_DEEPEST_CUT = {Stage.ROUGH: Decimal("7.5"), Stage.FINISH: Decimal("2.4"), Stage.GRIND: Decimal("0.7")}
# A face gets a stage only if some size of the drawing to it is at least this fine.
_WORTH_IT = {Stage.ROUGH: 14, Stage.FINISH: 13, Stage.GRIND: 9}
_CUT_STEP, _BLANK_STEP, _HUNDREDTH = Decimal("0.1"), Decimal("0.5"), Decimal("0.01")
_LONG = 180  # beyond this, a loose size leaves too much for the next cut


class _Offer(NamedTuple):
    """A class for a design size, and the size that it gives its unknown. With no ``stated``, that is what is left."""

    drawn: Size
    made: Size
    stated: Tolerance | None = None


def toleranced(dice: Dice, draft: Plan, route: Sequence[SetUp]) -> Plan | None:
    """None if the draft needs simultaneous equations, or asks of some cut what it is not for."""
    scheme = lay_out(draft)
    links, chains = {link.name: link for link in scheme.links}, find_chains(scheme)
    passes = {cut.name: one for cut, one in zip(draft.cuts, passes_of(route), strict=True)}
    looks = {face.id: face.looks for face in draft.faces}
    design = {size.name: size for size in draft.design}
    sizes: dict[str, Size] = {}
    stated: dict[str, Tolerance | None] = {}
    waiting, has_rounding = set(design), False
    for stage in stages(list(chains.values()), links):
        if len(stage.chains) > 1:
            return None
        (chain,), (name,) = stage.chains, stage.unknowns
        sign = chain.ratios[name]
        rest = sum((sizes[other] * chain.ratios[other] for other in chain.names if other != name), Size.ZERO)
        waiting.discard(chain.closing)
        # A size is held as closely as its stage allows if the drawing still depends on it, or if it is long.
        close = any(name in chains[other].ratios for other in waiting) or abs(rest.nominal) > _LONG
        if asked := design.get(chain.closing):
            if name not in passes:
                return None
            letters = ("h",) if len({looks[face] for face in asked.between}) == 2 else ("js", "H")
            nominal, one = asked.size.nominal, passes[name]
            offers = list(_left_over(nominal, letters, rest, sign, one)) or list(
                islice(_centred(nominal, letters, rest, sign, one), 1)
            )
            if not offers:
                return None
            drawn, sizes[name], stated[name] = offers[0] if close or nominal > _LONG else dice.pick(offers)
            design[asked.name] = replace(asked, size=drawn)
        else:
            limit = ((links[chain.closing].min or 0) - rest.min) * sign
            tolerance = links[name].tolerance
            if tolerance is None:
                grades = passes[name].grades
                grade = grades[0] if close else dice.pick(grades[:2])
                tolerance = stated[name] = _stated(passes[name], grade, limit)
            sizes[name] = _placed(links[name], tolerance, limit, sign)
            sizes[chain.closing] = rest + sizes[name] * sign
            has_rounding |= sizes[chain.closing].min != links[chain.closing].min
    operations = tuple(
        replace(op, cuts=tuple(replace(cut, tolerance=stated[cut.name]) for cut in op.cuts))
        for op in draft.operations
    )
    plan = replace(draft, design=tuple(design.values()), operations=operations)
    has_class = any(isinstance(tolerance, IsoClass) for tolerance in stated.values())
    return plan if has_class and has_rounding and _is_sensible(plan, scheme, passes, sizes) else None


def _classes(nominal: Decimal, letters: Sequence[str], one: Pass) -> Iterator[Size]:
    """From the finest to the coarsest that a drawing would have."""
    return (class_at(letter, grade, nominal) for grade in range(one.grades[0], 15) for letter in letters)


def _left_over(
    nominal: Decimal, letters: Sequence[str], rest: Size, sign: Decimal, one: Pass
) -> Iterator[_Offer]:
    """The classes that leave the cut one of its own grades, on one side of its nominal or evenly about it."""
    length = (nominal - rest.nominal) * sign
    finest, coarsest = _band(one, length, ZERO)
    for drawn in _classes(nominal, letters, one):
        if finest <= drawn.tolerance - rest.tolerance <= coarsest:
            left = Size(nominal - rest.nominal, drawn.upper - rest.upper, drawn.lower - rest.lower) * sign
            in_hundredths = not (left.upper % _HUNDREDTH or left.lower % _HUNDREDTH)
            is_the_class = not rest.tolerance and not drawn.iso_class.startswith("js")
            if (in_hundredths or is_the_class) and 0 in (left.upper, left.lower, left.upper + left.lower):
                yield _Offer(drawn, left)


def _centred(
    nominal: Decimal, letters: Sequence[str], rest: Size, sign: Decimal, one: Pass
) -> Iterator[_Offer]:
    """The classes with room for a one-sided tolerance that, centred, puts the nominal on a whole step.

    Rounding under a design size is a matter of taste, so none must be needed.
    """
    for drawn in _classes(nominal, letters, one):
        mean = (drawn.mean - rest.mean) * sign
        finest, coarsest = _band(one, mean, ONE)
        room = min(coarsest, drawn.tolerance - rest.tolerance)
        if room < finest or 2 * mean % _HUNDREDTH:
            continue
        above = to_multiple(mean + finest / 2, _CUT_STEP, ROUND_CEILING)
        below = to_multiple(mean - finest / 2, _CUT_STEP, ROUND_FLOOR)
        ways = [(above, Deviations(ZERO, 2 * (mean - above))), (below, Deviations(2 * (mean - below), ZERO))]
        for length, stated in ways if one.letter == "h" else ways[::-1]:
            if stated.width <= room:
                yield _Offer(drawn, stated.at(length), stated)


def _band(one: Pass, length: Decimal, doubt: Decimal) -> tuple[Decimal, Decimal]:
    """The least and the most tolerance for a cut, whose nominal is within ``doubt`` of this length."""
    finest = class_at("h", one.grades[0], length + doubt).tolerance
    coarsest = class_at("h", one.grades[-1], length - doubt).tolerance
    # A quarter more than IT11 is still nearer to it than to IT12.
    return finest, coarsest * (Decimal("1.25") if one.stage is Stage.FINISH else 1)


def _stated(one: Pass, grade: int, near: Decimal) -> Tolerance:
    """The cut's class. By a boundary between ISO 286's ranges two rows would fit, so there it is spelt out."""
    reach = class_at("h", grade, near + 2).tolerance * Decimal("1.25") + _CUT_STEP
    for _over, boundary in size_ranges():
        if abs(near - boundary) <= reach:
            # Of the two rows, the one that is among the stage's grades on either side.
            size = class_at(one.letter, grade, boundary if grade in (9, 14) else boundary + 1)
            return Deviations(size.upper, size.lower)
    return IsoClass(one.letter, str(grade))


def _placed(link: Link, tolerance: Tolerance, limit: Decimal, sign: Decimal) -> Size:
    """The size whose smallest or largest value is ``limit``, rounded the way that leaves more stock."""
    like, step = tolerance.at(limit), _BLANK_STEP if link.role is Role.BLANK else _CUT_STEP
    if sign > 0:
        return Size(to_multiple(limit - like.lower, step, ROUND_CEILING), like.upper, like.lower)
    return Size(to_multiple(limit - like.upper, step, ROUND_FLOOR), like.upper, like.lower)


def _is_sensible(plan: Plan, scheme: Scheme, passes: dict[str, Pass], sizes: dict[str, Size]) -> bool:
    """Each cut is needed by the drawing, is not too deep, and takes less than the one before it on its face."""
    finest: dict[str, int] = {}
    for size in plan.design:
        for face in size.between:
            finest[face] = min(finest.get(face, 14), int(size.size.iso_class.lstrip("hHjs")))
    before: dict[str, Size] = {}
    for cut in plan.cuts:
        stage = passes[cut.name].stage
        if finest[cut.face] > _WORTH_IT[stage]:
            return False
        if allowance := scheme.allowance_of(cut.name):
            layer, last = sizes[allowance.name], before.get(cut.face)
            if layer.max > _DEEPEST_CUT[stage] or (last and layer.max >= last.max):
                return False
            before[cut.face] = layer
    return True
