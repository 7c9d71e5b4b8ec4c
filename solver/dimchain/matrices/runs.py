"""A method as data: a grid, what it holds at the start, and the moves that fill it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum


class Column(Enum):
    """A row or a column that is neither a line nor a link."""

    LEFT = "left"
    RIGHT = "right"
    CURRENT = "current"
    MEAN = "mean"


Key = int | str | Column  # a line's number, a link's name, or one of the above
Cell = tuple[Key, Key]


@dataclass(frozen=True)
class Move:
    """``writes`` None to empty a cell. The move concerns these ``links`` and ``lines`` of the scheme."""

    reason: str
    writes: Mapping[Cell, Decimal | None] = field(default_factory=dict)
    reads: Sequence[Cell] = ()
    links: Sequence[str] = ()
    lines: Sequence[int] = ()
    facts: Mapping[str, Decimal] = field(default_factory=dict)


@dataclass(frozen=True)
class Run:
    """``tree`` names the links that the method walks along."""

    method: str
    rows: Sequence[Key]
    columns: Sequence[Key]
    start: Mapping[Cell, Decimal]
    moves: Sequence[Move]
    tree: Sequence[str]

    def result(self) -> dict[Cell, Decimal]:
        """The grid after the last move."""
        grid: dict[Cell, Decimal | None] = {**self.start}
        for move in self.moves:
            grid.update(move.writes)
        return {cell: value for cell, value in grid.items() if value is not None}
