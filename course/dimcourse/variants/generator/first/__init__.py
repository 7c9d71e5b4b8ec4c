"""Version 1 of the variant generator: a part, a route for it, and the drawing that this route can hold.

Issued codes depend on every throw of the dice in this package, so it must never change what it makes.
A better generator is a new version beside it.
"""

from dimchain.model.plan import Plan
from dimcourse.variants.codes import Level
from dimcourse.variants.generator.fairness import WORKLOADS, has_one_answer
from dimcourse.variants.generator.first.drawing import dimensioned
from dimcourse.variants.generator.first.parts import Kind, make_part
from dimcourse.variants.generator.first.routes import make_route
from dimcourse.variants.seeded_random import Dice


def make_plan(dice: Dice, level: Level) -> Plan:
    workload = WORKLOADS[level]
    kind = dice.pick([kind for kind in Kind if kind is not Kind.GEAR_SHAFT or level is not Level.easy])
    while True:
        part = make_part(dice, kind, dice.pick(workload.faces))
        route = make_route(dice, part, layers=dice.pick(workload.chains) - len(part.faces) + 1)
        plan = dimensioned(dice, part, route, workload) if route else None
        if plan and has_one_answer(plan):
            return plan
