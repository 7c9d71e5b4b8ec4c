"""What a student is told about their marked work."""

from collections.abc import Sequence

from dimchain.sizes.decimals import show
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS
from dimcourse.reports.document import Block, Document, Facts, Paragraph, Section, Table
from dimcourse.teacher.marking import Mark
from dimcourse.tutor.task import Outcome
from dimcourse.tutor.verdict import Status


def lab_name(lab: str) -> str:
    return _("Lab {number}", number=lab.removeprefix("lab"))


def _wrong(outcomes: Sequence[Outcome]) -> list[tuple[Outcome, str]]:
    return [
        (outcome, outcome.verdict.message if outcome.verdict.status is Status.WRONG else _("answer shown"))
        for outcome in outcomes
        if outcome.verdict and (outcome.verdict.status is Status.WRONG or outcome.record.shown)
    ]


def short_feedback(mark: Mark) -> str:
    said = []
    for lab, lost in mark.score.lost.items():
        wrong = _wrong(lost)
        notes = [f"{outcome.task.title()}: {why}" for outcome, why in wrong[:3]]
        notes += (
            [_("Steps not done: {count}.", count=len(lost) - len(wrong))] if len(lost) > len(wrong) else []
        )
        said += [f"{lab_name(lab)}. {' '.join(notes)}"] if notes else []
    return " ".join(said) or _("Every step is right.")


def feedback_sheet(mark: Mark) -> Document:
    sections = []
    for lab, lost in mark.score.lost.items():
        wrong, steps = _wrong(lost), sum(count for _earned, count in mark.steps[lab].values())
        said = _(
            "{mark} out of 100. Steps that count: {earned} of {count}.",
            mark=show(mark.labs[lab]),
            earned=steps - len(lost),
            count=steps,
        )
        rows = [[outcome.task.title(), outcome.task.in_words(outcome.last), why] for outcome, why in wrong]
        blocks: list[Block] = [
            Paragraph(said),
            *([Table([_("Step"), _("Answer"), _("Feedback")], rows)] if rows else []),
        ]
        if len(lost) > len(wrong):
            blocks.append(Paragraph(_("Steps not done: {count}.", count=len(lost) - len(wrong))))
        sections.append(Section(_(LABS[lab].title), blocks))
    item = mark.assignment
    return Document(
        _("Feedback"),
        Facts(
            [(_("Student"), item.person.name or item.id), (_("Variant"), item.code), (_("Total"), mark.total)]
        ),
        sections,
    )
