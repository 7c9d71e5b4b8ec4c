"""The cheapest tolerances under linear budgets, by SciPy's HiGHS.

Each link has a list of widths with their costs, and a weight on each; its weights sum to one. For standard grades
the weights are 0 or 1. Otherwise they blend neighbouring widths, which follows the convex cost closely and never
understates a square.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from dimchain.errors import InputError
from dimchain.i18n import _

_SLACK = 1e-9
_SECONDS = 60
_OPTIMAL, _AT_LIMIT, _INFEASIBLE = 0, 1, 2  # milp's statuses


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


def cheapest(options: Options, budgets: Sequence[Budget], *, discrete: bool) -> Widths | None:
    """None only if it is proven that no choice holds."""
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import coo_array

    if not options:
        return Widths({}) if all(budget.holds({}) for budget in budgets) else None
    starts = dict(zip(options, np.cumsum([0, *map(len, options.values())]).tolist(), strict=False))
    entries = [
        (row, starts[name] + index, 1.0)
        for row, name in enumerate(options)
        for index in range(len(options[name]))
    ]
    for row, budget in enumerate(budgets, len(options)):
        # In micrometres, so that the solver's own slack is far below any tolerance.
        entries += [
            (row, starts[name] + index, 1000 * budget.use(name, width))
            for name in budget.links
            for index, (width, _) in enumerate(options[name])
        ]
    rows, columns, values = zip(*entries, strict=True)
    costs = [cost for choices in options.values() for _, cost in choices]
    matrix = coo_array((values, (rows, columns)), shape=(len(options) + len(budgets), len(costs)))
    lowest, highest = (
        [1] * len(options) + [-np.inf] * len(budgets),
        [1] * len(options) + [1000 * budget.room + 1e-7 for budget in budgets],
    )
    found = milp(
        costs,
        constraints=LinearConstraint(matrix, lowest, highest),
        integrality=int(discrete),
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 1e-6, "time_limit": _SECONDS},
    )
    if found.status == _INFEASIBLE:
        return None
    if found.x is None or found.status not in (_OPTIMAL, _AT_LIMIT):
        raise UndecidedError(
            _("The optimiser stopped before it knew whether any tolerances hold the requirements."),
            _("Narrow the cuts' grades, or give some of them their sizes, and try again."),
        )
    weights = found.x.round() if discrete else found.x
    widths = {
        name: float(sum(weights[starts[name] + index] * width for index, (width, _) in enumerate(choices)))
        for name, choices in options.items()
    }
    return Widths(widths, proven=found.status == _OPTIMAL)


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
