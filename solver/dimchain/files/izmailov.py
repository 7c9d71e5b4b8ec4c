"""Izmailov's text file: the cells of a square matrix, row after row, with 0 for an empty one.

His program loads one matrix from a file. Here up to four may follow one another, and each is known by its shape:
tolerances are symmetric, allowance marks are symmetric ones and zeros, and sizes change sign across the diagonal.
Of two matrices of sizes the first holds means, and the second minima.
"""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import combinations
from math import isqrt

from dimchain.errors import InputError
from dimchain.files.foreign_schemes import completed, left_to_right
from dimchain.i18n import _
from dimchain.matrices.starting_cells import MOST_LINES, Seed, spanning
from dimchain.model.graphs import Forest
from dimchain.model.links import Link, Role
from dimchain.model.scheme import Scheme
from dimchain.sizes.decimals import ZERO, to_decimal
from dimchain.sizes.size import Deviations, Size
from dimchain.solving.solver import solve

Cells = dict[tuple[int, int], Decimal]


def read_matrices(text: str) -> Scheme:
    words = text.replace(";", " ").split()
    if len(words) > 4 * MOST_LINES**2:
        raise InputError(
            _(
                "A matrix takes up to {limit} lines, and this scheme has {lines}.",
                limit=MOST_LINES,
                lines=isqrt(len(words) // 4),
            )
        )
    numbers = [ZERO if word == "0" else to_decimal(word) for word in words]
    even, odd = _split(numbers)
    marks = next((cells for cells in even if len(even) > 1 and set(cells.values()) <= {1}), {})
    tolerances = next((cells for cells in even if cells is not marks), {})
    means, minima = (*odd, {}, {})[:2]
    seeds = spanning(
        [
            Seed(f"a({row},{column})", *((row, column) if value > 0 else (column, row)), abs(value))
            for (row, column), value in (minima | means).items()
        ]
    )
    lines = {end for cell in (*tolerances, *means, *minima) for end in cell}
    order = left_to_right(seed[1:3] for seed in seeds)
    order += sorted(lines - set(order))
    if not tolerances:  # means alone are exact sizes
        return completed(
            order,
            [
                Link(f"A{seed.left}-{seed.right}", Role.CUT, seed[1:3], size=Size(seed.value))
                for seed in seeds
            ],
        )

    order = _by_position(seeds) if len(seeds) == len(lines) - 1 else order
    pairs = {cell: tuple(sorted(cell, key=order.index)) for cell in tolerances}
    components = [
        Link(
            "A{}-{}".format(*pairs[cell]),
            Role.CUT,
            (pairs[cell][0], pairs[cell][1]),
            tolerance=Deviations.symmetric(width),
        )
        for cell, width in tolerances.items()
    ]
    closing = []
    for seed in seeds:
        cell = min(seed[1:3]), max(seed[1:3])
        closing.append(
            Link(
                f"{'Z' if cell in marks else 'K'}{seed.left}-{seed.right}",
                Role.ALLOWANCE if cell in marks else Role.DESIGN,
                seed[1:3],
            )
        )
    # The file gives a closing link no tolerance of its own, so it gets the one that its chain gives it.
    widths = solve(completed(order, components + closing)).tolerances
    for index, (link, seed) in enumerate(zip(closing, seeds, strict=True)):
        least = seed.value - (widths[link.name] / 2 if (min(link.between), max(link.between)) in means else 0)
        closing[index] = (
            replace(link, min=max(ZERO, least))
            if link.role is Role.ALLOWANCE
            else replace(link, size=Size.from_limits(least, least + widths[link.name]))
        )
    return completed(order, components + closing)


def _by_position(tree: Sequence[Seed]) -> list[int]:
    forest, by_name = Forest(seed[:3] for seed in tree), {seed.name: seed for seed in tree}

    def position(line: int) -> Decimal:
        walk = forest.path(tree[0].left, line)
        return sum(
            (by_name[name].value * (1 if start == by_name[name].left else -1) for name, start, _end in walk),
            ZERO,
        )

    return sorted({end for seed in tree for end in seed[1:3]}, key=position)


def _split(numbers: Sequence[Decimal]) -> tuple[list[Cells], list[Cells]]:
    """The symmetric matrices and the antisymmetric ones, each as its filled cells above the diagonal."""
    fault = _("There are {count} numbers, which do not make square matrices.", count=len(numbers))
    for count in range(1, 5):
        size = isqrt(len(numbers) // count)
        if size > 1 and size * size * count == len(numbers):
            try:
                found = [
                    _matrix(numbers[start : start + size * size], size)
                    for start in range(0, len(numbers), size * size)
                ]
            except InputError as error:
                fault = error.cause
            else:
                return [cells for sign, cells in found if sign > 0 and cells], [
                    cells for sign, cells in found if sign < 0
                ]
    raise InputError(fault, _("Write every cell, row after row, with 0 for an empty one."))


def _matrix(numbers: Sequence[Decimal], size: int) -> tuple[int, Cells]:
    sign, cells = 1 if min(numbers) >= 0 else -1, {}
    for row, column in (*((line, line) for line in range(size)), *combinations(range(size), 2)):
        value, mirror = numbers[row * size + column], numbers[column * size + row]
        if mirror != sign * value or (value and row == column):
            raise InputError(
                _(
                    "The cell a({row},{column}) does not match its mirror image.",
                    row=row + 1,
                    column=column + 1,
                )
            )
        if value:
            cells[row + 1, column + 1] = value
    return sign, cells
