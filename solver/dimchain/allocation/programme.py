"""A linear programme over weights from 0 to 1, and the two ways to HiGHS: SciPy's, and its WebAssembly build."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from math import inf
from typing import Any, Literal, NamedTuple

_OPTIONS = {"mip_rel_gap": 1e-6, "time_limit": 60.0}

Status = Literal["optimal", "at limit", "infeasible", "failed"]
_MILP_STATUS: dict[int, Status] = {0: "optimal", 1: "at limit", 2: "infeasible"}
_HIGHS_STATUS: dict[str, Status] = {
    "Optimal": "optimal",
    "Time limit reached": "at limit",
    "Iteration limit reached": "at limit",
    "Infeasible": "infeasible",
    "Primal infeasible or unbounded": "infeasible",  # the weights are bounded
}


class Row(NamedTuple):
    """Σ factor · weight is ``bound``, or at most that."""

    factors: Mapping[int, float]
    bound: float
    exactly: bool = False


@dataclass(frozen=True)
class Programme:
    """The least Σ cost · weight that holds the rows. ``discrete`` weights are 0 or 1."""

    costs: Sequence[float]
    rows: Sequence[Row]
    discrete: bool


class Outcome(NamedTuple):
    status: Status
    weights: Sequence[float] | None


def minimise(programme: Programme) -> Outcome:
    return by_scipy(programme) if find_spec("scipy") else by_webassembly(programme)


def by_scipy(programme: Programme) -> Outcome:
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import coo_array

    rows = programme.rows
    entries = [(index, *entry) for index, row in enumerate(rows) for entry in row.factors.items()]
    row_of, column_of, factors = zip(*entries, strict=True)
    matrix = coo_array((factors, (row_of, column_of)), shape=(len(rows), len(programme.costs)))
    lowest = [row.bound if row.exactly else -inf for row in rows]
    found = milp(
        programme.costs,
        constraints=LinearConstraint(matrix, lowest, [row.bound for row in rows]),
        integrality=int(programme.discrete),
        bounds=Bounds(0, 1),
        options=dict(_OPTIONS),
    )
    return Outcome(_MILP_STATUS.get(found.status, "failed"), None if found.x is None else found.x.tolist())


def by_webassembly(programme: Programme) -> Outcome:
    """A host in the browser offers the npm package ``highs`` as the module ``browser_highs``."""
    found: dict[str, Any] = import_module("browser_highs").solve(lp_text(programme), dict(_OPTIONS))
    status, columns = _HIGHS_STATUS.get(found.get("Status", ""), "failed"), found.get("Columns") or {}
    weights = [columns.get(f"x{index}", {}).get("Primal") for index in range(len(programme.costs))]
    # At a limit it gives numbers even if it has found no choice that holds.
    usable = None not in weights and (status == "optimal" or _holds(programme, weights))
    return Outcome(status, weights if usable else None)


def _holds(programme: Programme, weights: Sequence[float]) -> bool:
    if programme.discrete and any(abs(weight - round(weight)) > 1e-5 for weight in weights):
        return False
    for row in programme.rows:
        excess = sum(factor * weights[column] for column, factor in row.factors.items()) - row.bound
        if not (abs(excess) if row.exactly else excess) <= 1e-5 * max(1, abs(row.bound)):
            return False
    return True


def lp_text(programme: Programme) -> str:
    """In CPLEX's LP format. The weights are named by number, so no user's text enters it."""

    def terms(factors: Mapping[int, float]) -> list[str]:
        return [f" {factor:+.17g} x{column}" for column, factor in (factors or {0: 0.0}).items()]

    names = [f" x{column}" for column in range(len(programme.costs))]
    lines = ["Minimize", " cost:", *terms(dict(enumerate(programme.costs))), "Subject To"]
    for index, row in enumerate(programme.rows):
        lines += [f" r{index}:", *terms(row.factors), f" {'=' if row.exactly else '<='} {row.bound:.17g}"]
    lines += ["Bounds", *(f" 0 <={name} <= 1" for name in names)]
    return "\n".join([*lines, *(["General", *names] if programme.discrete else []), "End", ""])
