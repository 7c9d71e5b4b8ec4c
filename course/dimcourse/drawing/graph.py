"""The scheme as a graph: lines are nodes, and the links make two trees over them."""

from collections.abc import Sequence

from dimchain.links import Link, Role
from dimchain.scheme import Scheme
from dimcourse.drawing.canvas import Box, Drawing, Point
from dimcourse.drawing.dimensions import draw_number, number_radius
from dimcourse.drawing.labels import SMALL_SIZE, name_label, words
from dimcourse.i18n import _
from dimcourse.palette import ROLE_COLOUR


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


def _draw_tree(drawing: Drawing, scheme: Scheme, links: Sequence[Link], left: float) -> float:
    """Grows rightwards from the tree's centre, a leaf to a row. Returns its right edge."""
    import networkx as nx

    graph = nx.Graph()
    graph.add_edges_from((*link.between, {"link": link}) for link in links)
    radius = number_radius(list(scheme.position))
    stride = 2 * radius + 22 + max(name_label(link).width for link in links)
    tree = nx.DiGraph()
    place: dict[int, Point] = {}
    leaves = 0
    for group in nx.connected_components(graph):
        root = min(nx.center(graph.subgraph(group)))
        tree.update(nx.bfs_tree(graph, root, sort_neighbors=sorted))
        depth = nx.shortest_path_length(tree, root)
        for node in nx.dfs_postorder_nodes(tree, root):
            rows = [place[child][1] for child in tree[node]] or [leaves * (2 * radius + 7)]
            leaves += not tree[node]
            place[node] = left + stride * depth[node], (rows[0] + rows[-1]) / 2

    for parent, child in tree.edges:
        link = graph[parent][child]["link"]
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
