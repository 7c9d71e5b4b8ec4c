"""Numeric variants of a teacher's own plan: the same part and route, with its faces moved."""

from dataclasses import replace
from decimal import Decimal
from itertools import accumulate

from dimchain.errors import InputError
from dimchain.model.links import Method
from dimchain.model.plan import Plan, Variant
from dimchain.model.route import face_gaps
from dimchain.sizes.size import Size
from dimchain.sizes.spelling import parse_tolerance
from dimcourse.i18n import _
from dimcourse.tutor.study import Study
from dimcourse.variants.codes import Code
from dimcourse.variants.generator.fairness import has_one_answer
from dimcourse.variants.seeded_random import Dice

_ATTEMPTS = 300


def require_teachable(plan: Plan) -> None:
    solution = Study(plan).solution
    if not solution.ok:
        raise InputError(
            solution.problems[0].message, _("Variants need a plan that holds its drawing by max-min.")
        )
    if not solution.by_hand:
        raise InputError(
            _("This plan cannot be solved one chain at a time, so students could not do it by hand.")
        )


def resized(plan: Plan, code: Code, student: str) -> Plan:
    """Each step changes by a round amount, and every size changes with its faces."""
    dice, gaps = Dice("resize", code), face_gaps(plan)
    for _attempt in range(_ATTEMPTS):
        scale = 75 + dice.below(65)
        changes = (round(gap * (scale + dice.below(25) - 112) / 100, 0 if gap >= 10 else 1) for gap in gaps)
        shift = dict(
            zip((face.id for face in plan.faces), accumulate(changes, initial=Decimal(0)), strict=True)
        )
        try:
            variant = _shifted(plan, shift)
        except InputError:
            continue  # a class that does not exist at the new size
        if has_one_answer(variant):
            return replace(variant, method=Method.MAX_MIN, variant=Variant(str(code), student))
    raise InputError(
        _("No other sizes of this plan hold its drawing."), _("Leave more room in its tolerances.")
    )


def _shifted(plan: Plan, shift: dict[str, Decimal]) -> Plan:
    order = list(shift).index

    def moved(size: Size, *faces: str) -> Size:
        left, right = sorted(faces, key=order)
        nominal = size.nominal + shift[right] - shift[left]
        return (
            parse_tolerance(size.iso_class).at(nominal)
            if size.iso_class
            else Size(nominal, size.upper, size.lower)
        )

    operations = tuple(
        replace(
            op,
            cuts=tuple(
                replace(cut, size=cut.size and moved(cut.size, cut.datum, cut.face)) for cut in op.cuts
            ),
        )
        for op in plan.operations
    )
    blank = replace(
        plan.blank,
        sizes=tuple(
            replace(size, size=size.size and moved(size.size, *size.between)) for size in plan.blank.sizes
        ),
    )
    design = tuple(replace(size, size=moved(size.size, *size.between)) for size in plan.design)
    return replace(plan, design=design, blank=blank, operations=operations)
