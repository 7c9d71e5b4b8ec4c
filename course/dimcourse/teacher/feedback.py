"""What a student is told about their marked work."""

from collections.abc import Iterator
from decimal import Decimal

from dimchain.sizes.decimals import show
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS
from dimcourse.reports.document import Block, Cell, Document, Facts, Inline, Paragraph, Section, Table
from dimcourse.teacher.marking import Mark
from dimcourse.teacher.scoring import MarkedStep, Score
from dimcourse.teacher.weights import tries_rule
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.verdict import Status
from dimcourse.tutor.work import Work

_TRIES_QUOTED = 3


def lab_name(lab: str) -> str:
    return _("Lab {number}", number=lab.removeprefix("lab"))


def student_name(mark: Mark) -> str:
    work = mark.submission.work
    return mark.assignment.person.name or (work.student.name if work else "") or mark.assignment.id


def tries_cost(score: Score) -> Decimal:
    """The points of the total that wrong tries took from steps that count."""
    return score.with_free_tries().total - score.total


def _why_lost(step: MarkedStep) -> str:
    """Nothing for a step that counts, or that is simply not done."""
    outcome = step.outcome
    if step.counts or not outcome.verdict:
        return ""
    if outcome.verdict.status is not Status.WRONG:
        return _("answer shown") if outcome.record.shown else ""
    if outcome.last in step.wrong.answers or step.wrong.more:
        return outcome.verdict.message
    return _("You changed an earlier answer, and did not work this step again.")


def _not_done(score: Score, lab: str) -> list[str]:
    count = sum(not step.counts and not _why_lost(step) for step in score.marked[lab])
    return [_("Steps not done: {count}.", count=count)] if count else []


def _about_tries(score: Score) -> list[str]:
    if not (cost := tries_cost(score)):
        return []
    return [_("Wrong tries: {count}. They cost {cost} out of 100.", count=score.wrong_tries, cost=show(cost))]


def short_feedback(mark: Mark) -> str:
    said = []
    for lab, steps in mark.score.marked.items():
        notes = [f"{step.outcome.task.title()}: {why}" for step in steps if (why := _why_lost(step))][:3]
        notes += _not_done(mark.score, lab)
        said += [f"{lab_name(lab)}. {' '.join(notes)}"] if notes else []
    return " ".join([*(said or [_("Every step is right.")]), *_about_tries(mark.score)])


def feedback_sheet(mark: Mark) -> Document:
    score = mark.score
    facts = Facts(
        [
            (_("Student"), student_name(mark)),
            (_("Variant"), mark.assignment.code),
            (_("Total"), _("{mark} out of 100", mark=show(score.total))),
        ]
    )
    sections = [Section(_(LABS[lab].title), list(_lab_blocks(score, lab))) for lab in score.marked]
    if said := _about_tries(score):
        sections.insert(0, Section("", [Paragraph(" ".join([*said, tries_rule(score.weights)]))]))
    return Document(_("Feedback"), facts, sections)


def _lab_blocks(score: Score, lab: str) -> Iterator[Block]:
    steps = score.marked[lab]
    said = _(
        "{mark} out of 100. Steps that count: {earned} of {count}.",
        mark=show(score.labs[lab]),
        earned=sum(step.counts for step in steps),
        count=len(steps),
    )
    if cost := score.with_free_tries().labs[lab] - score.labs[lab]:
        said += " " + _("Wrong tries cost {cost} of this lab's 100.", cost=show(cost))
    yield Paragraph(" ".join([said, *_not_done(score, lab)]))
    rows = [
        _row(score, lab, step)
        for step in steps
        if step.wrong.count or _why_lost(step) or step.outcome.state == "carried"
    ]
    if rows:
        header = [_("Step"), _("Your answer"), _("Right answer"), _("Wrong tries"), _("Earned, %")]
        yield Table([*header, _("Feedback")], rows)


def _row(score: Score, lab: str, step: MarkedStep) -> list[Inline | Cell]:
    outcome, task = step.outcome, step.outcome.task
    notes = [_why_lost(step)] if _why_lost(step) else []
    if outcome.state == "carried" and outcome.verdict:
        notes.append(outcome.verdict.message)
    earlier = [(answer, verdict) for answer, verdict in step.mistakes if answer != outcome.last]
    notes += [f"✗ {task.in_words(answer)} — {verdict.message}" for answer, verdict in earlier[:_TRIES_QUOTED]]
    return [
        task.title(),
        task.in_words(outcome.last) if outcome.last else "—",
        # Where several answers are right, the student's own is not set against another.
        task.in_words(outcome.last) if outcome.state == "right" else _right_answer(lab, step),
        Decimal(step.wrong.count),
        round(100 * step.share(score.weights), 0),
        Cell(notes or [""]),
    ]


def _right_answer(lab: str, step: MarkedStep) -> str:
    """A task's key follows the student's earlier slips, so then the true one comes from untouched work."""
    task = step.outcome.task
    key = task.key()
    own = task.in_words(key)
    if task.judge(key).status is Status.CARRIED:
        for untouched in Progress(LABS[lab], task.study, Work(plan="")).parts:
            if untouched.task.id == task.id:
                right = untouched.task.in_words(untouched.task.key())
                if step.counts:
                    return right
                return _("{right} (from your earlier values: {own})", right=right, own=own)
    return own
