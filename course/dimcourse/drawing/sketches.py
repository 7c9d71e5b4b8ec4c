"""The part as drawn, the blank, and the workpiece in each operation.

Where the plan has diameters, they and the lengths are drawn to about one scale.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from dimchain.model.links import Link, Role
from dimchain.model.plan import Plan
from dimchain.model.scheme import Scheme
from dimchain.sizes.decimals import show
from dimchain.sizes.size import Size
from dimcourse.drawing.canvas import Drawing
from dimcourse.drawing.dimensions import Dimension, dimension, draw_dimension, in_rows, row_levels
from dimcourse.drawing.labels import Label, link_label, name_label, words, wrapped
from dimcourse.drawing.palette import INK, MUTED, NOTE, PAPER, ROLE_COLOUR
from dimcourse.drawing.profile import Profile, drawn_gaps, stoutness
from dimcourse.drawing.shapes import Box, Part
from dimcourse.i18n import _

_LONGEST = 270.0
_USUAL_RADIUS = 85.0  # of a stout part; a lab shows all its operations on one screen
_LARGEST_RADIUS = 125.0
_LEAST_GAP = 22.0  # holds a name on its dimension line, and a datum mark
_LEAST_STEP = 6.5
_LAYER = 9.0
_ROW = 21.0
_NOTE_ROW = 21.0


def draw_part(scheme: Scheme) -> Drawing:
    """The finished part with its design sizes."""
    plan = _plan(scheme)
    sketch = _Sketch(
        scheme, _("The part"), {face.id: [scheme.states(face.id)[-1].number] for face in plan.faces}
    )
    drawing = sketch.finish(scheme.with_role(Role.DESIGN), {})
    sketch.write_diameters()
    return drawing


def draw_blank(scheme: Scheme, sizes: Mapping[str, Size] | None = None, *, small: bool = False) -> Drawing:
    """The blank with its sizes: those of ``sizes`` once they are solved, or else as the plan states them."""
    states = {line.face: [line.number] for line in scheme.lines if not line.made_by}
    return _Sketch(scheme, _("The blank"), states, small).finish(scheme.with_role(Role.BLANK), sizes or {})


def draw_operation(
    scheme: Scheme, number: str, sizes: Mapping[str, Size] | None = None, *, small: bool = False
) -> Drawing:
    """The workpiece after one operation: cut faces bold, removed layers shaded, datums marked."""
    states = {line.face: [line.number] for line in scheme.lines if not line.made_by}
    for operation in _plan(scheme).operations:
        states = {face: numbers[-1:] for face, numbers in states.items()}
        for cut in operation.cuts:
            states.setdefault(cut.face, []).append(scheme[cut.name].between[1])
        if operation.number == number:
            sketch = _Sketch(scheme, _("Operation {number}", number=number), states, small)
            cuts = [scheme[cut.name] for cut in operation.cuts]
            drawing = sketch.finish(cuts, sizes or {})
            sketch.mark(cuts)
            return drawing
    raise KeyError(number)


def _plan(scheme: Scheme) -> Plan:
    if scheme.plan is None:
        raise ValueError("a bare scheme has no part to sketch")
    return scheme.plan


def _proportions(plan: Plan) -> tuple[list[float], float]:
    """The drawn gaps between the faces, and the drawn largest radius."""
    ratio = stoutness(plan)
    if ratio is None:
        return drawn_gaps(plan, _LONGEST, 32), 52.0
    gaps = drawn_gaps(plan, min(_LONGEST, _USUAL_RADIUS / ratio), _LEAST_GAP)
    # Widening the narrow steps has lengthened the part, so it grows taller too.
    return gaps, min(ratio * sum(gaps), _LARGEST_RADIUS)


def draw_datum(part: Part, x: float, y: float, outwards: float) -> None:
    part.polygon([(x, y), (x + outwards, y - 5), (x + outwards, y + 5)], PAPER, INK, 1.1)


def draw_cut_face(part: Part, x: float, low: float, high: float) -> None:
    part.line((x, low), (x, high), colour=ROLE_COLOUR[Role.CUT], width=3.6)


class _Sketch:
    """``states`` holds each existing face's lines, oldest first; the axis is y = 0.

    A ``small`` sketch is for the chart: not to scale, and with names alone, as the values have their own column.
    """

    def __init__(
        self, scheme: Scheme, title: str, states: Mapping[str, Sequence[int]], small: bool = False
    ) -> None:
        self.plan, self.states, self.small = _plan(scheme), states, small
        self.drawing = Drawing(title)
        gaps, height = ([17.0] * (len(self.plan.faces) - 1), 30.0) if small else _proportions(self.plan)
        layer = _LAYER / 2 if small else _LAYER
        self.profile = Profile(self.plan, height, list(states), _LEAST_STEP * (0.7 if small else 1))
        self.face_of = {number: face for face, numbers in states.items() for number in numbers}
        self.x: dict[int, float] = {}
        place = 0.0
        for face, gap in zip(self.plan.faces, [*gaps, 0], strict=True):
            numbers = sorted(states.get(face.id, ()))
            self.x |= {number: place + layer * index for index, number in enumerate(numbers)}
            place += gap + layer * max(0, len(numbers) - 1)
        self.newest = {face: self.x[numbers[-1]] for face, numbers in states.items()}

    def finish(self, links: Sequence[Link], sizes: Mapping[str, Size]) -> Drawing:
        drawing, profile = self.drawing, self.profile
        for face, numbers in self.states.items():
            for old, new in pairwise(numbers):
                profile.draw_layer(drawing, face, (self.x[old], self.x[new]), 0, f"layer:Z{new}")
        profile.draw(drawing, self.newest, 0, (min(self.x.values()), max(self.x.values())))
        room = min([*(after - before - 1 for before, after in pairwise(sorted(self.newest.values()))), 28])
        for face, place in self.newest.items():
            part = drawing.part(f"face:{face}", _("face {face}", face=face))
            part.line((place, 2), (place, 7), colour=MUTED, width=0.6)
            part.halo = part.text(wrapped(face, 10, room, 1)[0], place, 18, MUTED).grown(5, 2).corners

        shown = {link.name: sizes.get(link.name, link.size) for link in links}
        spans = {link.name: (self.x[link.between[0]], self.x[link.between[1]]) for link in links}
        labels = {
            link.name: name_label(link) if self.small else link_label(link, shown[link.name])
            for link in links
        }
        # A label that is wider than its line leaves its name there, and is written out in a framed note.
        noted = [
            link
            for link in links
            if labels[link.name].width > abs(spans[link.name][1] - spans[link.name][0]) - 4
            and labels[link.name] != name_label(link)
        ]

        def placed_label(link: Link) -> Dimension:
            start, end = spans[link.name]
            # Longer sizes stand higher, so only their extension lines pass this label.
            passing = [x for a, b in spans.values() if abs(a - b) > abs(start - end) for x in (a, b)]
            return dimension(
                link, start, end, name_label(link) if link in noted else labels[link.name], passing
            )

        rows = in_rows(map(placed_label, links))
        rises = [0, *row_levels(rows, 16 if self.small else _ROW)]
        placed = [
            (item, -max(profile.heights) - (8 if self.small else 14) - rise)
            for row, rise in zip(rows, rises, strict=False)
            for item in row
        ]
        extensions = drawing.part()
        for item, y in placed:
            for end in item.link.between:
                start = -profile.span(self.face_of[end])[1]
                extensions.line((self.x[end], start), (self.x[end], y - 3), colour=MUTED, width=0.5)
        parts = {item.link.name: draw_dimension(drawing, item, y, backing=PAPER) for item, y in placed}
        notes = [labels[link.name] for link in noted]
        highest = min((y - item.headroom for item, y in placed), default=0)
        for link, (x, y) in zip(noted, self.note_places(notes, highest), strict=True):
            part, colour = parts[link.name], ROLE_COLOUR[link.role]
            part.text(labels[link.name], x, y, colour, align="left")
            frame = Box(x - 4, y - 13, x + labels[link.name].width + 4, y + 5)
            part.polygon(frame.corners, NOTE, colour, 0.9)
        drawing.alt += ". " + "; ".join(
            _(
                "{name} from face {first} to face {second}",
                name=f"{link.label} {shown[link.name] or link.tolerance or ''}".strip(),
                first=self.face_of[link.between[0]],
                second=self.face_of[link.between[1]],
            )
            for link in links
        )
        return drawing

    def note_places(self, notes: Sequence[Label], highest: float) -> list[tuple[float, float]]:
        """In a column beside a tall part, or else in rows over the ``highest`` dimension, where sizes are looked for."""
        left, right = min(self.x.values()), max(self.x.values())
        top = max(self.profile.heights)
        if len(notes) * _NOTE_ROW <= top and all(right - left + note.width < _LONGEST for note in notes):
            edge = max(right, self.profile.outline(self.newest, 0)[-1][0]) + 16
            return [(edge, 12 - top + _NOTE_ROW * index) for index in range(len(notes))]
        places, x, y = [], left, highest - 24
        for note in notes:
            if x > left and x + note.width > right:
                x, y = left, y - _NOTE_ROW
            places.append((x, y))
            x += note.width + 14
        return places

    def mark(self, cuts: Sequence[Link]) -> None:
        """A bold line on each surface that the operation leaves, and a datum mark on those that it starts from."""
        part, made = self.drawing.part(), {cut.between[1] for cut in cuts}
        for face in dict.fromkeys(self.face_of[number] for number in sorted(made)):
            low, high = self.profile.span(face)
            draw_cut_face(part, self.newest[face], -low, -high)
        for number in sorted({cut.between[0] for cut in cuts} - made):
            datum = next(face for face in self.plan.faces if face.id == self.face_of[number])
            y, outwards = -sum(self.profile.span(datum.id)) / 2, -10 if datum.looks == "left" else 10
            draw_datum(part, self.x[number], y, outwards)

    def write_diameters(self) -> None:
        part = self.drawing.part()
        for index, (left, right) in enumerate(pairwise(self.plan.faces)):
            diameter = (left.diameter if left.looks == "left" else None) or (
                right.diameter if right.looks == "right" else None
            )
            room = self.newest[right.id] - self.newest[left.id] - 3
            offers = [words(f"Ø{show(diameter)}", size) for size in (8, 6.8)] if diameter else []
            if label := next((offer for offer in offers if offer.width < room), None):
                middle = (self.newest[left.id] + self.newest[right.id]) / 2
                part.text(
                    label,
                    middle,
                    3 - (self.profile.heights[index + 1] + self.profile.bore) / 2,
                    backing=PAPER,
                )
