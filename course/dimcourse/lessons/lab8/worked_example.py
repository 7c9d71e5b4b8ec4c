"""The worked example of lab 8."""

from collections.abc import Iterator

from dimchain.solving.solution import Solution
from dimcourse.drawing import draw_scheme
from dimcourse.reports.content import step_title, working
from dimcourse.reports.document import Facts
from dimcourse.tutor.chain_views import chain_scene
from dimcourse.tutor.frames import Frame


def radial_frames(solution: Solution) -> Iterator[Frame]:
    radial = solution.radial
    assert radial and radial.scheme
    drawing = draw_scheme(radial.scheme)
    for step in radial.steps:
        yield Frame(
            step_title(radial, step),
            chain_scene(drawing, radial.scheme, step.chain),
            [Facts(working(radial, step))],
        )
