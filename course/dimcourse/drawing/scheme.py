"""The dimension scheme: the part with its layers, a numbered line for each state of each face,
the closing links, and the operations' sizes in rows with the last operation on top."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from dimchain.model.links import Link, Role
from dimchain.model.radial import RadialScheme
from dimchain.model.scheme import Scheme
from dimcourse.drawing.canvas import Drawing
from dimcourse.drawing.diameters import datum_name
from dimcourse.drawing.dimensions import (
    ROW,
    Dimension,
    dimension,
    draw_dimension,
    draw_number,
    in_rows,
    number_radius,
    row_levels,
)
from dimcourse.drawing.labels import SMALL_SIZE, name_label, scheme_label, words, wrapped
from dimcourse.drawing.palette import BAND, FAINT, INK, MUTED
from dimcourse.drawing.profile import Profile, drawn_gaps
from dimcourse.drawing.shapes import Box, Part
from dimcourse.i18n import _

_PART_HEIGHT = 58.0
_CAPTIONS = 112.0


class _Band(NamedTuple):
    operation: str | None  # None for the closing links, and empty for the blank
    title: str
    subtitle: str
    rows: list[list[Dimension]]


def draw_scheme(scheme: Scheme, line_names: Mapping[int, str] | None = None) -> Drawing:
    """``line_names`` are written under the lines, for those who know them by other labels."""
    if isinstance(scheme, RadialScheme):
        line_names = {line.number: datum_name(line.face) for line in scheme.lines}
    x = _line_places(scheme, line_names or {})
    return _sheet(scheme, x, list(_bands(scheme, x)), line_names or {}, captions=True, section=True)


def draw_scheme_compact(scheme: Scheme) -> Drawing:
    """Without the operations' captions, to stand beside something else."""
    x = _line_places(scheme, {})
    return _sheet(scheme, x, list(_bands(scheme, x)), {}, captions=False, section=True)


def draw_scheme_strip(scheme: Scheme, operation: str | None) -> Drawing:
    """One row of the chart: an operation's sizes, the blank's (""), or the part with the closing links (None).

    The lines stand as close as their numbers allow, so that the chart fits one sheet.
    """
    pitch = 2 * number_radius(list(scheme.position)) + 0.5
    x = {line.number: pitch * index for index, line in enumerate(scheme.lines)}
    bands = [band for band in _bands(scheme, x) if band.operation == operation]
    return _sheet(scheme, x, bands, {}, captions=False, section=operation is None)


def _sheet(
    scheme: Scheme,
    x: Mapping[int, float],
    bands: Sequence[_Band],
    line_names: Mapping[int, str],
    *,
    captions: bool,
    section: bool,
) -> Drawing:
    links = (item.link for band in bands for row in band.rows for item in row)
    drawing = Drawing(
        _(
            "Dimension scheme with {lines} lines. Its links, by their lines: {links}.",
            lines=len(x),
            links="; ".join("{} {}–{}".format(link.label, *link.between) for link in links),
        )
    )
    radius = number_radius(list(x))
    left, right = min(x.values()) - 16, max(x.values()) + 16
    numbers_y = 10 + radius
    y = numbers_y + radius + 2
    placed: list[tuple[Dimension, float]] = []
    for index, band in enumerate(bands):
        levels = row_levels(band.rows, ROW)
        height = max(levels, default=0) + 5
        part = drawing.part()
        part.polygon(
            Box(left - _CAPTIONS * captions, y, right, y + height).corners,
            BAND if captions and index % 2 == 0 else None,
        )
        if captions:
            _write_caption(part, band, left - _CAPTIONS + 4, y + height / 2 + 3)
        placed += [
            (item, y + level - 1) for level, row in zip(levels, band.rows, strict=True) for item in row
        ]
        y += height

    tops = _draw_part(drawing, scheme, x) if section else {}
    for number, place in x.items():
        part = drawing.part(f"line:{number}", _("line {number}", number=number))
        part.halo = Box(place - radius - 1, numbers_y - radius - 2, place + radius + 1, y).corners
        is_axis = isinstance(scheme, RadialScheme) and number <= scheme.axes
        part.line(
            (place, tops.get(number, numbers_y)),
            (place, y),
            colour=MUTED if is_axis else FAINT,
            width=0.6,
            dashes=(12, 3, 2, 3) * is_axis,
        )
        draw_number(part, number, place, numbers_y, radius)
        if line_names:
            part.text(words(line_names[number], 8), place, y + 10, MUTED)
    for item, level in placed:
        draw_dimension(drawing, item, level)
    return drawing


