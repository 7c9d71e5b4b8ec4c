"""A route: which faces each set-up cuts, and from which datums."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from dimchain.i18n import N_
from dimcourse.variants.generator.second.parts import Part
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
    Stage.ROUGH: ("1.2", "1.5"),
    Stage.FINISH: ("0.3", "0.4", "0.5"),
    Stage.GRIND: ("0.1", "0.12", "0.15"),
}
_BLACK, _ROUGHED, _FINISHED, _GROUND = range(4)


@dataclass(frozen=True)
class Pass:
    """One cut. ``zmin`` is None if it is from solid, and ``grades`` are what it holds from this datum.

    Its tolerance lies into the metal: ``letter`` is h if cutting deeper shortens the size, and H if not.
    """

    datum: int
    face: int
    stage: Stage
    zmin: Decimal | None
    grades: tuple[int, ...]
    letter: str


@dataclass(frozen=True)
class SetUp:
    name: str
    passes: tuple[Pass, ...]


def passes_of(route: Sequence[SetUp]) -> list[Pass]:
    return [one for set_up in route for one in set_up.passes]


def make_route(dice: Dice, part: Part, chains: range) -> list[SetUp] | None:
    """None if no sensible route of this part has that many chains."""
    refinements = _refinements(dice, part)
    roughing = len(part.faces) - 1 + len(part.in_blank)
    counts = [count for count in range(1, len(refinements) + 1) if roughing + count in chains]
    if not counts:
        return None
    chosen = refinements[: dice.pick(counts)]
    return list(_set_ups(dice, part, [_ROUGHED + chosen.count(face) for face in range(len(part.faces))]))


def _refinements(dice: Dice, part: Part) -> list[int]:
    """The faces in the order in which they earn one more pass. Only the working faces are ever ground."""
    working = dice.shuffled(part.working)
    others = [
        face
        for face in range(len(part.faces))
        if face not in working and not (part.is_shaft and face in part.ends)
    ]
    return working + dice.shuffled(others + working)


def _grades(stage: Stage, datum_state: int) -> tuple[int, ...]:
    """A size is never much better than its datum."""
    if stage is Stage.ROUGH:
        return (14,) if datum_state == _BLACK else (12, 13, 14)
    if stage is Stage.FINISH:
        return (11,) if datum_state == _ROUGHED else (10, 11)
    return (8, 9) if datum_state == _FINISHED else (7, 8)


def _set_ups(dice: Dice, part: Part, wanted: Sequence[int]) -> Iterator[SetUp]:
    zmin = {stage: Decimal(dice.pick(options)) for stage, options in _ZMIN.items()}
    state = [_BLACK] * len(part.faces)

    def cut(datum: int, face: int, stage: Stage) -> Pass:
        layer = zmin[stage] if state[face] or face in part.in_blank else None
        state[face] += 1
        letter = "h" if (face < datum) == (face in part.left) else "H"
        return Pass(datum, face, stage, layer, _grades(stage, state[datum]), letter)

    if part.is_shaft:
        first, second = dice.shuffled(part.ends)
        # A forging is stopped against its collar, and a bar against its sawn end.
        stop = max(
            (face for face in part.behind(first) if face in part.in_blank), key=part.behind(first).index
        )
        yield SetUp(
            N_("Milling and centring"), (cut(stop, first, Stage.ROUGH), cut(first, second, Stage.ROUGH))
        )
    for reached, stage in enumerate(Stage, _ROUGHED):
        for side in dice.shuffled((part.left, part.right)):
            faces = [face for face in side if state[face] < reached <= wanted[face]]
            if not faces:
                continue
            rest = dice.pick(_rests(part, faces[0], stage, state))
            if part.is_shaft and dice.chance(50):
                faces.reverse()  # the collar first, and the other shoulders from it
            # A black face serves once. After it, sizes are set from the face that was cut first.
            later = [faces[0]] if state[rest] == _BLACK else [faces[0], rest]
            if part.is_shaft and stage is Stage.ROUGH:
                later.append(side[0])
            # A datum that is cut again would spoil the sizes that are left as they are.
            lasting = [face for face in later if wanted[face] == state[face] + (face == faces[0])]
            datums = [rest] + [dice.pick(lasting * 2 + later)] * (len(faces) - 1)
            yield SetUp(
                _NAMES[stage, part.faces[side[0]].looks],
                tuple(cut(datum, face, stage) for datum, face in zip(datums, faces, strict=True)),
            )


def _rests(part: Part, face: int, stage: Stage, state: Sequence[int]) -> list[int]:
    """What the part may rest on while ``face`` is cut: the best machined of the broad faces behind it."""
    behind = part.behind(face)
    working = next(other for other in part.working if other in behind)
    if stage is Stage.GRIND:
        return [working]
    broad = [other for other in (behind[0], behind[-1], working) if state[other] or other in part.in_blank]
    best = max(state[other] for other in broad)
    return [other for other in broad if state[other] == best]
