"""New operation sizes for a measured blank, confirmed by the ordinary check."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from decimal import Decimal
from enum import StrEnum
from typing import Any

from dimchain.errors import InputError, located, quoted, suggestion
from dimchain.i18n import _
from dimchain.model.editing import with_changes
from dimchain.model.links import Role
from dimchain.model.plan import Plan
from dimchain.salvage.published_steps import PaperSteps, follow_paper, shared_out
from dimchain.salvage.remaining_plan import remaining_plan
from dimchain.salvage.stock import FaceStock, Stock
from dimchain.sizes.decimals import ZERO, cleaned, json_number, show_with_unit
from dimchain.sizes.size import Size
from dimchain.sizes.spelling import parse_size
from dimchain.solving.problems import Problem
from dimchain.solving.solution import Solution
from dimchain.solving.solver import solve


class Strategy(StrEnum):
    BEST = "best"
    PAPER = "paper"


@dataclass(frozen=True)
class Adaptation:
    """``plan`` is what is left to do, with the new sizes, and ``solution`` is its check.

    ``drawn`` is the same check with the original sizes. ``stock`` holds each face's total mean stock.
    The blank has enough of it exactly when ``reserve`` is at least 1; ``lacking`` says where it has not.
    ``verdict`` is on the blank alone, whatever the strategy: ``good`` as planned, ``saved`` by new sizes, or ``scrap``.
    """

    plan: Plan
    solution: Solution
    drawn: Solution
    reserve: Decimal | None
    stock: Mapping[str, Decimal]
    lacking: Mapping[str, Decimal]
    verdict: str
    paper: PaperSteps | None = None

    @property
    def ok(self) -> bool:
        return self.solution.ok and not self.lacking

    @property
    def shortages(self) -> dict[str, str]:
        return {
            face: _("Face {face} lacks {amount} of stock.", face=face, amount=show_with_unit(amount))
            for face, amount in self.lacking.items()
        }

    def to_dict(self) -> dict[str, Any]:
        """What ``dimchain adapt --json`` prints."""
        checked, scheme = self.solution.to_dict(), self.solution.scheme
        assert scheme
        short = [
            {
                "links": [f"Z{line.number}" for line in scheme.states(face)[1:]],
                "message": message,
                "code": "lacks-stock",
                "face": face,
                "excess": _floats(self.lacking[face]),
            }
            for face, message in self.shortages.items()
        ]
        return checked | {
            "ok": self.ok,
            "problems": short + checked["problems"],
            "reserve": _floats(self.reserve),
            "verdict": self.verdict,
            "stock": _floats(self.stock),
            "original": {
                name: link for name, link in self.drawn.to_dict()["links"].items() if link["role"] == "cut"
            },
            **({"paper": _floats(asdict(self.paper))} if self.paper else {}),
        }


def _floats(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _floats(item) for key, item in value.items()}
    return json_number(value) if isinstance(value, Decimal) else value


def stock_of(planned: Solution, measured: Mapping[str, Size], before: str | None = None) -> Stock:
    """By the method that the sizes were planned by, since a stricter one would fail even a perfect blank."""
    return Stock(solve(replace(remaining_plan(planned, measured, before), method=planned.method)))


def adapt(
    plan: Plan | Solution,
    measured: Mapping[str, Size | str],
    strategy: Strategy | str = Strategy.BEST,
    before: str | None = None,
) -> Adaptation:
    """Fit the route to a workpiece as it was measured before the operation ``before``, by default the first.

    >>> from dimchain import load
    >>> print(round(adapt(load("flanged-sleeve"), {"A01": "30.4±0.1", "A02": "50±0.1"}).reserve, 3))
    2.686
    """
    if strategy not in tuple(Strategy):
        raise InputError(
            _("Unknown value {text}.", text=quoted(strategy)),
            suggestion(strategy, Strategy),
            place="strategy",
        )
    sizes = {}
    for name, size in measured.items():
        with located(name):
            sizes[name] = parse_size(size) if isinstance(size, str) else size
    stock = original = stock_of(plan if isinstance(plan, Solution) else solve(plan), sizes, before)
    paper = follow_paper(stock) if strategy == Strategy.PAPER else None
    position = paper.position if paper else stock.best_position()
    if paper and paper.widened:
        wider = {
            name: {"size": Size(stock.drawn[name].mean, width / 2, -width / 2)}
            for name, width in paper.widened.items()
        }
        stock = Stock(solve(with_changes(stock.plan, wider)))
    usable = stock.usable(position)
    # A machine is set to a micrometre; only a blank with nothing to spare needs the exact figures.
    for places in (3, 12):
        adapted = _with_new_sizes(stock, round(position, places), places)
        if (solution := solve(adapted)).ok or (places == 3 and stock.lacking(usable)):
            break
    totals = {face.face: usable[face.face] + face.scatter / 2 + face.fixed for face in stock.faces}
    lacking = stock.lacking(usable)
    if _clears(original.drawn):
        verdict = "good"
    elif _clears(solution) and not lacking:
        verdict = "saved"
    else:
        verdict = adapt(plan, sizes, Strategy.BEST, before).verdict if paper else "scrap"
    return Adaptation(
        adapted, solution, original.drawn, stock.reserve(usable), totals, lacking, verdict, paper
    )


def route_faults(solution: Solution) -> list[Problem]:
    """Design sizes whose chains are too wide on any blank, as no measured size stands in them."""
    return [
        problem
        for problem in solution.problems
        if problem.code == "too-wide" and all(link.role is not Role.BLANK for link, _ratio in problem.terms)
    ]


def _clears(solution: Solution) -> bool:
    return len(solution.problems) == len(route_faults(solution))


def _with_new_sizes(stock: Stock, position: Decimal, places: int) -> Plan:
    """Lay every line out, from each finished face back to the blank, and read the cuts off between them."""
    scheme, drawn, usable = stock.scheme, stock.drawn, stock.usable(position)
    blank = stock.blank_places()
    finished = stock.finished_places(blank, position)
    layer_means = {
        name: round(least + drawn.tolerances[name] / 2, places)
        for face in stock.faces
        for name, least in _minima(face, usable[face.face], drawn).items()
    }
    x = {}
    for face in stock.plan.faces:
        states, outwards = scheme.states(face.id), -1 if face.looks == "left" else 1
        place = finished[face.id]
        for line in reversed(states):
            x[line.number] = place if line.made_by else blank[face.id]
            if line is not states[0]:
                place += outwards * layer_means.get(f"Z{line.number}", drawn[f"Z{line.number}"].mean)
    changes = {}
    for cut in stock.plan.cuts:
        (left, right), old = scheme.ends(scheme[cut.name]), drawn[cut.name]
        changes[cut.name] = {
            "size": Size(cleaned(old.nominal + x[right] - x[left] - old.mean), old.upper, old.lower)
        }
    return with_changes(stock.plan, changes)


def _minima(face: FaceStock, usable: Decimal, drawn: Solution) -> dict[str, Decimal]:
    """The layers' smallest values. What one cannot take under its zmax goes to the others, the roughest first."""
    minima = shared_out(face, usable)
    room = {
        layer.name: usable if layer.max is None else layer.max - drawn.tolerances[layer.name]
        for layer in face.layers
    }
    spare = (
        sum((max(ZERO, least - room[name]) for name, least in minima.items()), ZERO) if usable > 0 else ZERO
    )
    for name, least in minima.items() if spare else ():
        minima[name] = min(room[name], least + spare)
        spare -= max(ZERO, minima[name] - least)
    return minima
