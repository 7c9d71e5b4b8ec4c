"""Version 1 of the variant generator: a part, a route for it, and the drawing that this route can hold.

Issued codes depend on every throw of the dice in this package, so it must never change what it makes.
A better generator is a new version beside it.
"""

from dataclasses import replace

from dimchain.errors import InputError
from dimchain.model.plan import Plan, Variant
from dimcourse.i18n import _
from dimcourse.variants.codes import Code, Level
from dimcourse.variants.generator.drawing import dimensioned
from dimcourse.variants.generator.fairness import WORKLOADS, has_one_answer
from dimcourse.variants.generator.parts import Kind, make_part
from dimcourse.variants.generator.routes import make_route
from dimcourse.variants.seeded_random import Dice


def plan_for(code: Code, student: str = "") -> Plan:
    if code.level is None:
        raise InputError(
            _("This variant is of your teacher's own part, so its code cannot open it."),
            _("Open its file instead."),
        )
    dice, workload = Dice("plan", code), WORKLOADS[code.level]
    kind = dice.pick([kind for kind in Kind if kind is not Kind.GEAR_SHAFT or code.level is not Level.easy])
    while True:
        part = make_part(dice, kind, dice.pick(workload.faces))
        route = make_route(dice, part, layers=dice.pick(workload.chains) - len(part.faces) + 1)
        plan = dimensioned(dice, part, route, workload) if route else None
        if plan and has_one_answer(plan):
            return replace(plan, variant=Variant(str(code), student, code.assignment))
