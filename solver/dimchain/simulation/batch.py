"""A batch of parts made through the whole route. Each size is drawn once per part, so chains that share it correlate."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from math import log, pi, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dimchain.errors import InputError, listed
from dimchain.i18n import _
from dimchain.model.links import Law, Link, Role
from dimchain.solving.order import in_order
from dimchain.solving.solution import Solution

MOST_PARTS = 10**9
_NUMBERS_AT_ONCE = 2**17  # stays in the processor's cache
_Z_95 = 1.959964
_RAYLEIGH_FIELD = sqrt(-2 * log(0.0027))  # in units of that law's σ, with 0.27 % beyond it
_FIELD = {Law.NORMAL: 6.0, Law.TRIANGULAR: 2.0, Law.UNIFORM: 1.0, Law.RAYLEIGH: _RAYLEIGH_FIELD}  # as drawn
_SLACK = 1e-9  # a part exactly on its limit is good


@dataclass(frozen=True, eq=False)
class Spread:
    """One closing link over the batch. ``mean`` is None if the input has tolerances alone.

    ``counts`` is its histogram, over ``edges``, if one was asked for.
    """

    mean: float | None
    std: float
    outside: float
    cp: float | None
    cpk: float | None
    counts: NDArray[np.int64]
    edges: NDArray[np.float64]


@dataclass(frozen=True)
class Batch:
    """``good`` is the share of parts whose closing links are all within their limits."""

    parts: int
    seed: int
    good: float
    links: Mapping[str, Spread]

    @property
    def good_interval(self) -> tuple[float, float]:
        """Wilson's 95 % interval, which stays honest when almost every part is good."""
        pull = _Z_95**2 / self.parts
        middle, half = self.good + pull / 2, sqrt(pull * self.good * (1 - self.good) + pull**2 / 4)
        return max(0.0, (middle - half) / (1 + pull)), min(1.0, (middle + half) / (1 + pull))

    def to_dict(self) -> dict[str, Any]:
        """What ``dimchain simulate --json`` prints."""
        keys = ("mean", "std", "outside", "cp", "cpk")
        links = {name: {key: getattr(spread, key) for key in keys} for name, spread in self.links.items()}
        return {
            "parts": self.parts,
            "seed": self.seed,
            "good": self.good,
            "good_interval": list(self.good_interval),
            "links": links,
        }


