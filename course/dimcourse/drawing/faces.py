"""The part from its faces alone, to click on: each face, and a plus wherever another can go."""

from collections.abc import Sequence

from dimchain.model.plan import Blank, Face, Plan
from dimcourse.drawing.canvas import Drawing
from dimcourse.drawing.labels import words, wrapped
from dimcourse.drawing.palette import MUTED, PAPER
from dimcourse.drawing.profile import Profile
from dimcourse.drawing.shapes import Box
from dimcourse.i18n import _

_HEIGHT = 50.0


def draw_faces(faces: Sequence[Face]) -> Drawing:
    drawing = Drawing(
        _("The part's faces, from the left: {faces}.", faces=", ".join(face.id for face in faces))
    )
    gap = max(44.0, 330 / (len(faces) - 1))
    x = {face.id: gap * index for index, face in enumerate(faces)}
    Profile(Plan(tuple(faces), (), Blank(()), ()), _HEIGHT).draw(drawing, x, 0, (0, max(x.values())))
    for index, (face, place) in enumerate(x.items()):
        part = drawing.part(f"face:{face}", _("face {face}", face=face))
        part.halo = Box(place - 11, -_HEIGHT - 4, place + 11, 22).corners
        part.line((place, -_HEIGHT - 4), (place, 6), colour=MUTED, width=0.5)
        part.text(wrapped(face, 11, 22, 1)[0], place, 18)
        if index:
            part = drawing.part(f"gap:{index}")
            part.halo = Box(place - gap / 2, 14, place - gap / 2, 14).grown(10, 10).corners
            part.circle((place - gap / 2, 14), 6.5, PAPER, MUTED)
            part.text(words("+", 10), place - gap / 2, 17.2, MUTED)
    return drawing
