"""Sparse linear systems, solved exactly."""

from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import TypeVar

Unknown = TypeVar("Unknown", bound=Hashable)
Given = TypeVar("Given", bound=Hashable)
Key = TypeVar("Key", bound=Hashable)


def combined(parts: Iterable[tuple[Fraction | int, Mapping[Key, Fraction | int]]]) -> dict[Key, Fraction]:
    """Σ factor · row, with no zeros."""
    total: dict[Key, Fraction] = {}
    for factor, row in parts:
        for key, value in row.items():
            total[key] = total.get(key, Fraction(0)) + factor * value
    return {key: value for key, value in total.items() if value}


def solved(
    equations: Iterable[tuple[Mapping[Unknown, Fraction | int], Mapping[Given, Fraction | int]]],
) -> dict[Unknown, dict[Given, Fraction]]:
    """Each unknown in terms of the givens, by Gauss's elimination. An equation is its two sides.

    >>> {name: int(row["s"]) for name, row in solved([({"x": 1, "y": 1}, {"s": 3}), ({"y": 2}, {"s": 2})]).items()}
    {'x': 2, 'y': 1}
    """
    waiting = [(combined([(1, left)]), combined([(1, right)])) for left, right in equations]
    done = []
    while waiting:
        # The shortest first: in a tree that is a leaf, and no row grows.
        left, right = waiting.pop(min(range(len(waiting)), key=lambda index: len(waiting[index][0])))
        pivot = next(iter(left))
        for index, (other_left, other_right) in enumerate(waiting):
            if pivot in other_left:
                factor = -other_left[pivot] / left[pivot]
                waiting[index] = (
                    combined([(1, other_left), (factor, left)]),
                    combined([(1, other_right), (factor, right)]),
                )
        done.append((pivot, left, right))
    found: dict[Unknown, dict[Given, Fraction]] = {}
    for pivot, left, right in reversed(done):
        others = [(-value / left[pivot], found[key]) for key, value in left.items() if key != pivot]
        found[pivot] = combined([(1 / left[pivot], right), *others])
    return found
