"""An equation that is solved for one of its links."""

from collections.abc import Collection
from decimal import Decimal

from dimchain.model.chains import Chain
from dimchain.model.links import Link
from dimchain.sizes.decimals import ONE
from dimcourse.tutor.typed_equations import read_equation

__all__ = ["is_solved_for", "read_equation", "solved_terms"]


def is_solved_for(name: str, text: str, links: Collection[Link]) -> bool:
    """Whether the link stands alone on either side of an equation that can be read."""
    return any(read_equation(f"0 = {side}", links) == {name: -ONE} for side in text.split("="))


def solved_terms(chain: Chain, unknown: str) -> dict[str, Decimal]:
    """What the unknown equals, with the added links first."""
    terms = {chain.closing: ONE} | {name: -ratio for name, ratio in chain.terms if name != unknown}
    signed = ((name, ratio / chain.ratios[unknown]) for name, ratio in terms.items())
    return dict(sorted(signed, key=lambda term: term[1] < 0))
