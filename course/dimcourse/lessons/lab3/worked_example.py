"""The worked example of lab 3, for any plan: the sizes are derived."""

from collections.abc import Iterator

from dimchain.display.tables import requirement
from dimchain.solving.solution import Solution, Step
from dimcourse.drawing import draw_chain, draw_scheme
from dimcourse.i18n import _
from dimcourse.reports.content import stated, step_title, verdict, working
from dimcourse.reports.document import (
    Facts,
    Inline,
    Paragraph,
    Picture,
    Pictures,
    Table,
    name_of,
    size_of,
)
from dimcourse.tutor.chain_views import chain_scene
from dimcourse.tutor.frames import Frame, Scene


def solving_frames(solution: Solution) -> Iterator[Frame]:
    """Two frames for a chain: its equation, and then its numbers."""
    scheme = solution.scheme
    assert scheme
    drawing = draw_scheme(scheme)
    for step in solution.steps:
        scene, title, rows = (
            chain_scene(drawing, scheme, step.chain),
            step_title(solution, step),
            working(solution, step),
        )
        said = Paragraph(
            _("Going round the loop brings you back to the start, so the signed links add up to zero.")
        )
        drawn = Pictures([Picture(draw_chain(solution, step.closing))])
        yield Frame(title, scene, [Facts(rows[:2]), said, _givens(solution, step), drawn])
        alarms = [
            Paragraph(problem.message, alarming=True)
            for problem in solution.problems
            if step.closing in problem.links
        ]
        yield Frame(title, scene, [Facts(rows), *alarms])
    yield Frame(_("Result"), Scene(drawing), verdict(solution))


def _givens(solution: Solution, step: Step) -> Table:
    """All that a reader needs to work the chain out before the next frame does."""
    closing = solution.links[step.closing]
    columns: list[tuple[Inline, Inline]] = [
        (name_of(closing), size_of(closing.size) if closing.size else requirement(closing))
    ]
    for link in map(solution.links.__getitem__, step.chain.names):
        open_value = _("tolerance: {stated}", stated=stated(link))
        columns.append(
            (name_of(link), open_value if link.name in step.unknowns else size_of(solution[link.name]))
        )
    return Table([], list(zip(*columns, strict=True)))
