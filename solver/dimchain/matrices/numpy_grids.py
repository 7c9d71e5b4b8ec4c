"""Arithmetic on square grids, by NumPy. ``plain_grids`` has the same functions for a Python without it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Grid = NDArray[np.float64]


def zeros(count: int) -> Grid:
    return np.zeros((count, count))


def branch(distance: Grid, parent: int, child: int, length: float) -> None:
    distance[child] = distance[:, child] = distance[parent] + length
    distance[child, child] = 0


def with_short_cut(distance: Grid, left: int, right: int, length: float) -> Grid:
    through = distance[:, [left]] + length + distance[[right], :]
    return np.minimum(distance, np.minimum(through, through.T))


def capped_roots(squares: Grid, caps: Grid) -> Grid:
    return np.minimum(caps, np.sqrt(squares))


def by_length(lengths: Grid, longest: int, short: Grid, long: Grid) -> Grid:
    return np.where(lengths <= longest, short, long)


def differences(places: Sequence[float]) -> Grid:
    x = np.array(places)
    grid: Grid = x[None, :] - x[:, None]
    return grid


def rounded(grid: Grid, digits: int) -> list[list[float]]:
    rows: list[list[float]] = (grid.round(digits) + 0.0).tolist()
    return rows
