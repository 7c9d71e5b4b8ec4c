"""The shape of a part: where its faces are, and the diameters between them."""

from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from itertools import accumulate

from dimchain.i18n import N_
from dimchain.model.plan import Face
from dimcourse.variants.seeded_random import Dice

# From the Ra 40 series of preferred sizes, with the diameters of bearing seats.
_LENGTHS = (10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80)
_DIAMETERS = (20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100, 110, 125, 140, 160, 180, 200, 220)
PREFERRED = (
    *(
        10,
        11,
        12,
        13,
        14,
        15,
        16,
        17,
        18,
        19,
        20,
        21,
        22,
        24,
        25,
        26,
        28,
        30,
        32,
        34,
        36,
        38,
        40,
        42,
        45,
        48,
        50,
        53,
    ),
    *(
        56,
        60,
        63,
        67,
        71,
        75,
        80,
        85,
        90,
        95,
        100,
        105,
        110,
        120,
        125,
        130,
        140,
        150,
        160,
        170,
        180,
        190,
        200,
        210,
    ),
    *(220, 240, 250, 260, 280, 300, 320, 340, 360, 380, 400),
)


class Kind(Enum):
    SHAFT = N_("Stepped shaft")
    GEAR_SHAFT = N_("Gear shaft")
    SLEEVE = N_("Flanged sleeve")
    DISC = N_("Disc with a hub")


@dataclass(frozen=True)
class Part:
    """The faces that look left all come before those that look right; the widest step lies between them."""

    kind: Kind
    faces: tuple[Face, ...]
    x: dict[str, int]
    forged: bool
    bore: int | None

    @property
    def is_shaft(self) -> bool:
        return self.bore is None

    @property
    def ends(self) -> tuple[Face, Face]:
        return self.faces[0], self.faces[-1]

    def side(self, looks: str) -> list[Face]:
        """From the end inwards."""
        faces = [face for face in self.faces if face.looks == looks]
        return faces if looks == "left" else faces[::-1]


def make_part(dice: Dice, kind: Kind, count: int) -> Part:
    two_sided = count > 3 and kind in (Kind.GEAR_SHAFT, Kind.DISC)
    lefts = dice.pick(
        [n for n in range(1, count) if max(n, count - n) <= 4 and (1 < n < count - 1 or not two_sided)]
    )
    widest = lefts - 1
    shaft = kind in (Kind.SHAFT, Kind.GEAR_SHAFT)
    steps = _LENGTHS[7:] if shaft else _LENGTHS[4:13] if kind is Kind.SLEEVE else _LENGTHS[:6]
    collar = {
        Kind.SHAFT: _LENGTHS[5:],
        Kind.GEAR_SHAFT: _LENGTHS[8:16],
        Kind.SLEEVE: _LENGTHS[1:6],
        Kind.DISC: _LENGTHS[4:11],
    }[kind]
    lengths = [dice.pick(collar if index == widest else steps) for index in range(count - 1)]

    seat = dice.below(4) + {Kind.SHAFT: 4, Kind.GEAR_SHAFT: 4, Kind.SLEEVE: 7, Kind.DISC: 9}[kind]
    rim = seat + {Kind.SHAFT: 2, Kind.GEAR_SHAFT: 5, Kind.SLEEVE: 3, Kind.DISC: 5}[kind] + dice.below(2)
    ranks = [
        rim if index == widest else seat - (1 + shaft) * (abs(index - widest) - 1)
        for index in range(count - 1)
    ]
    diameters = [_DIAMETERS[max(0, rank)] for rank in ranks]
    faces = tuple(
        Face(name, "left" if index < lefts else "right", Decimal(diameters[index - (index >= lefts)]))
        for index, name in enumerate("abcdefg"[:count])
    )
    bore = None if shaft else max(size for size in (12, 16, *_DIAMETERS) if size <= 0.62 * min(diameters))
    # Turning a wide flange out of a bar would make most of it into chips.
    forged = max(diameters) > 2.4 * min(diameters) or max(diameters) > 125 or dice.chance(55)
    return Part(
        kind,
        faces,
        dict(zip((face.id for face in faces), accumulate(lengths, initial=0), strict=True)),
        forged,
        bore,
    )
