"""What stands beside the steps of labs 2 and 3: the chart so far, the chain's contour, and rows of ISO 286."""

from collections.abc import Sequence
from functools import lru_cache

from markupsafe import Markup

from dimchain.model.links import Role
from dimchain.sizes.decimals import show
from dimchain.sizes.iso import IsoClass
from dimcourse.drawing import draw_contour
from dimcourse.i18n import _
from dimcourse.lessons.lab2.walking import WalkLoop
from dimcourse.lessons.lab3.limits import FindLimits
from dimcourse.lessons.lab3.size import WriteSize
from dimcourse.lessons.labs import LABS
from dimcourse.lessons.own_chart import Row, chain_of, own_rows
from dimcourse.reports.chart import column_titles, required
from dimcourse.reports.document import Block, Cell, Inline, Table, name_of, size_of
from dimcourse.reports.html import HtmlWriter
from dimcourse.tutor.chain_views import equation_of
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Outcome
from dimcourse.tutor.whole import Whole

_LABS = ("lab2", "lab3")


class Beside:
    titles = staticmethod(column_titles)

    def __init__(self, progress: Progress, current: Outcome | None) -> None:
        self.progress, self.study = progress, progress.study
        # Of a whole chain only the first small step counts, since the later ones would give the chain away.
        self.current = current.task.parts[0] if current and isinstance(current.task, Whole) else current
        # Lab 2 leaves lab 3's answers out, since judging them would slow every step.
        names = _LABS[: _LABS.index(progress.lab.id) + 1] if progress.lab.id in _LABS else ()
        self.filled = own_rows(*(Progress(LABS[name], self.study, progress.work) for name in names))
        self.newest = self._newest()

    def _newest(self) -> str | None:
        """The chain of the last answer before this step."""
        closing = None
        for outcome in self.progress.parts if self.filled else ():
            if not outcome.settled:
                break
            closing = step.closing if (step := chain_of(outcome)) else closing
        return closing

    def rows(self) -> list[tuple[Markup, bool]]:
        """Each row's cells, and whether it is the newest."""
        return [(_html(self.study, row), closing == self.newest) for closing, row in self.filled.items()]

    def contour(self) -> Markup:
        """The present chain as far as it is walked; between two chains, the one that was just closed."""
        if self.progress.lab.id not in _LABS:
            return Markup()
        step = chain_of(self.current) if self.current else None
        row = self.filled.get(step.closing if step else self.newest or "")
        # Lab 3 lights the chain on the scheme, even for one who has passed lab 2 over.
        is_given = self.progress.lab.id == "lab3"
        if self.current and isinstance(self.current.task, WalkLoop):
            hidden = (f for f in self.current.task.fields(self.current.last) if f.name == "walked")
            closing, walked = self.current.task.closing.name, next(hidden).value.splitlines()
        elif step and is_given:
            closing, walked = step.closing, list(step.chain.names)
        elif row and row.is_walked:
            closing, walked = row.step.closing, self._as_walked(row)
        else:
            return Markup()
        return _contour(self.study, closing, tuple(walked))

    def _as_walked(self, row: Row) -> list[str]:
        """From the end at which the student started, so that the picture does not turn over as it closes."""
        names = list(row.step.chain.names)
        walks = (
            o for o in self.progress.settled if isinstance(o.task, WalkLoop) and o.task.found is row.step
        )
        return names[::-1] if any(walk.last.get("next") == names[0] for walk in walks) else names

    def grades(self, givens: Sequence[Block]) -> list[Block]:
        """The variant's row of ISO 286 for a size with a class, unless the step gives one itself."""
        task = self.current.task if self.current else None
        if not isinstance(task, FindLimits | WriteSize) or not isinstance(task.unknown.tolerance, IsoClass):
            return []
        grade = f"IT{task.unknown.tolerance.grade}"

        def holding(blocks: Sequence[Block]) -> list[Block]:
            tables = (block for block in blocks if isinstance(block, Table))
            return [Table(table.header, [row]) for table in tables for row in table.rows if row[0] == grade]

        return [] if holding(givens) else holding(self.study.data[-1:])


@lru_cache(maxsize=4)
def _contour(study: Study, closing: str, walked: tuple[str, ...]) -> Markup:
    """A study is of one language."""
    return Markup(f'<div class="dc-contour">{draw_contour(study.scheme, closing, walked).svg}</div>')


@lru_cache(maxsize=64)
def _html(study: Study, row: Row) -> Markup:
    """An answer changes one row, so the others are not set again."""
    return Markup("".join(map(HtmlWriter().cell, _cells(study, row))))


def _cells(study: Study, row: Row) -> list[Inline | Cell]:
    """The ten columns, with the three that hold pictures in print said in words."""
    scheme, closing = study.scheme, study.scheme[row.step.closing]
    face = {line.number: line.face for line in scheme.lines}
    sought = [scheme[name] for name in row.step.unknowns if row.is_named]
    limits = f"{show(row.limits[0])}…{show(row.limits[1])}" if row.limits else ""
    if row.limits and row.step.unknown:  # only the largest was asked
        limits = f"max {show(row.limits[1])}"
    is_allowance = closing.role is Role.ALLOWANCE
    return [
        Cell([link.operation or _("Blank") for link in sought]),
        Cell([f"{face[link.between[0]]} → {face[link.between[1]]}" for link in sought]),
        Cell(["{}–{}".format(*link.between) for link in sought]),
        " → ".join(map(str, row.step.chain.lines)) if row.is_walked else "",
        Cell([name_of(link) for link in sought] or [_("check") if row.is_named else ""]),
        Cell([name_of(closing), required(closing), *([f"× {_('wrong')}"] if row.is_wrong else [])]),
        equation_of(study.solution, row.equation) if row.equation else "",
        "" if row.tolerance is None else row.tolerance,
        size_of(row.size)
        if row.size
        else f"[{closing.label}] = {limits}"
        if limits and not is_allowance
        else "",
        limits if is_allowance else "",
    ]