def simulate(
    solution: Solution,
    parts: int = 100_000,
    seed: int = 0,
    *,
    bins: int = 0,
    progress: Callable[[int], object] | None = None,
) -> Batch:
    """Make ``parts`` parts to the solution's sizes. A normal size has σ = T/(6·cp); a skew moves a centre by α·T/2.

    ``progress`` is called with the number of parts in each finished portion.

    >>> from dimchain import load, solve
    >>> round(simulate(solve(load("gap"))).links["A0"].mean, 2)
    1.1
    """
    _require_possible(solution, parts, seed)
    closing = [solution.links[step.closing] for step in solution.steps]
    by_law = {
        law: [link for link in in_order(solution.links.values()) if not link.is_closing and link.law is law]
        for law in Law
    }
    column = {
        link.name: index for index, link in enumerate(link for links in by_law.values() for link in links)
    }

    # Only the scatter about each centre is drawn, so single precision is ample.
    weights, centres = np.zeros((len(closing), len(column)), np.float32), np.zeros(len(closing))
    for row, step in enumerate(solution.steps):
        for name, ratio in step.chain.terms:
            link, width = solution.links[name], solution.tolerances[name]
            weights[row, column[name]] = float(ratio * width / _capability(link)) / _FIELD[link.law]
            centres[row] += float(
                ratio * ((solution[name].mean if solution.sizes else 0) + link.asymmetry * width / 2)
            )
    limits = np.array([_limits(link, bool(solution.sizes)) for link in closing]) - centres[:, None]
    least, most = (limits[:, [0]] - _SLACK).astype(np.float32), (limits[:, [1]] + _SLACK).astype(np.float32)
    reach = [
        0.8 * sum(abs(float(ratio * solution.tolerances[name])) for name, ratio in step.chain.terms) or 1.0
        for step in solution.steps
    ]

    generator = np.random.Generator(np.random.SFC64(seed))
    total, squares = np.zeros(len(closing)), np.zeros(len(closing))
    outside, counts, bad = np.zeros(len(closing), np.int64), np.zeros((len(closing), bins), np.int64), 0
    portion = max(256, _NUMBERS_AT_ONCE // len(column))
    for start in range(0, parts, portion):
        scatter = weights @ _draw(generator, by_law, min(portion, parts - start))
        total += scatter.sum(axis=1)
        squares += np.einsum("ij,ij->i", scatter, scatter)
        missed = (scatter < least) | (scatter > most)
        outside += [np.count_nonzero(row) for row in missed]
        bad += int(np.count_nonzero(missed.any(axis=0)))
        for row in range(len(closing) if bins else 0):
            counts[row] += np.histogram(scatter[row], bins, (-reach[row], reach[row]))[0]
        if progress:
            progress(scatter.shape[1])

    spreads = {}
    for row, link in enumerate(closing):
        shift = float(total[row]) / parts
        std = sqrt(max(0.0, float(squares[row]) / parts - shift**2))
        below, above = shift - float(limits[row, 0]), float(limits[row, 1]) - shift
        cp, cpk = (
            room / std if std and np.isfinite(room) else None
            for room in ((below + above) / 6, min(below, above) / 3)
        )
        mean = float(centres[row]) + shift if solution.sizes else None
        edges = centres[row] + np.linspace(-reach[row], reach[row], bins + 1)
        spreads[link.name] = Spread(mean, std, int(outside[row]) / parts, cp, cpk, counts[row], edges)
    return Batch(parts, seed, 1 - bad / parts, spreads)


def _capability(link: Link) -> Decimal:
    return link.cp if link.cp and link.law is Law.NORMAL else Decimal(1)


def _require_possible(solution: Solution, parts: int, seed: int) -> None:
    if solution.diameters_alone:
        raise InputError(_("This plan has diameters alone, and only lengths are simulated."))
    if not 1 <= parts <= MOST_PARTS:
        raise InputError(
            _("A batch has from 1 part to the limit of {limit}.", limit=MOST_PARTS), place="parts"
        )
    if seed < 0:
        raise InputError(_("{value} is negative.", value=seed), place="seed")
    if solution.scheme and solution.scheme.together:
        face = {line.number: line.face or line.number for line in solution.scheme.lines}
        pairs = ("{}–{}".format(*(face[end] for end in link.between)) for link in solution.scheme.together)
        raise InputError(
            _(
                "These faces are made together: {pairs}. That bounds their distance, but does not say how "
                "their errors vary.",
                pairs=listed(pairs),
            ),
            _("Remove “together” to simulate them as independent."),
            place="together",
        )


def is_judged(solution: Solution, closing: str) -> bool:
    """Whether the closing link has a limit that a part could miss."""
    return bool(np.isfinite(_limits(solution.links[closing], bool(solution.sizes))).any())


def _limits(link: Link, sized: bool) -> tuple[float, float]:
    if not sized:
        half = (
            np.inf
            if link.stated_width is None or link.role is Role.ALLOWANCE
            else float(link.stated_width) / 2
        )
        return -half, half
    least, most = link.limits
    return -np.inf if least is None else float(least), np.inf if most is None else float(most)


def _draw(
    generator: np.random.Generator, by_law: Mapping[Law, list[Link]], parts: int
) -> NDArray[np.float32]:
    """A row for each link, centred on zero: standard normal, triangular within ±1, uniform within ±½, or Rayleigh's with σ = 1."""
    draws = np.empty((sum(map(len, by_law.values())), parts), np.float32)
    start = 0
    for law, links in by_law.items():
        rows = draws[start : start + len(links)]
        start += len(links)
        if law is Law.NORMAL:
            generator.standard_normal(out=rows, dtype=np.float32)
        elif law is Law.RAYLEIGH:
            rows[:] = generator.rayleigh(size=rows.shape) - sqrt(pi / 2)
        elif links:
            generator.random(out=rows, dtype=np.float32)
            rows -= generator.random(rows.shape, np.float32) if law is Law.TRIANGULAR else 0.5
    return draws
