"""The learner's experiments on a scheme: another tolerance, or other numbers on its lines."""

import random
from dataclasses import replace
from decimal import Decimal

from dimchain.decimals import show
from dimchain.links import Link
from dimchain.scheme import Scheme
from dimchain.sizes import Deviations, Size
from dimchain.solution import Solution
from dimcourse.i18n import _


def with_tolerance(scheme: Scheme, name: str, width: Decimal) -> Scheme:
    """A given size keeps its middle."""
    half = Deviations.symmetric(width)

    def changed(link: Link) -> Link:
        if link.size:
            return replace(link, size=Size(link.size.mean, half.upper, half.lower))
        return replace(link, tolerance=half)

    return replace(scheme, links=tuple(changed(link) if link.name == name else link for link in scheme.links))


def renumbered(scheme: Scheme, seed: int) -> Scheme:
    """The same lines in the same places, with their numbers dealt out afresh."""
    old = list(scheme.position)
    new = dict(zip(old, random.Random(seed).sample(old, len(old)), strict=True))

    def moved(links: tuple[Link, ...]) -> tuple[Link, ...]:
        return tuple(replace(link, between=(new[link.between[0]], new[link.between[1]])) for link in links)

    lines = tuple(replace(line, number=new[line.number]) for line in scheme.lines)
    return replace(scheme, lines=lines, links=moved(scheme.links), together=moved(scheme.together))


def what_changed(before: Solution, after: Solution) -> str:
    names = [link.name for link in before.links.values() if link.is_closing]
    moved = [name for name in names if show(before.tolerances[name]) != show(after.tolerances[name])]
    changes = (
        f"{before.links[name].label} {show(before.tolerances[name])} → {show(after.tolerances[name])}"
        for name in moved
    )
    same = ", ".join(before.links[name].label for name in names if name not in moved)
    said = [_("Closing tolerances that changed: {changes}.", changes="; ".join(changes))] if moved else []
    return " ".join([*said, *([_("Unchanged: {names}.", names=same)] if same else [])])