def _write_caption(part: Part, band: _Band, x: float, middle: float) -> None:
    x = part.text(words(band.title, SMALL_SIZE, bold=True), x, middle, INK, "left").right + 5
    notes = wrapped(
        band.subtitle, 8, _CAPTIONS - 6 - words(band.title, SMALL_SIZE, bold=True).width, len(band.rows) + 1
    )
    for index, note in enumerate(notes):
        part.text(note, x, middle + 9.5 * (index - (len(notes) - 1) / 2), MUTED, "left")


def _line_places(scheme: Scheme, line_names: Mapping[int, str]) -> dict[int, float]:
    layers = {frozenset(link.between) for link in scheme.with_role(Role.ALLOWANCE)}
    widest = max((name_label(link).width for link in scheme.with_role(Role.ALLOWANCE)), default=0)
    named = max((words(name, 8).width + 3 for name in line_names.values()), default=0)
    thin = max(2 * number_radius(list(scheme.position)) + 4, min(widest + 4, 40), named)
    gaps = iter(drawn_gaps(scheme.plan, 230, thin + 16) if scheme.plan else ())
    x = {scheme.lines[0].number: 0.0}
    for before, line in pairwise(scheme.lines):
        is_layer = (
            before.face == line.face if scheme.plan else frozenset((before.number, line.number)) in layers
        )
        is_layer |= isinstance(scheme, RadialScheme) and line.number <= scheme.axes
        x[line.number] = x[before.number] + (thin if is_layer else next(gaps, thin + 26))
    return x


def _bands(scheme: Scheme, x: Mapping[int, float]) -> Iterator[_Band]:
    def drawn(link: Link) -> Dimension:
        return dimension(link, x[link.between[0]], x[link.between[1]], scheme_label(scheme, link), x.values())

    def made_together(operation: str) -> list[list[Dimension]]:
        pairs = [link for link in scheme.together if link.operation == operation]
        label = words(_("together"), 8, italic=True)
        return in_rows(
            dimension(link, x[link.between[0]], x[link.between[1]], label, x.values()) for link in pairs
        )

    for title, roles in ((_("Allowances"), [Role.ALLOWANCE]), (_("Drawing"), [Role.DESIGN, Role.RUNOUT])):
        if links := scheme.with_role(*roles):
            yield _Band(None, title, "", in_rows(map(drawn, links)))
    in_blank = [link for link in scheme.components if link.role is not Role.CUT and not link.operation]
    made = [link for link in scheme.components if link not in in_blank]
    for number, cuts in groupby(reversed(made), key=lambda link: link.operation):
        # An eccentricity ends where its diameter starts, so the two share a row.
        rows: list[list[Dimension]] = []
        for cut in cuts:
            if cut.role is not Role.ECCENTRICITY:
                rows.append([])
            rows[-1].append(drawn(cut))
        title = wrapped(number, SMALL_SIZE, 44, 1)[0].runs[0].text if number else _("Operations")
        yield _Band(number, title, scheme.operation_names.get(number, ""), rows + made_together(number))
    if in_blank:
        yield _Band(
            "", _("Blank"), "", in_rows(map(drawn, in_blank)) + (made_together("") if scheme.plan else [])
        )


def _draw_part(drawing: Drawing, scheme: Scheme, x: Mapping[int, float]) -> dict[int, float]:
    """The section with its layers, standing on y = 0. Returns where each line starts."""
    if scheme.plan is None:
        return {}
    profile = Profile(scheme.plan, _PART_HEIGHT)
    states = {face.id: [line.number for line in scheme.states(face.id)] for face in scheme.plan.faces}
    for face, numbers in states.items():
        for old, new in pairwise(numbers):
            profile.draw_layer(drawing, face, (x[old], x[new]), 0, f"layer:Z{new}")
    profile.draw(
        drawing,
        {face: x[numbers[-1]] for face, numbers in states.items()},
        0,
        (min(x.values()), max(x.values())),
    )
    for face, numbers in states.items():
        part = drawing.part(f"face:{face}", _("face {face}", face=face))
        middle = (x[numbers[0]] + x[numbers[-1]]) / 2
        label = wrapped(face, 10, abs(x[numbers[0]] - x[numbers[-1]]) + 32, 1)[0]
        part.halo = part.text(label, middle, -profile.span(face)[1] - 5, MUTED).grown(4, 2).corners
    return {number: -profile.span(face)[0] for face, numbers in states.items() for number in numbers}
