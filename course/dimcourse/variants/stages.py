"""The stages of machining a face."""

from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple


class Stage(StrEnum):
    ROUGH = "rough"
    FINISH = "finish"
    GRIND = "grind"


class Typical(NamedTuple):
    grade: int
    zmin: Decimal
    grades: tuple[int, int]


# Teaching values for steel parts of middling size. A real plan takes its own from a handbook.
TYPICAL = {
    Stage.ROUGH: Typical(13, Decimal("1.0"), (12, 14)),
    Stage.FINISH: Typical(11, Decimal("0.5"), (10, 12)),
    Stage.GRIND: Typical(8, Decimal("0.1"), (6, 9)),
}
