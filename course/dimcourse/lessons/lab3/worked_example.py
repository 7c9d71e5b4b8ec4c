"""The worked example of lab 3, for any plan: the sizes are derived."""

from collections.abc import Iterator
from dataclasses import replace

from dimchain.display.tables import requirement
from dimchain.model.editing import with_changes
from dimchain.model.plan import Plan
from dimchain.sizes.decimals import show, to_decimal
from dimchain.sizes.iso import IsoClass, size_ranges
from dimchain.sizes.size import show_limits
from dimchain.solving.solution import Solution, Step
from dimchain.solving.solver import solve
from dimcourse.drawing import draw_chain, draw_scheme
from dimcourse.i18n import _
from dimcourse.reports.content import grade_table, stated, step_title, verdict, working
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
from dimcourse.tutor.chain_views import chain_scene, equation_of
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


def standard_tolerances() -> Table:
    """The part of ISO 286 that machined parts and their blanks need."""
    ranges = [row for row in size_ranges() if row[1] <= 500]
    return grade_table([str(grade) for grade in range(6, 18)], ranges)


def classed_and_rounded(plan: Plan, cut: str, letter: str, grade: int, step: float) -> Facts:
    """A size that an allowance decides, found again with an ISO class for its tolerance, and then rounded."""
    iso = IsoClass(letter, str(grade))
    exact, rounded = (
        solve(with_changes(replace(plan, round=None), {cut: {"tolerance": iso, "round": rounding}}))
        for rounding in (None, to_decimal(step))
    )
    chain = next(found.chain for found in exact.steps if found.unknown == cut)
    layer, size = exact.links[chain.closing], exact[cut]
    increasing = dict(chain.terms)[cut] > 0
    known = [(exact[name], ratio) for name, ratio in chain.terms if name != cut]
    terms = [
        (exact[layer.name].min, True),
        *((other.min if ratio > 0 else other.max, ratio < 0) for other, ratio in known),
    ]
    signed = " ".join(f"{'+' if added == increasing else '−'} {show(value)}" for value, added in terms)
    limit, deviation = (size.min, size.lower) if increasing else (size.max, size.upper)
    over, up_to = next(row for row in size_ranges() if size.nominal <= row[1])
    looked_up = _(
        "IT{grade}, over {over} up to {up_to} mm: {tolerance}",
        grade=grade,
        over=show(over),
        up_to=show(up_to),
        tolerance=show(size.tolerance),
    )
    nominal = f"{show(limit)} {'+' if deviation <= 0 else '−'} {show(abs(deviation))} = {show(size.nominal)}"
    rows: list[tuple[str, Inline]] = [
        (_("Equation"), equation_of(exact, chain)),
        (
            _("Smallest {link}", link=cut) if increasing else _("Largest {link}", link=cut),
            f"{signed.removeprefix('+ ')} = {show(limit)}",
        ),
        (_("Tolerance from the table"), looked_up),
        (_("Nominal for the class {name}", name=iso), nominal),
        (_("Rounded so that the allowance grows"), f"{show(size.nominal)} → {show(rounded[cut].nominal)}"),
        (_("The size for the sketch"), size_of(rounded[cut])),
        (_("{link}, from the rounded size", link=layer.label), show_limits(rounded[layer.name])),
    ]
    return Facts(rows)
