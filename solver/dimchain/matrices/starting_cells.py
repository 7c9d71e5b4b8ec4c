"""The cells that a matrix starts from."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from dimchain.errors import InputError, listed
from dimchain.i18n import _
from dimchain.model.graphs import Forest, Groups
from dimchain.model.links import Method
from dimchain.model.scheme import Scheme
from dimchain.sizes.decimals import NOISE, ZERO, show
from dimchain.solving.solution import Solution

MOST_LINES = 500


class Seed(NamedTuple):
    """A link's number in the cell (left, right)."""

    name: str
    left: int
    right: int
    value: Decimal


def scheme_of(solution: Solution) -> Scheme:
    if solution.scheme is None:
        raise InputError(_("A single chain has no lines, and so no matrix."), _("Use a plan or a scheme."))
    if solution.diameters_alone:
        raise InputError(_("This plan has diameters alone, and a matrix is of the lengths between faces."))
    if len(solution.scheme.lines) > MOST_LINES:
        raise InputError(
            _(
                "A matrix takes up to {limit} lines, and this scheme has {lines}.",
                limit=MOST_LINES,
                lines=len(solution.scheme.lines),
            )
        )
    return solution.scheme


def tolerance_seeds(solution: Solution, method: Method) -> list[Seed]:
    """The components, then the faces made together. Probabilistic ones are t·λ·T, which by default is T."""
    scheme = scheme_of(solution)
    return [
        Seed(
            link.name,
            *scheme.ends(link),
            solution.tolerances[link.name]
            * (1 if method is Method.MAX_MIN else scheme.t * link.weight.sqrt() / 3),
        )
        for link in (*scheme.components, *scheme.together)
    ]


def mean_seeds(solution: Solution, tolerance: Callable[[int, int], Decimal]) -> list[Seed]:
    """The given sizes, and the closing links that fix the rest: a design size's middle, or zmin + T/2.

    Where rounding or a skew has moved a closing link from there, it starts where it was moved to.
    """
    scheme = scheme_of(solution)
    if not solution.sizes:
        raise InputError(
            _("The scheme has tolerances alone, so it has no mean sizes."),
            _("Give the design sizes and each allowance's zmin."),
        )
    seeds = [Seed(link.name, *scheme.ends(link), link.size.mean) for link in scheme.components if link.size]
    deciding = {step.closing: step for step in solution.steps if step.unknowns}
    for link in scheme.closing_links:
        if step := deciding.get(link.name):
            ends = scheme.ends(link)
            mean = link.size.mean if link.size else (link.min or ZERO) + tolerance(*ends) / 2
            may_have_moved = step.exact or any(
                scheme[name].asymmetry or scheme[name].round or scheme.round for name in step.chain.names
            )
            seeds.append(Seed(link.name, *ends, _centre(solution, link.name) if may_have_moved else mean))
    return seeds


def _centre(solution: Solution, closing: str) -> Decimal:
    return sum((ratio * solution[name].mean for name, ratio in solution.step(closing).chain.terms), ZERO)


def spanning(seeds: Sequence[Seed]) -> list[Seed]:
    """The seeds that no others imply. Every loop of means must sum to zero; one that does not is named."""
    groups: Groups[int] = Groups()
    tree, implied = list[Seed](), list[Seed]()
    for seed in seeds:
        (tree if groups.join(seed.left, seed.right) else implied).append(seed)
    forest, by_name = Forest(seed[:3] for seed in tree), {seed.name: seed for seed in tree}
    for seed in implied:
        walk = forest.path(seed.left, seed.right)
        total = sum(
            (by_name[name].value * (1 if start == by_name[name].left else -1) for name, start, _end in walk),
            ZERO,
        )
        if abs(total - seed.value) > NOISE:
            raise InputError(
                _(
                    "The means contradict each other round the lines {lines}: {names} give {total}, but "
                    "{name} is {value}.",
                    lines="–".join(map(str, (seed.left, *(step[2] for step in walk), seed.left))),
                    names=listed(step[0] for step in walk),
                    total=show(total),
                    name=seed.name,
                    value=show(seed.value),
                ),
                _("Each of them follows from the others; remove or move one."),
            )
    return tree
