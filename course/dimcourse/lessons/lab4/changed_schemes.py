"""The learner's experiments on a scheme: another tolerance, or other numbers on its lines."""

import random
from dataclasses import replace
from decimal import Decimal

from dimchain.model.links import Link
from dimchain.model.scheme import Scheme
from dimchain.sizes.decimals import show
from dimchain.sizes.size import Deviations, Size
from dimchain.solving.solution import Solution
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
    """Components are named too, since one with no stated tolerance takes what the changed one leaves."""

    def change(link: Link) -> str:
        old, new = show(before.tolerances[link.name]), show(after.tolerances[link.name])
        return f"{link.label} {old} → {new}" if old != new else ""

    closing = [link for link in before.links.values() if link.is_closing]
    following = [
        link
        for link in after.links.values()
        if not link.is_closing and link.size is None and link.tolerance is None
    ]
    said = []
    if changes := "; ".join(filter(None, map(change, closing))):
        said.append(_("Closing tolerances that changed: {changes}.", changes=changes))
    if changes := "; ".join(filter(None, map(change, following))):
        said.append(
            _("These take what their design sizes leave, so they changed too: {changes}.", changes=changes)
        )
    if same := ", ".join(link.label for link in closing if not change(link)):
        said.append(_("Unchanged: {names}.", names=same))
    return " ".join(said)
