"""The report on a student's own work. What they have not done yet stays blank."""

from collections import Counter
from collections.abc import Iterator, Sequence

from dimchain.sizes.size import Size
from dimchain.solving.solution import Step
from dimcourse.drawing import draw_chain
from dimcourse.i18n import _
from dimcourse.lessons.lab1.tasks import DrawSize
from dimcourse.lessons.lab2.signs import SignLinks
from dimcourse.lessons.lab3.closing import CloseChain
from dimcourse.lessons.lab3.common import SolvingTask
from dimcourse.lessons.lab3.equation import WriteEquation
from dimcourse.lessons.lab3.size import WriteSize
from dimcourse.lessons.labs import LABS
from dimcourse.reports.chart import Entry, chart
from dimcourse.reports.content import step_title
from dimcourse.reports.document import (
    Block,
    Document,
    Facts,
    Heading,
    Inline,
    Paragraph,
    Picture,
    Pictures,
    Section,
    Table,
    size_of,
)
from dimcourse.tutor.chain_views import equation_of
from dimcourse.tutor.frames import link_ids
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Outcome
from dimcourse.tutor.work import Work


def state_name(outcome: Outcome) -> str:
    return {
        "right": _("right"),
        "carried": _("right for earlier values"),
        "kept": _("wrong"),
        "shown": _("answer shown"),
        "open": _("not done"),
    }[outcome.state]


def student_report(study: Study, work: Work) -> Document:
    labs = {name: Progress(lab, study, work) for name, lab in LABS.items()}
    # In practice a later lab may be done alone, and starts from the finished scheme.
    gone_on = bool(labs["lab2"].settled or labs["lab3"].settled)
    undrawn = [
        o.task.link.name
        for o in labs["lab1"].outcomes
        if isinstance(o.task, DrawSize) and not o.settled and not gone_on
    ]
    facts = [
        (_("Student"), work.student.name),
        (_("Group"), work.student.group),
        (_("Part"), study.plan.title),
        (
            _("Variant"),
            f"{work.variant} ({_('assignment') if study.is_assignment else _('practice')})"
            if work.variant
            else _("practice"),
        ),
        *((_(lab.lab.title), _tally(lab)) for lab in labs.values() if lab.settled),
    ]
    sections = [Section(_("The part and its route"), study.route)]
    for name, progress in labs.items():
        if name == "lab1" and (progress.settled or gone_on):
            blocks = [
                Pictures([Picture(study.drawing.without(link_ids(undrawn)))]),
                *_answers(progress.settled),
            ]
        elif progress.settled:
            blocks = list({"lab2": _chains, "lab3": _calculations}.get(name, _all_answers)(progress))
        else:
            continue
        sections.append(Section(_(progress.lab.title), blocks))
    if labs["lab1"].settled or gone_on:
        table = chart(study.solution, lambda step: _entry(step, labs["lab2"], labs["lab3"]), undrawn=undrawn)
        sections.append(Section(_("Chart"), [table], wide=True))
    return Document(_("Dimension analysis: report"), Facts(facts), sections)


def _tally(progress: Progress) -> str:
    done = _("{done} of {steps} steps done", done=len(progress.settled), steps=len(progress.outcomes))
    uncredited = Counter(state_name(o) for o in progress.settled if o.state in ("kept", "shown"))
    return "; ".join((done, *(f"{state}: {count}" for state, count in uncredited.items())))


def _answers(outcomes: Sequence[Outcome]) -> list[Block]:
    rows = [
        [outcome.task.title(), outcome.task.in_words(outcome.last), state_name(outcome)]
        for outcome in outcomes
    ]
    return [Table([_("Step"), _("Answer"), _("Result")], rows)] if rows else []


def _all_answers(progress: Progress) -> Iterator[Block]:
    yield from _answers(progress.settled)


def _chains(progress: Progress) -> Iterator[Block]:
    solution, rows = progress.study.solution, list[Sequence[Inline]]()
    for outcome in progress.settled:
        if isinstance(outcome.task, SignLinks):
            step = outcome.task.found
            shown = any(
                o.state == "shown" and getattr(o.task, "found", None) is step for o in progress.settled
            )
            drawing = Picture(draw_chain(solution, step.closing), scale=0.75)
            rows.append(
                [
                    f"{len(rows) + 1}. {step_title(solution, step)}",
                    drawing,
                    equation_of(solution, step.chain),
                    _("answer shown") if shown else _("right"),
                ]
            )
    yield (
        Table([_("Find"), _("Chain"), _("Equation"), _("Result")], rows)
        if rows
        else Paragraph(_("No chain is finished yet."))
    )


def _on_chain(progress: Progress, step: Step) -> list[tuple[SolvingTask, Outcome]]:
    return [(o.task, o) for o in progress.settled if isinstance(o.task, SolvingTask) and o.task.found is step]


def _calculations(progress: Progress) -> Iterator[Block]:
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


def _entry(step: Step, chains: Progress, sizes: Progress) -> Entry:
    done = _on_chain(sizes, step)
    traced = bool(done) or any(isinstance(o.task, SignLinks) and o.task.found is step for o in chains.settled)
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
