"""Which sizes the drawing and the blank have, and the drawing's nominals."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import count, pairwise

from dimchain.model.graphs import Groups
from dimchain.model.plan import Blank, BlankSize, Cut, DesignSize, Operation, Plan
from dimchain.sizes.size import Deviations, Size
from dimcourse.i18n import _
from dimcourse.variants.generator.second.grades import class_at
from dimcourse.variants.generator.second.parts import RA40, Part, nearest
from dimcourse.variants.generator.second.routes import SetUp, passes_of
from dimcourse.variants.seeded_random import Dice

Pair = tuple[int, int]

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


def design_pairs(dice: Dice, part: Part, route: Sequence[SetUp]) -> list[Pair] | None:
    """The overall length, the size between the working faces, and each shoulder from an end or the collar.

    None if the route is too loose for any such drawing.
    """
    usual = [part.collar, (part.ends[0], part.collar[1]), (part.collar[0], part.ends[1])]
    for side in (part.left, part.right):
        usual += [_pair(base, face) for face in side for base in (side[0], side[-1]) if base != face]
    # The cuts that lead from the blank to each finished face. Those of two faces differ by their chain.
    passes = passes_of(route)
    leading: dict[int, set[int]] = {}
    for index, one in enumerate(passes):
        leading[one.face] = leading.get(one.datum, set()) | {index}

    def width(grade: int, first: int, second: int) -> Decimal:
        return class_at("h", grade, abs(part.places[first] - part.places[second])).tolerance

    def is_held(pair: Pair) -> bool:
        chain = (passes[index] for index in leading[pair[0]] ^ leading[pair[1]])
        return sum(width(one.grades[0], one.datum, one.face) for one in chain) <= width(14, *pair)

    held = [pair for pair in dice.shuffled(usual) if is_held(pair)]
    direct = [pair for pair in held if len(leading[pair[0]] ^ leading[pair[1]]) == 1 and dice.chance(70)]
    tied: Groups[int] = Groups()
    pairs = [pair for pair in (part.ends, part.working, *direct, *held) if tied.join(*pair)]
    if len(pairs) < len(part.faces) - 1 or not all(map(is_held, pairs)):
        return None
    return sorted(pairs, key=lambda pair: part.places[pair[1]] - part.places[pair[0]])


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
    dice: Dice, part: Part, route: Sequence[SetUp], pairs: Sequence[Pair], places: Sequence[int]
) -> Plan:
    """Only the blank has its tolerances yet."""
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
    blank = _forging(dice, part, route[0].passes[0].datum, places) if part.forged else _sawn(part, places[-1])
    bore = Decimal(part.bore) if part.bore else None
    return Plan(part.faces, design, blank, operations, bore, title=_(part.kind.value), round=Decimal("0.1"))


def _sawn(part: Part, length: int) -> Blank:
    tolerance = Deviations.symmetric(Decimal(2 if length > 120 else 1))
    size = BlankSize("B1", (part.faces[0].id, part.faces[-1].id), tolerance=tolerance, round=Decimal("0.5"))
    return Blank((size,), _("Cut bar") if part.is_shaft else _("Cut tube"))


def _forging(dice: Dice, part: Part, base: int, places: Sequence[int]) -> Blank:
    """Its sizes start from ``base``, the black face that the first cut rests on, or are its two thicknesses."""
    thicknesses = [
        pair for pair in (part.ends, part.collar) if set(pair) <= set(part.in_blank) and dice.chance(40)
    ]
    tied: Groups[int] = Groups()
    offered = (*thicknesses, *(_pair(base, face) for face in part.in_blank if face != base))
    pairs = sorted((pair for pair in offered if tied.join(*pair)), key=lambda p: places[p[1]] - places[p[0]])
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
