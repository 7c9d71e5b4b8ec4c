"""A chain's contour as it is drawn by hand: links joined end to end, with a new row at each turn of the walk."""

from collections.abc import Sequence
from itertools import pairwise

from dimchain.model.scheme import Scheme
from dimcourse.drawing.canvas import Drawing
from dimcourse.drawing.dimensions import ROW, dimension, draw_dimension, draw_number, number_radius
from dimcourse.drawing.labels import SMALL_SIZE, scheme_label, words
from dimcourse.drawing.palette import FAINT, HIGHLIGHT, INK
from dimcourse.i18n import _


def draw_contour(scheme: Scheme, closing: str, walked: Sequence[str], *, small: bool = False) -> Drawing:
    """The closing link and the links ``walked`` from one of its ends. No other line is drawn or given space.

    A ``small`` one is for the printed chart, where height is scarce.
    """
    links = [scheme[name] for name in (closing, *walked)]
    first, second = scheme.ends(links[0])
    stops = [first, second] if not walked or second in links[1].between else [second, first]
    for link in links[1:]:
        stops.append(link.between[link.between[0] == stops[-1]])
    is_closed = stops[-1] == stops[0]
    names = " → ".join(link.label for link in links)
    drawing = Drawing(
        _("Closed contour: {links}", links=names) if is_closed else _("Contour so far: {links}", links=names)
    )

    room, row = (4, 14.5) if small else (22, ROW)
    labels = [scheme_label(scheme, link, brackets=True) for link in links]
    numbers = sorted(set(stops), key=scheme.position.__getitem__)
    radius, x = number_radius(numbers), dict[int, float]()
    for number in numbers:
        reaches = (
            x[end] + label.width + room
            for link, label in zip(links, labels, strict=True)
            for end in link.between
            if number in link.between and end in x
        )
        x[number] = max(
            [*reaches, *(place + (17 if small else 2 * radius + 6) for place in x.values())], default=0.0
        )
    rightwards = [x[there] > x[here] for here, there in pairwise(stops)]
    levels = [row]
    for before, after in pairwise(rightwards):
        levels.append(levels[-1] + row * (before != after))

    part = drawing.part()
    for number, place in x.items():
        met = [level for level, link in zip(levels, links, strict=True) if number in link.between]
        part.line((place, 2), (place, max(met)), colour=FAINT, width=0.6)
        part.line((place, min(met)), (place, max(met)), colour=INK, width=1.2)
        if small:
            part.text(words(str(number), SMALL_SIZE), place, 0)
        else:
            draw_number(part, number, place, -6, radius)
    if walked and not is_closed:
        part.circle((x[stops[-1]], levels[-1]), 6, HIGHLIGHT, INK)  # where the walker stands
    for link, label, level in zip(links, labels, levels, strict=True):
        start, end = (x[number] for number in link.between)
        # Unnamed, so that a page never takes it for the scheme's own link.
        draw_dimension(drawing, dimension(link, start, end, label, x.values()), level).id = ""
    return drawing
