"""Version 2 of the variant generator: a part, a turner's route for it, and the drawing that this route holds.

Issued codes depend on every throw of the dice in this package, so it must never change what it makes.
"""

from collections.abc import Sequence

from dimchain.model.plan import Plan
from dimcourse.variants.codes import Level
from dimcourse.variants.generator.fairness import WORKLOADS, Workload
from dimcourse.variants.generator.second.drawing import (
    blank_pairs,
    design_pairs,
    draft_plan,
    preferred_places,
    usual_pairs,
)
from dimcourse.variants.generator.second.outline import Outline
from dimcourse.variants.generator.second.parts import Kind, Part, make_part
from dimcourse.variants.generator.second.routes import SetUp, make_route, passes_of
from dimcourse.variants.generator.second.tolerances import toleranced
from dimcourse.variants.seeded_random import Dice

_FACES = {Level.easy: (3, 4, 4, 4, 5), Level.normal: (4, 5, 5, 6), Level.hard: (5, 6, 6, 7)}
# The drawing is the cheapest thing to throw again, so a route gets several.
_DRAWINGS = 3


def make_plan(dice: Dice, level: Level) -> Plan:
    kind, workload = dice.pick(list(Kind)), WORKLOADS[level]
    while True:
        part = make_part(dice, kind, dice.pick(_FACES[level]))
        route = make_route(dice, part, workload.chains) if part else None
        if part and route and (plan := _dimensioned(dice, part, route, workload)):
            return plan


def _dimensioned(dice: Dice, part: Part, route: Sequence[SetUp], workload: Workload) -> Plan | None:
    """None if the route is too loose for a usual drawing, or makes the wrong amount of work."""
    passes = passes_of(route)
    rough = blank_pairs(dice, part, passes[0].datum)
    outline = Outline(part, rough, passes)
    if not (outline.holds(part.ends) and outline.holds(part.working)):
        return None
    held = [pair for pair in usual_pairs(part) if outline.holds(pair)]
    for _drawing in range(_DRAWINGS):
        pairs = design_pairs(dice, part, outline, held)
        if len(pairs) < len(part.faces) - 1:
            return None
        design_links = sum(len(outline.chain(pair)) for pair in pairs)
        if design_links > len(pairs) and design_links + outline.layer_links in workload.components:
            places = preferred_places(part, pairs)
            # A drawing that fails here tends to fail again, so the route is given up with it.
            return toleranced(dice, draft_plan(part, route, rough, pairs, places), route) if places else None
    return None
