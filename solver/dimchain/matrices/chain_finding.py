"""Three more ways to the same chains: Ivashchenko's elimination and his current, and Ngoi's linear system."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from dimchain.matrices.finished import starting_means
from dimchain.matrices.linear_systems import combined, solved
from dimchain.matrices.runs import Cell, Column, Key, Move, Run
from dimchain.matrices.starting_cells import scheme_of
from dimchain.model.links import Link
from dimchain.model.scheme import Scheme
from dimchain.sizes.decimals import ONE, ZERO, to_decimal
from dimchain.solving.solution import Solution


def _row(scheme: Scheme, link: Link) -> dict[Cell, Decimal]:
    left, right = scheme.ends(link)
    return {(link.name, left): -ONE, (link.name, right): ONE}


def _incidence(scheme: Scheme, link: Link, origin: int) -> dict[int, int]:
    """−1 at the link's left line and +1 at its right: link = row · positions, counted from the line ``origin``."""
    return {line: sign for line, sign in zip(scheme.ends(link), (-1, 1), strict=True) if line != origin}


def _names(links: Sequence[Link]) -> list[str]:
    return [link.name for link in links]


def eliminate(solution: Solution, closing: str) -> Run:
    """Strike out a link with an end that no other shares, until none has one. What is left is the chain."""
    scheme = scheme_of(solution)
    listed = [scheme[closing], *scheme.components]
    left, moves = list(listed), []
    while True:
        ends = Counter(end for link in left for end in link.between)
        loose = next(((link, end) for link in left for end in link.between if ends[end] == 1), None)
        if loose is None:
            break
        left.remove(loose[0])
        moves.append(
            Move(
                "struck",
                dict.fromkeys(_row(scheme, loose[0])),
                [(loose[0].name, loose[1])],
                [loose[0].name],
                [loose[1]],
            )
        )
    moves.append(Move("left-over", {}, [cell for link in left for cell in _row(scheme, link)], _names(left)))
    start = {cell: sign for link in listed for cell, sign in _row(scheme, link).items()}
    return Run(
        "elimination", _names(listed), sorted(scheme.position), start, moves, _names(scheme.components)
    )


def pass_current(solution: Solution, closing: str) -> Run:
    """Each component is a wire of 1 Ω. One ampere enters at the closing link's left end, and leaves at its right."""
    scheme = scheme_of(solution)
    links, (source, ground) = scheme.components, scheme.ends(scheme[closing])
    wires: dict[int, list[tuple[int, dict[int, int]]]] = defaultdict(list)
    for link in links:
        row = _incidence(scheme, link, ground)
        for line, sign in row.items():
            wires[line].append((sign, row))
    # Kirchhoff: the currents that leave a line add up to what is fed into it.
    found = solved((combined(own), {"fed": int(line == source)}) for line, own in wires.items())
    volts = {ground: 0} | {line: round(row.get("fed", 0)) for line, row in found.items()}
    start: dict[Cell, Decimal] = {}
    moves = []
    for link in links:
        high, low = (to_decimal(volts[end]) for end in scheme.ends(link))
        start |= {(link.name, Column.LEFT): high, (link.name, Column.RIGHT): low}
        reads: list[Cell] = [(link.name, Column.LEFT), (link.name, Column.RIGHT)]
        moves.append(
            Move("current", {(link.name, Column.CURRENT): high - low}, reads, [link.name], link.between)
        )
    live = [move.links[0] for move in moves if any(move.writes.values())]
    moves.append(Move("left-over", {}, [(name, Column.CURRENT) for name in live], [closing, *live]))
    return Run(
        "current", _names(links), [Column.LEFT, Column.RIGHT, Column.CURRENT], start, moves, _names(links)
    )


def write_incidence(solution: Solution) -> Run:
    scheme = scheme_of(solution)
    moves = [
        Move("incidence", _row(scheme, link), (), [link.name], scheme.ends(link))
        for link in scheme.components
    ]
    return Run(
        "incidence", _names(scheme.components), sorted(scheme.position), {}, moves, _names(scheme.components)
    )


def solve_system(solution: Solution) -> Run:
    """Components = A · positions and closing links = B · positions, so closing links = B · A⁻¹ · components.

    That one product holds every chain with its signs. Solved backwards, it gives the mean sizes.
    """
    scheme = scheme_of(solution)
    components, names = scheme.components, _names(scheme.components)
    origin = next(iter(scheme.position))
    inverse = solved((_incidence(scheme, link, origin), {link.name: 1}) for link in components)

    def ratios(link: Link) -> dict[str, Fraction]:
        return combined((sign, inverse[line]) for line, sign in _incidence(scheme, link, origin).items())

    moves = []
    for link in scheme.closing_links:
        row = ratios(link)
        terms = {name: Decimal(int(row[name])) for name in names if name in row}
        written: dict[Cell, Decimal] = {(link.name, name): ratio for name, ratio in terms.items()}
        moves.append(Move("equation", written, (), [link.name, *terms], link.between))
    rows: list[Key] = [*_names(scheme.closing_links)]
    columns: list[Key] = [*names]
    start: dict[Cell, Decimal] = {}
    if solution.sizes:
        seeds = starting_means(solution)
        means = solved((ratios(scheme[seed.name]), {"mm": Fraction(seed.value)}) for seed in seeds)
        start = {(seed.name, Column.MEAN): seed.value for seed in seeds if scheme[seed.name].is_closing}
        found: dict[Cell, Decimal] = {
            (Column.MEAN, name): to_decimal(float(means[name].get("mm", 0))) + ZERO for name in names
        }
        moves.append(Move("solved", found, list(start), names))
        rows.append(Column.MEAN)
        columns.append(Column.MEAN)
    return Run("system", rows, columns, start, moves, names)
