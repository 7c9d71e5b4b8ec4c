"""The cheapest tolerances under linear budgets, by HiGHS.

Each link has a list of widths with their costs, and a weight on each; its weights sum to one. For standard grades
the weights are 0 or 1. Otherwise they blend neighbouring widths, which follows the convex cost closely and never
understates a square.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count, pairwise

from dimchain.allocation.programme import Programme, Row, minimise
from dimchain.errors import InputError
from dimchain.i18n import _

_SLACK = 1e-9


@dataclass
class Budget:
    """Σ linear·T + Σ squared·T² ≤ room, over the free links."""

    requirement: str
    room: float
    linear: dict[str, float] = field(default_factory=dict)
    squared: dict[str, float] = field(default_factory=dict)

    @property
    def links(self) -> list[str]:
        return sorted({*self.linear, *self.squared})

    def use(self, name: str, width: float) -> float:
        return self.linear.get(name, 0) * width + self.squared.get(name, 0) * width**2

    def holds(self, widths: Mapping[str, float]) -> bool:
        return sum(self.use(name, widths[name]) for name in self.links) <= self.room + _SLACK


Options = Mapping[str, Sequence[tuple[float, float]]]  # each link's (width, cost)


class Widths(dict[str, float]):
    """``proven`` is False if the optimiser ran out of time before it could rule out cheaper ones."""

    def __init__(self, widths: Mapping[str, float], *, proven: bool = True) -> None:
        super().__init__(widths)
        self.proven = proven


class UndecidedError(InputError):
    """The optimiser found no choice, and no proof that there is none."""


def in_proportion(least: float, most: float, number: int) -> list[float]:
    """Widths from the least to the most, each the same multiple of the one before.

    >>> in_proportion(1, 16, 5)
    [1.0, 2.0, 4.0, 8.0, 16]
    """
    return [*(least * (most / least) ** (index / (number - 1)) for index in range(number - 1)), most]


def cheapest(options: Options, budgets: Sequence[Budget], *, discrete: bool) -> Widths | None:
    """None only if it is proven that no choice holds."""
    if not options:
        return Widths({}) if all(budget.holds({}) for budget in budgets) else None
    numbers = count()
    columns = {name: {next(numbers): width for width, _ in choices} for name, choices in options.items()}
    rows = [Row(dict.fromkeys(own, 1.0), 1, exactly=True) for own in columns.values()]
    for budget in budgets:
        # In micrometres, so that the solver's own slack is far below any tolerance.
        uses = {
            column: 1000 * budget.use(name, width)
            for name in budget.links
            for column, width in columns[name].items()
        }
        rows.append(Row(uses, 1000 * budget.room + 1e-7))
    costs = [cost for choices in options.values() for _, cost in choices]
    status, found = minimise(Programme(costs, rows, discrete))
    if status == "infeasible":
        return None
    if found is None or status == "failed":
        raise UndecidedError(
            _("The optimiser stopped before it knew whether any tolerances hold the requirements."),
            _("Narrow the cuts' grades, or give some of them their sizes, and try again."),
        )
    weights = [round(weight) for weight in found] if discrete else found
    # The WebAssembly build may round its weights, which then miss their sum of one.
    widths = {
        name: sum(weights[column] * width for column, width in own.items())
        / sum(weights[column] for column in own)
        for name, own in columns.items()
    }
    return Widths(widths, proven=status == "optimal")


def cheapest_in_sum(options: Options, room: float) -> dict[str, float]:
    """What ``cheapest`` blends under the one budget Σ T ≤ room, from options that go from narrow to wide.

    Each next bit of room goes where it saves most. That needs no solver, and a tie goes to the
    earlier link, so the result is the same on every machine.
    """
    widths = {name: choices[0][0] for name, choices in options.items()}
    steps = [
        (float(f"{(next_cost - cost) / (wider - width):.9g}"), name, wider)
        for name, choices in options.items()
        for (width, cost), (wider, next_cost) in pairwise(choices)
    ]
    for _slope, name, wider in sorted(steps, key=lambda step: step[0]):
        spare = room - sum(widths.values())
        if wider - widths[name] >= spare:
            return widths | {name: widths[name] + spare}
        widths[name] = wider
    return widths


def conflicting(options: Options, budgets: Sequence[Budget], *, discrete: bool) -> list[Budget]:
    """Those that fail even alone; or else a set that cannot hold together, none of which can be left out."""
    alone = [
        budget
        for budget in budgets
        if sum(min(budget.use(name, width) for width, _ in options[name]) for name in budget.links)
        > budget.room + _SLACK
    ]
    if alone:
        return alone
    kept = list(budgets)
    for budget in budgets:
        rest = [other for other in kept if other is not budget]
        with suppress(UndecidedError):  # without a proof, the budget stays among the suspects
            if cheapest(options, rest, discrete=discrete) is None:
                kept = rest
    return kept
