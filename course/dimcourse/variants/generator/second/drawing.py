"""Which sizes the drawing and the blank have, and the drawing's nominals."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import count, pairwise

from dimchain.model.graphs import Groups
from dimchain.model.plan import Blank, BlankSize, Cut, DesignSize, Operation, Plan
from dimchain.sizes.size import Deviations, Size
from dimcourse.i18n import _
from dimcourse.variants.generator.second.outline import Outline, Pair
from dimcourse.variants.generator.second.parts import RA40, Part, nearest
from dimcourse.variants.generator.second.routes import SetUp
from dimcourse.variants.seeded_random import Dice

# Up to this length: a die forging's upper and lower deviation across metal, and the ± of a step. Teaching values.
_FORGING = (
    (40, "1.1", "-0.5", "0.6"),
    (100, "1.3", "-0.7", "0.8"),
    (160, "1.4", "-0.8", "1"),
    (250, "1.6", "-0.9", "1.2"),
    (400, "1.8", "-1", "1.4"),
)


def _pair(first: int, second: int) -> Pair:
    return min(first, second), max(first, second)


def _tree(part: Part, offered: Sequence[Pair]) -> list[Pair]:
    """The first of these that tie the faces together, shortest first."""
    tied: Groups[int] = Groups()
    pairs = [pair for pair in offered if tied.join(*pair)]
    return sorted(pairs, key=lambda pair: part.places[pair[1]] - part.places[pair[0]])


def blank_pairs(dice: Dice, part: Part, base: int) -> list[Pair]:
    """Its sizes start from ``base``, the black face that the first cut rests on, or are its two thicknesses."""
    thicknesses = [
        pair for pair in (part.ends, part.collar) if set(pair) <= set(part.in_blank) and dice.chance(40)
    ]
    return _tree(part, [*thicknesses, *(_pair(base, face) for face in part.in_blank if face != base)])


def usual_pairs(part: Part) -> list[Pair]:
    """Where a designer puts sizes: across the collar, and to each shoulder from its end or from the collar."""
    usual = [part.collar, (part.ends[0], part.collar[1]), (part.collar[0], part.ends[1])]
    for side in (part.left, part.right):
        usual += [_pair(base, face) for face in side for base in (side[0], side[-1]) if base != face]
    return usual


def design_pairs(dice: Dice, part: Part, outline: Outline, held: Sequence[Pair]) -> list[Pair]:
    """The overall length, the size between the working faces, and mostly those that one cut makes."""
    held = dice.shuffled(held)
    direct = [pair for pair in held if len(outline.chain(pair)) == 1 and dice.chance(80)]
    return _tree(part, [part.ends, part.working, *direct, *held])


def preferred_places(part: Part, pairs: Sequence[Pair]) -> list[int] | None:
    """The faces moved so that each size of the drawing is a preferred one; None if that spoils the shape."""
    found = {0: 0}
    while len(found) < len(part.faces):
        for left, right in pairs:
            if left in found and right not in found:
                found[right] = found[left] + nearest(RA40, part.places[right] - found[left])
            elif right in found and left not in found:
                found[left] = found[right] - nearest(RA40, found[right] - part.places[left])
    places = [found[face] for face in range(len(part.faces))]
    steps = zip(pairwise(places), pairwise(part.places), strict=True)
    in_shape = all(b - a >= max(8, (old_b - old_a) * 3 // 4) for (a, b), (old_a, old_b) in steps)
    return places if in_shape and part.suits(places[-1]) else None


def draft_plan(
    part: Part, route: Sequence[SetUp], rough: Sequence[Pair], pairs: Sequence[Pair], places: Sequence[int]
) -> Plan:
    """``rough`` are the blank's sizes, and only they have their tolerances yet."""
    ids, numbers = [face.id for face in part.faces], count(1)
    design = tuple(
        DesignSize(f"A{number}", (ids[left], ids[right]), Size(Decimal(places[right] - places[left])))
        for number, (left, right) in enumerate(pairs, 1)
    )
    operations = tuple(
        Operation(
            f"{10 + 5 * index:03}",
            tuple(Cut(f"S{next(numbers)}", ids[one.datum], ids[one.face], one.zmin) for one in set_up.passes),
            _(set_up.name),
        )
        for index, set_up in enumerate(route)
    )
    blank = _forging(part, rough, places) if part.forged else _sawn(part, places[-1])
    bore = Decimal(part.bore) if part.bore else None
    return Plan(part.faces, design, blank, operations, bore, title=_(part.kind.value), round=Decimal("0.1"))


def _sawn(part: Part, length: int) -> Blank:
    tolerance = Deviations.symmetric(Decimal(2 if length > 120 else 1))
    size = BlankSize("B1", (part.faces[0].id, part.faces[-1].id), tolerance=tolerance, round=Decimal("0.5"))
    return Blank((size,), _("Cut bar") if part.is_shaft else _("Cut tube"))


def _forging(part: Part, pairs: Sequence[Pair], places: Sequence[int]) -> Blank:
    sizes = []
    for number, (left, right) in enumerate(pairs, 1):
        upper, lower, step = next(
            map(Decimal, row[1:]) for row in _FORGING if places[right] - places[left] <= row[0]
        )
        across = right in part.behind(left)
        sizes.append(
            BlankSize(
                f"B{number}",
                (part.faces[left].id, part.faces[right].id),
                tolerance=Deviations(upper, lower) if across else Deviations(step, -step),
                round=Decimal("0.5"),
            )
        )
    return Blank(tuple(sizes), _("Hot die forging"))
