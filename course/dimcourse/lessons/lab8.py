"""Lab 8's experiments, worked example and questions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from dimchain.decimals import show, to_decimal
from dimchain.plan import Plan
from dimchain.solution import Solution
from dimchain.solving import solve
from dimcourse.document import Block, Facts, Inline, Picture
from dimcourse.drawing import draw_chain, draw_scheme
from dimcourse.drawing.sections import draw_hardened_layer, draw_keyway, draw_off_centre
from dimcourse.i18n import _
from dimcourse.lessons.frames import Frame
from dimcourse.lessons.quiz import Question, question
from dimcourse.lessons.worked import chain_scene, equation_of
from dimcourse.reports.content import step_title, verdict, working


def off_centre(runout: float) -> Sequence[Block]:
    """A journal of Ø40 inside a turned one of Ø40.4, whose axis is half the runout away."""
    stock, shift = Decimal("0.2"), to_decimal(runout) / 2
    facts: list[tuple[str, Inline]] = [
        (_("Eccentricity"), f"e = {show(2 * shift)}/2 = {show(shift)}"),
        (_("Thinnest stock"), f"{show(stock)} − {show(shift)} = {show(stock - shift)}"),
        (_("Thickest stock"), f"{show(stock)} + {show(shift)} = {show(stock + shift)}"),
    ]
    return [Facts(facts, Picture(draw_off_centre(float(stock), float(shift))))]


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


def keyway(solution: Solution) -> Facts:
    return Facts(working(solution, solution.steps[0]), Picture(draw_keyway()))


def hardened_layer(solution: Solution) -> Facts:
    return Facts(working(solution, solution.steps[0]), Picture(draw_hardened_layer()))


def other_datum(plan: Plan, cut: str, runout: str, datum: str) -> Sequence[Block]:
    """A runout of the drawing when one cylinder is finished from another datum."""
    operations = tuple(
        replace(
            operation,
            diameters=tuple(
                replace(step, datum=datum) if step.name == cut else step for step in operation.diameters
            ),
        )
        for operation in plan.operations
    )
    radial = solve(replace(plan, operations=operations)).radial
    assert radial
    facts: list[tuple[str, Inline]] = [
        (_("Chain"), equation_of(radial, radial.step(runout).chain)),
        (_("Runout"), radial.tolerances[runout]),
    ]
    return [Facts(facts, Picture(draw_chain(radial, runout))), *verdict(radial)]


def questions() -> list[Question]:
    return [
        question(
            _("A dial gauge shows a runout of 0.08 mm. How far apart are the two axes?"),
            (
                _("0.04 mm"),
                _("In one turn the surface comes e nearer and goes e farther, so the gauge shows 2e."),
            ),
            (_("0.08 mm"), _("That is the whole swing of the gauge, which is twice the offset.")),
            (_("0.16 mm"), _("The runout is the larger of the two figures.")),
        ),
        question(
            _(
                "A bore's runout before grinding grows by 0.1 mm. What must happen to its diameter before "
                "grinding?"
            ),
            (
                _("It must be 0.1 mm smaller"),
                _("The eccentricity grows by 0.05, and so must the stock on each side."),
            ),
            (_("It must be 0.1 mm larger"), _("A bore has more stock when it is smaller.")),
            (
                _("It must be 0.05 mm smaller"),
                _("That is the change of the radius. The diameter changes twice as much."),
            ),
        ),
        question(
            _("Why does a diameter enter an allowance's chain with the ratio ½?"),
            (
                _("The allowance is on one side, between two radii"),
                _("So only half of the diameter's tolerance counts too."),
            ),
            (
                _("Half of the parts are above the mean"),
                _("The ratio is geometry, and has nothing to do with scatter."),
            ),
            (
                _("Only half of the part is drawn"),
                _("The half-section is a habit of drawing. The ratio holds however you draw it."),
            ),
        ),
    ]
