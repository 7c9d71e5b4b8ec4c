"""The worked example of lab 1, for any plan: the scheme grows."""

from collections.abc import Collection, Iterator

from dimchain.model.links import Link, Role
from dimchain.model.scheme import Scheme
from dimcourse.drawing import draw_blank, draw_operation, draw_part, draw_scheme
from dimcourse.i18n import _
from dimcourse.reports.content import counts, operation_title
from dimcourse.reports.document import (
    Block,
    Facts,
    Paragraph,
    Picture,
    Pictures,
)
from dimcourse.tutor.chain_views import labels
from dimcourse.tutor.frames import Frame, Scene, line_ids, link_ids


def state_in_words(scheme: Scheme, number: int) -> str:
    line = scheme.lines[scheme.position[number]]
    if line.made_by:
        return _("face {face} as {cut} left it", face=line.face, cut=scheme[line.made_by].label)
    return _("face {face} of the blank", face=line.face)


def scheme_frames(scheme: Scheme) -> Iterator[Frame]:
    assert scheme.plan
    drawing = draw_scheme(scheme)
    undrawn = dict.fromkeys(link_ids((*scheme.links, *scheme.together)))

    def frame(title: str, new: Collection[Link], lines: Collection[int], *blocks: Block) -> Frame:
        for link in link_ids(new):
            del undrawn[link]
        return Frame(title, Scene(drawing, [*link_ids(new), *line_ids(lines)], list(undrawn)), blocks)

    part = Pictures([Picture(draw_part(scheme))])
    said = _(
        "Each face gets one line for every state that it passes through. Step on to see where the lines "
        "come from."
    )
    yield frame(_("The part and its lines"), (), (), Paragraph(said), part)
    for face in scheme.plan.faces:
        states = scheme.states(face.id)
        layers = [layer for line in states if line.made_by and (layer := scheme.allowance_of(line.made_by))]
        rows = [
            (_("line {number}", number=line.number), state_in_words(scheme, line.number)) for line in states
        ]
        if not layers:
            said = _("This face has only one state, so it has one line and no allowance.")
        elif face.looks == "left":
            said = _(
                "It looks left, so each cut moves it to the right. Between its lines lie the layers {names}.",
                names=labels(layers),
            )
        else:
            said = _(
                "It looks right, so each cut moves it to the left. Between its lines lie the layers {names}.",
                names=labels(layers),
            )
        yield frame(
            _("Face {face}", face=face.id),
            layers,
            [line.number for line in states],
            Facts(rows),
            Paragraph(said),
        )

    said = _("The drawing describes the finished part, so its sizes join the newest line of each face.")
    yield frame(_("Design sizes"), scheme.with_role(Role.DESIGN), (), Paragraph(said), part)
    said = _("The blank comes before any cut, so its sizes join the oldest lines.")
    blank = [link for link in (*scheme.components, *scheme.together) if not link.operation]
    yield frame(_("Blank sizes"), blank, (), Paragraph(said), Pictures([Picture(draw_blank(scheme))]))
    for operation in scheme.plan.facing_operations:
        sketch = Picture(
            draw_operation(scheme, operation.number), operation_title(operation.number, operation.name)
        )
        for cut in operation.cuts:
            link = scheme[cut.name]
            datum, new = link.between
            rows = [
                (_("Dot"), _("line {number}: {state}", number=datum, state=state_in_words(scheme, datum))),
                (_("Arrow"), _("line {number}: the new surface of face {face}", number=new, face=cut.face)),
            ]
            together = [
                pair
                for pair in scheme.together
                if pair.operation == operation.number and cut is operation.cuts[-1]
            ]
            yield frame(link.label, [link, *together], link.between, Facts(rows), Pictures([sketch]))
    said = _("There are as many requirements as sizes to find, and one line more. No line has two arrows.")
    yield frame(_("The check"), (), (), counts(scheme), Paragraph(said))
