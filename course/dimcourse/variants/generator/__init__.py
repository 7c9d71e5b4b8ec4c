"""A code's first digit says which generator makes its plan. Issued codes depend on each one as it is."""

from dataclasses import replace

from dimchain.errors import InputError
from dimchain.model.plan import Plan, Variant
from dimcourse.i18n import _
from dimcourse.variants.codes import Code
from dimcourse.variants.generator import first, second
from dimcourse.variants.seeded_random import Dice

_MAKERS = {1: first.make_plan, 2: second.make_plan}


def plan_for(code: Code, student: str = "") -> Plan:
    if code.level is None:
        raise InputError(
            _("This variant is of your teacher's own part, so its code cannot open it."),
            _("Open its file instead."),
        )
    plan = _MAKERS[code.generator](Dice("plan", code), code.level)
    return replace(plan, variant=Variant(str(code), student, code.assignment))
