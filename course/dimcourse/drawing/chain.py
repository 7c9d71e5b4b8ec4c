"""One chain, lifted out of the scheme: the closing link on top, then a row for each step of the walk."""

from decimal import Decimal
from itertools import accumulate, pairwise

from dimchain.model.chains import Chain
from dimchain.model.links import Link
from dimchain.model.scheme import Scheme
from dimchain.sizes.decimals import show_number
from dimchain.solving.solution import Solution
from dimcourse.drawing.canvas import Drawing
from dimcourse.drawing.dimensions import ROW, dimension, draw_dimension, draw_number, number_radius
from dimcourse.drawing.labels import scheme_label, words
from dimcourse.drawing.palette import FAINT, MUTED, ROLE_COLOUR
from dimcourse.i18n import _


def draw_chain(solution: Solution, closing: str) -> Drawing:
    """The chain of a closing link, with each component's sign beside it."""
    chain, scheme = solution.step(closing).chain, solution.scheme
    drawing = Drawing(_("The chain {equation}", equation=solution.equation_of(chain)))
    links = [solution.links[name] for name in (chain.closing, *chain.names)]
    least = max(scheme_label(scheme, link, brackets=True).width for link in links) + 10
    if scheme:
        x = _scheme_places(scheme, chain, least)
        ends = [link.between for link in links]
    else:
        x = _walked_places(solution, chain, least)
        ends = [(0, len(chain.terms)), *((index, index + 1) for index in range(len(chain.terms)))]

    levels = [ROW * (row + 1) for row in range(len(links))]
    radius = number_radius(list(x))
    for number, place in x.items():
        touching = [level for level, pair in zip(levels, ends, strict=True) if number in pair]
        part = drawing.part(f"line:{number}" if scheme else "")
        part.line((place, -6 if scheme else min(touching)), (place, max(touching)), colour=FAINT, width=0.6)
        part.line((place, min(touching)), (place, max(touching)), colour=MUTED, width=0.9)
        if scheme:
            draw_number(part, number, place, -6, radius)
    ratios: list[Decimal | None] = [None, *(ratio for _name, ratio in chain.terms)]
    for link, (start, end), level, ratio in zip(links, ends, levels, ratios, strict=True):
        if x[start] != x[end]:
            draw_dimension(
                drawing,
                dimension(link, x[start], x[end], scheme_label(scheme, link, brackets=True), x.values()),
                level,
            )
        if ratio is not None:
            _write_sign(drawing, link, ratio, max(x.values()) + 12, level)
    return drawing


def _write_sign(drawing: Drawing, link: Link, ratio: Decimal, x: float, y: float) -> None:
    sign = show_number(ratio, signed=True)
    drawing.part().text(
        words(sign[0] if abs(ratio) == 1 else sign, bold=True), x, y + 1, ROLE_COLOUR[link.role], "left"
    )


def _scheme_places(scheme: Scheme, chain: Chain, least: float) -> dict[int, float]:
    numbers = sorted(chain.lines, key=scheme.position.__getitem__)
    face = {line.number: line.face or line.number for line in scheme.lines}
    gaps = (least + (0 if face[left] == face[right] else 24) for left, right in pairwise(numbers))
    return dict(zip(numbers, accumulate(gaps, initial=0.0), strict=True))


def _walked_places(solution: Solution, chain: Chain, least: float) -> dict[int, float]:
    """A single chain has no lines: walk it, and space the stops evenly in their true order."""
    strides = (
        ratio * max(solution[name].mean if solution.sizes else Decimal(1), Decimal("0.001"))
        for name, ratio in chain.terms
    )
    stops = list(accumulate(strides, initial=Decimal(0)))
    order = sorted(range(len(stops)), key=stops.__getitem__)
    return {stop: (least + 16) * rank for rank, stop in enumerate(order)}
