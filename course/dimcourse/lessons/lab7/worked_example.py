"""The worked example of lab 7."""

from collections.abc import Iterator, Mapping

from dimchain.display.tables import requirement
from dimchain.model.links import Role
from dimchain.model.plan import Plan
from dimchain.salvage import adapt
from dimchain.sizes.size import show_limits
from dimcourse.drawing import draw_scheme
from dimcourse.i18n import _
from dimcourse.reports.content import verdict
from dimcourse.reports.document import Inline, Paragraph, Table, name_of, size_of
from dimcourse.reports.salvage import paper_tables
from dimcourse.tutor.frames import Frame, Scene, link_ids


def paper_frames(plan: Plan, measured: Mapping[str, str]) -> Iterator[Frame]:
    found = adapt(plan, measured, "paper")
    scheme = found.solution.scheme
    assert scheme
    drawing = draw_scheme(scheme)
    failing = [name for problem in found.drawn.problems for name in problem.links]
    said = Paragraph(_("This is what the planned sizes give on this blank:"))
    layers: list[list[Inline]] = [
        [name_of(link), requirement(link), show_limits(found.drawn[link.name])]
        for link in scheme.with_role(Role.ALLOWANCE)
    ]
    table = Table([_("Allowance"), _("Required"), _("Achieved")], layers)
    yield Frame(
        _("The measured blank"),
        Scene(drawing, link_ids(measured), wrong=link_ids(failing)),
        [said, table, *verdict(found.drawn)],
    )
    for step in paper_tables(found):
        lit = [f"Z{line.number}" for row in step.rows for line in scheme.states(row[0])[1:]]
        yield Frame(
            step.title,
            Scene(drawing, link_ids(lit)),
            [*map(Paragraph, step.notes), Table(step.header, step.rows)],
        )
    rows: list[list[Inline]] = [
        [name_of(scheme[cut.name]), size_of(found.drawn[cut.name]), size_of(found.solution[cut.name])]
        for cut in plan.cuts
    ]
    blocks = [Table([_("Cut"), _("As planned"), _("Adapted")], rows), *verdict(found.solution)]
    yield Frame(
        _("6. Solve again, and check"), Scene(drawing, link_ids(cut.name for cut in plan.cuts)), blocks
    )
