"""Lab 3 in the student's report: their calculations, and their entries in the chart."""

from collections.abc import Iterator

from dimchain.sizes.size import Size
from dimchain.solving.solution import Step
from dimcourse.i18n import _
from dimcourse.lessons.lab2.report import is_traced
from dimcourse.lessons.lab3.closing import CloseChain
from dimcourse.lessons.lab3.equation import WriteEquation
from dimcourse.lessons.lab3.size import WriteSize
from dimcourse.lessons.lab3.solving_task import SolvingTask
from dimcourse.reports.chart import Entry
from dimcourse.reports.content import step_title
from dimcourse.reports.document import (
    Block,
    Facts,
    Heading,
    Inline,
    Paragraph,
    size_of,
)
from dimcourse.tutor.answer_table import state_name
from dimcourse.tutor.chain_views import equation_of
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.task import Outcome


def _on_chain(progress: Progress, step: Step) -> list[tuple[SolvingTask, Outcome]]:
    return [(o.task, o) for o in progress.settled if isinstance(o.task, SolvingTask) and o.task.found is step]


def calculations(progress: Progress) -> Iterator[Block]:
    steps = [o.task.found for o in progress.settled if isinstance(o.task, WriteEquation)]
    for index, step in enumerate(steps, 1):
        yield Heading(f"{index}. {step_title(progress.study.solution, step)}")
        rows: list[tuple[str, Inline]] = []
        for task, outcome in _on_chain(progress, step):
            note = {"right": "", "carried": " *"}.get(outcome.state, f" ({state_name(outcome)})")
            # The working is written out only where it is what the student's numbers came from.
            written = task.working() if outcome.state != "kept" else []
            rows += [
                (task.title() + note if not index else "", line)
                for index, line in enumerate(written or [_typeset(task, outcome)])
            ]
        yield Facts(rows)
    if carried := next((outcome for outcome in progress.settled if outcome.state == "carried"), None):
        yield Paragraph(f"* {state_name(carried)}")


def _typeset(task: SolvingTask, outcome: Outcome) -> Inline:
    if isinstance(task, WriteEquation):
        return equation_of(task.solution, task.read_chain(outcome.last) or task.found.chain)
    return size_of(task.read(outcome.last)) if isinstance(task, WriteSize) else task.in_words(outcome.last)


def chart_entry(step: Step, chains: Progress, sizes: Progress) -> Entry:
    done = _on_chain(sizes, step)
    traced = bool(done) or is_traced(chains, step)
    equation: Inline = ""
    size: Size | None = None
    limits = None
    for task, outcome in done:
        if isinstance(task, WriteEquation):
            equation = _typeset(task, outcome)
        elif isinstance(task, WriteSize):
            size = task.read(outcome.last)
        elif isinstance(task, CloseChain):
            limits = task.read(outcome.last)
    wrong = any(outcome.state == "kept" for _task, outcome in done)
    return Entry(traced, equation, size, limits, _("wrong") if wrong else "")
