"""A chain as every lab shows it: lit on the scheme, as an equation, or as a list of names."""

from collections.abc import Collection

from dimchain.model.chains import Chain
from dimchain.model.links import Link
from dimchain.model.scheme import Scheme
from dimchain.solving.solution import Solution
from dimcourse.drawing import Drawing
from dimcourse.i18n import _
from dimcourse.reports.document import (
    Block,
    Facts,
    Math,
    Paragraph,
)
from dimcourse.tutor.frames import Scene, link_ids


def labels(links: Collection[Link]) -> str:
    return ", ".join(link.label for link in links)


def chain_scene(drawing: Drawing, scheme: Scheme, chain: Chain, *, signed: bool = True) -> Scene:
    inside = (chain.closing, *chain.names)
    others = (link for link in (*scheme.links, *scheme.together) if link.name not in inside)
    signs = {f"link:{name}": "+" if ratio > 0 else "−" for name, ratio in chain.terms if signed}
    return Scene(drawing, link_ids(inside), dimmed=link_ids(others), signs=signs)


def equation_of(solution: Solution, chain: Chain) -> Math:
    return Math(lambda notation: [solution.equation_of(chain, notation)])


def crossings(scheme: Scheme, chain: Chain, *, signed: bool) -> list[Block]:
    """The walk from the closing link's left end to its right end, a link to a row."""
    start = _(
        "{closing} joins lines {left} and {right}. Walk from line {left} until you reach line {right}:",
        closing=scheme[chain.closing].label,
        left=chain.lines[0],
        right=chain.lines[-1],
    )
    rows = []
    for (name, ratio), here, there in zip(chain.terms, chain.lines, chain.lines[1:], strict=False):
        way = _("rightwards, so increasing") if ratio > 0 else _("leftwards, so decreasing")
        rows.append((scheme[name].label, f"{here} → {there}, {way}" if signed else f"{here} → {there}"))
    return [Paragraph(start), Facts(rows)]
