"""A route: which faces each operation cuts, and from which datums."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from dimchain.i18n import N_
from dimchain.model.plan import Face
from dimcourse.variants.generator.first.parts import Kind, Part
from dimcourse.variants.seeded_random import Dice
from dimcourse.variants.stages import Stage

_NAMES = {
    (Stage.ROUGH, "left"): N_("Rough turning, left side"),
    (Stage.ROUGH, "right"): N_("Rough turning, right side"),
    (Stage.FINISH, "left"): N_("Finish turning, left side"),
    (Stage.FINISH, "right"): N_("Finish turning, right side"),
    (Stage.GRIND, "left"): N_("Grinding, left face"),
    (Stage.GRIND, "right"): N_("Grinding, right face"),
}
_ZMIN = {
    Stage.ROUGH: ("1", "1.2", "1.5"),
    Stage.FINISH: ("0.3", "0.4", "0.5"),
    Stage.GRIND: ("0.1", "0.12", "0.15"),
}


@dataclass(frozen=True)
class SetUp:
    """``cuts`` are (datum, face)."""

    name: str
    stage: Stage
    zmin: Decimal
    cuts: tuple[tuple[Face, Face], ...]


def make_route(dice: Dice, part: Part, layers: int) -> list[SetUp] | None:
    """None if no sensible route of this part removes that many layers."""
    passes = _passes(dice, part, layers)
    return None if passes is None else list(_set_ups(dice, part, passes))


def _passes(dice: Dice, part: Part, layers: int) -> dict[Face, int] | None:
    """How far each face is taken: 1, rough; 2, finish; 3, ground. A shaft's ends are only milled."""
    passes = dict.fromkeys(part.faces, 1)
    spare = layers - (len(part.faces) if part.forged else 2)
    seats = [side[-1] for side in (part.side("left"), part.side("right"))]
    working = (
        [*seats, *part.ends] if not part.is_shaft else [face for face in part.faces if face not in part.ends]
    )
    for _ in range(max(0, spare)):
        grinds = sum(count == 3 for count in passes.values())
        ground_sides = {face.looks for face, count in passes.items() if count == 3}
        open_faces = [
            face
            for face in part.faces
            if (passes[face] == 1 and not (part.is_shaft and face in part.ends))
            or (passes[face] == 2 and face in working and face.looks not in ground_sides and grinds < 2)
        ]
        if not open_faces:
            return None
        passes[dice.pick(open_faces + [face for face in open_faces if face in seats])] += 1
    gear_is_finished = part.kind is not Kind.GEAR_SHAFT or all(passes[face] > 1 for face in seats)
    return passes if spare > 0 and gear_is_finished else None


def _set_ups(dice: Dice, part: Part, passes: dict[Face, int]) -> Iterator[SetUp]:
    zmin = {stage: Decimal(dice.pick(options)) for stage, options in _ZMIN.items()}
    cut_so_far = dict.fromkeys(part.faces, 0)
    if part.is_shaft:
        first, second = dice.shuffled(part.ends)
        # A forging is stopped against its collar, and a bar against its sawn end.
        stop = part.side(second.looks)[-1] if part.forged else second
        yield SetUp(
            N_("Milling and centring"),
            Stage.ROUGH,
            Decimal(dice.pick(("1.5", "2"))),
            ((stop, first), (first, second)),
        )
        cut_so_far |= dict.fromkeys(part.ends, 1)
    for count, stage in enumerate(Stage, 1):
        for looks in dice.shuffled(("left", "right")):
            faces = [face for face in part.side(looks) if cut_so_far[face] < count <= passes[face]]
            if not faces:
                continue
            # The part rests on a face of the other side: a machined one once there is any, and no rough one for fine work.
            behind = part.side("right" if looks == "left" else "left")
            best = max(cut_so_far[face] for face in behind)
            fit = [
                face
                for face in behind
                if cut_so_far[face] >= min(best, max(1, count - 1)) or (part.is_shaft and face in part.ends)
            ]
            rest = dice.pick(
                [
                    face
                    for face in fit
                    if face in (behind[0], behind[-1])
                    and (cut_so_far[face] or part.forged or face in part.ends)
                ]
                or fit
            )
            faces = faces[::-1] if faces[0] not in part.ends and dice.chance(50) else faces
            later = faces[0] if dice.chance(55) or not cut_so_far[rest] else rest
            yield SetUp(
                _NAMES[stage, looks],
                stage,
                zmin[stage],
                tuple((later if index else rest, face) for index, face in enumerate(faces)),
            )
            cut_so_far |= dict.fromkeys(faces, count)
