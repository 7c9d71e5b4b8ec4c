"""The part as drawn, the blank, and the workpiece in each operation."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from dimchain.model.links import Link, Role
from dimchain.model.plan import Plan
from dimchain.model.scheme import Scheme
from dimchain.sizes.decimals import show
from dimchain.sizes.size import Size
from dimcourse.drawing.canvas import Drawing
from dimcourse.drawing.dimensions import Dimension, dimension, draw_dimension, in_rows, row_levels
from dimcourse.drawing.labels import link_label, words, wrapped
from dimcourse.drawing.palette import INK, MUTED, PAPER, ROLE_COLOUR
from dimcourse.drawing.profile import Profile, drawn_gaps
from dimcourse.i18n import _

_HEIGHT = 52.0
_LAYER = 11.0
_ROW = 21.0


def draw_part(scheme: Scheme) -> Drawing:
    """The finished part with its design sizes."""
    plan = _plan(scheme)
    sketch = _Sketch(
        scheme, _("The part"), {face.id: [scheme.states(face.id)[-1].number] for face in plan.faces}
    )
    drawing = sketch.finish(scheme.with_role(Role.DESIGN), {})
    sketch.write_diameters()
    return drawing


def draw_blank(scheme: Scheme, sizes: Mapping[str, Size] | None = None) -> Drawing:
    """The blank with its sizes: those of ``sizes`` once they are solved, or else as the plan states them."""
    states = {line.face: [line.number] for line in scheme.lines if not line.made_by}
    return _Sketch(scheme, _("The blank"), states).finish(scheme.with_role(Role.BLANK), sizes or {})


def draw_operation(scheme: Scheme, number: str, sizes: Mapping[str, Size] | None = None) -> Drawing:
    """The workpiece after one operation: cut faces bold, removed layers shaded, datums marked."""
    states = {line.face: [line.number] for line in scheme.lines if not line.made_by}
    for operation in _plan(scheme).operations:
        states = {face: numbers[-1:] for face, numbers in states.items()}
        for cut in operation.cuts:
            states.setdefault(cut.face, []).append(scheme[cut.name].between[1])
        if operation.number == number:
            sketch = _Sketch(scheme, _("Operation {number}", number=number), states)
            cuts = [scheme[cut.name] for cut in operation.cuts]
            drawing = sketch.finish(cuts, sizes or {})
            sketch.mark(cuts)
            return drawing
    raise KeyError(number)


def _plan(scheme: Scheme) -> Plan:
    if scheme.plan is None:
        raise ValueError("a bare scheme has no part to sketch")
    return scheme.plan


class _Sketch:
    """``states`` holds each existing face's lines, oldest first; the axis is y = 0."""

    def __init__(self, scheme: Scheme, title: str, states: Mapping[str, Sequence[int]]) -> None:
        self.plan, self.states = _plan(scheme), states
        self.drawing = Drawing(title)
        self.profile = Profile(self.plan, _HEIGHT, list(states))
        self.face_of = {number: face for face, numbers in states.items() for number in numbers}
        self.x: dict[int, float] = {}
        place = 0.0
        for face, gap in zip(self.plan.faces, [*drawn_gaps(self.plan, 270, 32), 0], strict=True):
            numbers = sorted(states.get(face.id, ()))
            self.x |= {number: place + _LAYER * index for index, number in enumerate(numbers)}
            place += gap + _LAYER * max(0, len(numbers) - 1)
        self.newest = {face: self.x[numbers[-1]] for face, numbers in states.items()}

    def finish(self, links: Sequence[Link], sizes: Mapping[str, Size]) -> Drawing:
        drawing, profile = self.drawing, self.profile
        for face, numbers in self.states.items():
            for old, new in pairwise(numbers):
                profile.draw_layer(drawing, face, (self.x[old], self.x[new]), 0, f"layer:Z{new}")
        profile.draw(drawing, self.newest, 0, (min(self.x.values()), max(self.x.values())))
        for face, place in self.newest.items():
            part = drawing.part(f"face:{face}", _("face {face}", face=face))
            part.line((place, 2), (place, 7), colour=MUTED, width=0.6)
            part.halo = part.text(wrapped(face, 10, 28, 1)[0], place, 18, MUTED).grown(5, 2).corners

        shown = {link.name: sizes.get(link.name, link.size) for link in links}
        spans = {link.name: (self.x[link.between[0]], self.x[link.between[1]]) for link in links}

        def placed_label(link: Link) -> Dimension:
            start, end = spans[link.name]
            # Longer sizes stand higher, so only their extension lines pass this label.
            passing = [x for a, b in spans.values() if abs(a - b) > abs(start - end) for x in (a, b)]
            return dimension(link, start, end, link_label(link, shown[link.name]), passing)

        rows = in_rows(map(placed_label, links))
        rises = [0, *row_levels(rows, _ROW)]
        placed = [
            (item, -_HEIGHT - 14 - rise) for row, rise in zip(rows, rises, strict=False) for item in row
        ]
        extensions = drawing.part()
        for item, y in placed:
            for end in item.link.between:
                start = -profile.span(self.face_of[end])[1]
                extensions.line((self.x[end], start), (self.x[end], y - 3), colour=MUTED, width=0.5)
        for item, y in placed:
            draw_dimension(drawing, item, y, backing=PAPER)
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

    def mark(self, cuts: Sequence[Link]) -> None:
        """A bold line on each surface that the operation leaves, and a datum mark on those that it starts from."""
        part, made = self.drawing.part(), {cut.between[1] for cut in cuts}
        for face in dict.fromkeys(self.face_of[number] for number in sorted(made)):
            low, high = self.profile.span(face)
            part.line(
                (self.newest[face], -low), (self.newest[face], -high), colour=ROLE_COLOUR[Role.CUT], width=3.6
            )
        for number in sorted({cut.between[0] for cut in cuts} - made):
            datum = next(face for face in self.plan.faces if face.id == self.face_of[number])
            y, outwards = -sum(self.profile.span(datum.id)) / 2, -10 if datum.looks == "left" else 10
            x = self.x[number]
            part.polygon([(x, y), (x + outwards, y - 5), (x + outwards, y + 5)], PAPER, INK, 1.1)

    def write_diameters(self) -> None:
        part = self.drawing.part()
        for index, (left, right) in enumerate(pairwise(self.plan.faces)):
            diameter = (left.diameter if left.looks == "left" else None) or (
                right.diameter if right.looks == "right" else None
            )
            label = words(f"Ø{show(diameter)}", 8) if diameter else None
            if label and label.width + 6 < self.newest[right.id] - self.newest[left.id]:
                middle = (self.newest[left.id] + self.newest[right.id]) / 2
                part.text(
                    label,
                    middle,
                    3 - (self.profile.heights[index + 1] + self.profile.bore) / 2,
                    backing=PAPER,
                )
