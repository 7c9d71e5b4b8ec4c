"""Arithmetic on square grids that are lists of rows, for a Python without NumPy."""

from collections.abc import Sequence
from math import sqrt

Grid = list[list[float]]


def zeros(count: int) -> Grid:
    return [[0.0] * count for _ in range(count)]


def branch(distance: Grid, parent: int, child: int, length: float) -> None:
    """The child is ``length`` farther than its parent from every other line."""
    distance[child] = [value + length for value in distance[parent]]
    distance[child][child] = 0.0
    for row, value in zip(distance, distance[child], strict=True):
        row[child] = value


def with_short_cut(distance: Grid, left: int, right: int, length: float) -> Grid:
    return [
        [
            min(direct, row[left] + length + from_right, from_left + length + row[right])
            for direct, from_left, from_right in zip(row, distance[left], distance[right], strict=True)
        ]
        for row in distance
    ]


def capped_roots(squares: Grid, caps: Grid) -> Grid:
    return [list(map(min, cap, map(sqrt, row))) for row, cap in zip(squares, caps, strict=True)]


def by_length(lengths: Grid, longest: int, short: Grid, long: Grid) -> Grid:
    """``short`` where the length is at most ``longest``, and ``long`` elsewhere."""
    return [
        [first if length <= longest else second for length, first, second in zip(*rows, strict=True)]
        for rows in zip(lengths, short, long, strict=True)
    ]


def differences(places: Sequence[float]) -> Grid:
    return [[column - row for column in places] for row in places]


def rounded(grid: Grid, digits: int) -> list[list[float]]:
    scale = 10.0**digits  # as NumPy rounds, which parts ways with ``round`` at a half
    return [[round(value * scale) / scale for value in row] for row in grid]
