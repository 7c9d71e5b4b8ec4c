"""Version 2 of the variant generator: a part, a turner's route for it, and the drawing that this route holds.

Issued codes depend on every throw of the dice in this package, so it must never change what it makes.
"""

from dimchain.model.plan import Plan
from dimchain.model.route import lay_out
from dimcourse.variants.codes import Level
from dimcourse.variants.generator.fairness import WORKLOADS
from dimcourse.variants.generator.second.drawing import design_pairs, draft_plan, preferred_places
from dimcourse.variants.generator.second.parts import Kind, make_part
from dimcourse.variants.generator.second.routes import make_route
from dimcourse.variants.generator.second.tolerances import toleranced
from dimcourse.variants.seeded_random import Dice

_FACES = {Level.easy: (3, 4, 4, 4, 5), Level.normal: (4, 5, 5, 6), Level.hard: (5, 6, 6, 7)}
# The drawing is the cheapest thing to throw again, so a route gets several.
_DRAWINGS = 3


def make_plan(dice: Dice, level: Level) -> Plan:
    kind, workload = dice.pick(list(Kind)), WORKLOADS[level]
    while True:
        part = make_part(dice, kind, dice.pick(_FACES[level]))
        route = part and make_route(dice, part, workload.chains)
        if not (part and route):
            continue
        for _drawing in range(_DRAWINGS):
            if (pairs := design_pairs(dice, part, route)) is None:
                break
            places = preferred_places(part, pairs)
            if places is None:
                continue
            draft = draft_plan(dice, part, route, pairs, places)
            scheme = lay_out(draft)
            if workload.fits(scheme) and (plan := toleranced(dice, draft, scheme, route)):
                return plan
