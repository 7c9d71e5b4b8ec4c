"""Why a size is wrong. Its nominal and its deviations are typed apart, so each can be judged alone."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from dimchain.model.links import Link
from dimchain.sizes.decimals import ONE
from dimchain.sizes.iso import IsoClass
from dimchain.sizes.size import Size
from dimchain.solving.placing import to_multiple
from dimcourse.lessons.lab3 import mistakes
from dimcourse.lessons.lab3.audit import Audit
from dimcourse.lessons.lab3.mistakes import limits_of
from dimcourse.lessons.lab3.sums import Sums, wrong_widths
from dimcourse.tutor.causes import Guess, guessed
from dimcourse.tutor.mistakes import DOES_NOT_FOLLOW, ONLY_ARITHMETIC
from dimcourse.tutor.plain_slips import is_plain_slip
from dimcourse.tutor.verdict import Verdict
from dimcourse.tutor.working import Term, Working, working_in


def nominal_working(typed: str) -> Working | None:
    """In ``170.2 + 0.13 = 170.33 ±0.13`` or ``(170.2 + 0.13) ±0.13``."""
    before, _equals, size = typed.rpartition("=")
    bracketed = re.match(r"\s*\((.*)\)[^()]+$", size)
    return working_in(bracketed[1] if bracketed else before)


def chain_slip(typed: str, given: Size, sums: Sums) -> Verdict | None:
    """A fault in a nominal that is worked out straight from the chain of an allowance."""
    working, exact = nominal_working(typed), sums.right
    if (
        not (working and sums.from_zmin and sums.total(sums.first) == getattr(exact, sums.first))
        or (given.upper, given.lower) != (exact.upper, exact.lower)
        or working.value == exact.nominal
        or not any(
            term.number in limits_of(size) for term in working.terms for _sign, size in sums.known.values()
        )
    ):
        return None
    deviation = exact.lower if sums.first == "min" else exact.upper
    to_limit = replace(working, terms=[*working.terms, Term(abs(deviation), ONE.copy_sign(deviation))])
    fault = Audit(sums, sums.first, None).verdict(to_limit)
    is_in_nominal = fault and f"link:{sums.sought}" in fault.parts
    return None if is_in_nominal else fault


def size_slip(
    typed: str, given: Size, link: Link, exact: Size, right: Size, step: Decimal | None
) -> Verdict | None:
    """``exact`` is the size before rounding, and ``step`` is given if it must be rounded."""
    multiples = (
        [to_multiple(exact.nominal, step, way) for way in (ROUND_CEILING, ROUND_FLOOR)] if step else []
    )
    wrong_way = [nominal for nominal in multiples if nominal != right.nominal]
    working = nominal_working(typed)
    if (given.upper, given.lower) == (right.upper, right.lower):
        if working and (slip := _in_nominal(working, given, exact, step, wrong_way)):
            return slip
        if given.nominal in wrong_way and is_plain_slip([given.nominal], [right.nominal]):
            return mistakes.TOO_THIN()
    elif (
        link.tolerance is not None
        and given.tolerance == right.tolerance
        and given.nominal in (right.nominal, exact.nominal)
        and re.search(r"[±+]|\d\s*[-−–]\s*0|\d\s*(?:h|H|[jJ][sS])\s*\d", typed.rpartition("=")[2])
    ):
        return mistakes.WRONG_SIDE(links=[link])
    return guessed(limits_of(given), limits_of(right), _guesses(given, link, exact, right, step, wrong_way))


def _in_nominal(
    working: Working, given: Size, exact: Size, step: Decimal | None, wrong_way: list[Decimal]
) -> Verdict | None:
    if working.value == exact.nominal:
        if given.nominal in wrong_way:
            return mistakes.WRONG_WAY()
        if step and given.nominal == exact.nominal:
            return mistakes.NOT_ROUNDED(step=step)
        # With rounding, the step from the sum to the nominal is more than arithmetic.
        return None if step else ONLY_ARITHMETIC(result=given.nominal)
    if abs(working.value - given.nominal) > (step or 0):
        return DOES_NOT_FOLLOW(result=given.nominal)
    start, *rest = working.terms
    deviations = {abs(exact.upper), abs(exact.lower), exact.tolerance, exact.tolerance / 2}
    if start.value in limits_of(exact) and all(term.number in deviations for term in rest):
        return mistakes.WRONG_NOMINAL(least=given.min, most=given.max)
    return None


def _guesses(
    given: Size, link: Link, exact: Size, right: Size, step: Decimal | None, wrong_way: list[Decimal]
) -> Iterator[Guess]:
    def hung_on(nominal: Decimal) -> tuple[Decimal, Decimal]:
        return nominal + right.lower, nominal + right.upper

    if step:
        # With other deviations the typed nominal may be round already, as in 80.1 +0.22 for 80.32 −0.22.
        unrounded = mistakes.NOT_ROUNDED if given.nominal == exact.nominal else mistakes.OTHER_DEVIATIONS
        yield limits_of(exact), unrounded(step=step)
    for nominal in wrong_way:
        yield hung_on(nominal), mistakes.WRONG_WAY()
    for size in (right, exact):
        for nominal in {size.min, size.max, size.mean} - {size.nominal}:
            yield hung_on(nominal), mistakes.WRONG_NOMINAL(least=given.min, most=given.max)
    for width, verdict in wrong_widths(link, right) if right.tolerance else ():
        scale = width / right.tolerance
        yield (right.nominal + scale * right.lower, right.nominal + scale * right.upper), verdict
    if isinstance(link.tolerance, IsoClass) and given.iso_class not in ("", str(link.tolerance)):
        yield limits_of(given), mistakes.OTHER_CLASS(typed=given.iso_class, stated=str(link.tolerance))
