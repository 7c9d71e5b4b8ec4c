"""The scheme as a graph: lines are nodes, and the links make two trees over them."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from dimchain.model.links import Link, Role
from dimchain.model.scheme import Scheme
from dimcourse.drawing.canvas import Drawing
from dimcourse.drawing.dimensions import draw_number, number_radius
from dimcourse.drawing.labels import SMALL_SIZE, name_label, words
from dimcourse.drawing.palette import ROLE_COLOUR
from dimcourse.drawing.shapes import Box, Point
from dimcourse.i18n import _


def draw_graph(scheme: Scheme) -> Drawing:
    """The tree of the components, where each chain is a path, and the tree of the closing links."""
    trees = {
        _("Component links"): scheme.components,
        _("Closing links"): tuple(link for link in scheme.closing_links if not link.check),
    }
    drawing = Drawing(
        " ".join(
            [
                _("The scheme as a graph."),
                *(f"{title}: {_in_words(links)}." for title, links in trees.items()),
            ]
        )
    )
    left = 0.0
    for title, links in trees.items():
        heading = drawing.part().text(words(title, SMALL_SIZE, bold=True), left - 9, -22, align="left")
        left = max(heading.right, _draw_tree(drawing, scheme, links, left)) + 44
    return drawing


def draw_tree(scheme: Scheme, links: Sequence[Link]) -> Drawing:
    """Any of the scheme's links that make no loop."""
    drawing = Drawing(f"{_('The scheme as a graph.')} {_in_words(links)}.")
    _draw_tree(drawing, scheme, links, 0)
    return drawing


def _in_words(links: Sequence[Link]) -> str:
    return ", ".join("{} {}–{}".format(link.label, *link.between) for link in links)


def _branches(links: Sequence[Link]) -> dict[int, dict[int, Link]]:
    """Each line's children, with the links to them. Every tree hangs from its centre."""
    neighbours: dict[int, dict[int, Link]] = defaultdict(dict)
    for link in links:
        first, second = link.between
        neighbours[first][second] = neighbours[second][first] = link
    children: dict[int, dict[int, Link]] = {line: {} for line in neighbours}
    while neighbours:
        for leaf in sorted((line for line, near in neighbours.items() if len(near) <= 1), reverse=True):
            for parent in neighbours.pop(leaf):
                children[parent][leaf] = neighbours[parent].pop(leaf)
    return children


def _draw_tree(drawing: Drawing, scheme: Scheme, links: Sequence[Link], left: float) -> float:
    """Grows rightwards from the tree's centre, a leaf to a row. Returns its right edge."""
    children = _branches(links)
    radius = number_radius(list(scheme.position))
    stride = 2 * radius + 22 + max(name_label(link).width for link in links)
    place: dict[int, Point] = {}
    leaves = count()

    def hang(line: int, x: float) -> float:
        rows = [hang(child, x + stride) for child in sorted(children[line])] or [
            next(leaves) * (2 * radius + 7)
        ]
        place[line] = x, (rows[0] + rows[-1]) / 2
        return place[line][1]

    for root in sorted(set(children).difference(*children.values())):
        hang(root, left)

    edges = ((parent, *branch) for parent, branches in children.items() for branch in branches.items())
    for parent, child, link in edges:
        (x0, y0), (x1, y1), colour = place[parent], place[child], ROLE_COLOUR[link.role]
        bend = x0 + radius + 12
        part = drawing.part(f"link:{link.name}", link.label)
        part.halo = Box(bend - 2, y1 - 15, x1 - radius, y1 + 4).corners
        route = [(x0, y0), (bend, y1), (x1, y1)]
        part.line(
            *route,
            colour=colour,
            width=1.2,
            dashes=(4, 2) if link.role in (Role.ALLOWANCE, Role.BLANK) else (),
        )
        if link.role is Role.CUT:
            outwards = link.between[1] == child
            part.arrowhead((x1 - radius if outwards else bend, y1), (x0 if outwards else x1, y1), colour, 7)
        part.text(name_label(link), (bend + x1 - radius) / 2, y1 - 5, colour)
    for node, (x, y) in place.items():
        part = drawing.part(f"line:{node}", _("line {number}", number=node))
        part.halo = Box(x, y, x, y).grown(radius + 3, radius + 3).corners
        draw_number(part, node, x, y, radius)
    return max(x for x, _y in place.values()) + radius
