"""Marks, made afresh from the raw answers and the teacher's own plans, by the checks that the labs use."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from dimchain.errors import InputError
from dimchain.model.plan import Plan
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS
from dimcourse.teacher.scoring import Score, combined, score
from dimcourse.teacher.senders import Claim, Senders, unseated
from dimcourse.teacher.senders import Remark as Remark
from dimcourse.teacher.sets import Assignment, VariantSet
from dimcourse.teacher.submissions import Submission
from dimcourse.teacher.weights import Weights
from dimcourse.teacher.worksheet import Worksheet
from dimcourse.tutor.study import plan_of
from dimcourse.tutor.work import Work


@dataclass(frozen=True)
class Mark:
    """A score, and whose it is."""

    assignment: Assignment
    submission: Submission
    score: Score

    @property
    def total(self) -> Decimal:
        return self.score.total

    @property
    def labs(self) -> Mapping[str, Decimal]:
        return self.score.labs

    @property
    def steps(self) -> Mapping[str, Mapping[str, tuple[int, int]]]:
        return self.score.steps


@dataclass(frozen=True)
class Gradebook:
    variants: VariantSet
    labs: Sequence[str]
    marks: Mapping[str, Mark]  # by assignment id
    remarks: Sequence[Remark]
    seats: Mapping[str, int] = field(default_factory=dict)  # the participant, by assignment id


def mark(assignment: Assignment, submission: Submission, work: Work, weights: Weights) -> Mark:
    return Mark(assignment, submission, score(assignment.plan, work, weights))


def _best_of(marks: Sequence[Mark], weights: Weights) -> Mark:
    return Mark(marks[0].assignment, marks[0].submission, combined([found.score for found in marks], weights))


def grade(
    variants: VariantSet,
    submissions: Iterable[Submission],
    weights: Weights,
    worksheet: Worksheet | None = None,
) -> Gradebook:
    by_code = {assignment.code: assignment for assignment in variants.assignments}
    claims, remarks = list[Claim](), list[Remark]()
    for submission in submissions:
        if submission.work is None:
            remarks.append(Remark("unreadable", submission.path, submission.fault))
        elif submission.work.variant in by_code:
            claims.append(Claim(submission, by_code[submission.work.variant]))
        else:
            said = _("This work is not on a variant of this set, so it is not marked.")
            remarks.append(Remark("not-in-set", submission.path, said))

    senders, candidates = Senders(variants, claims, worksheet), defaultdict[str, list[Mark]](list)
    for claim in claims:
        submission, owner, ruling = claim.submission, claim.owner, senders.ruling(claim)
        work, path = submission.work, submission.path
        if ruling.code:
            remarks.append(Remark(ruling.code, path, ruling.text))
        if work is None or not ruling.counts:
            continue
        if not _same_data(work.plan, owner.plan):
            remarks.append(
                Remark(
                    "plan-changed",
                    path,
                    _("The plan inside it was changed. It is marked against the one that was issued."),
                )
            )
        candidates[owner.id].append(mark(owner, submission, work, weights))

    marks = {}
    for assignment in variants.assignments:
        best_first = sorted(
            candidates[assignment.id], key=lambda found: (-found.total, -sum(found.labs.values()))
        )
        if not best_first:
            remarks.append(Remark("missing", assignment.label, _("Nothing was marked for this student.")))
            continue
        marks[assignment.id] = _best_of(best_first, weights)
        for other in best_first[1:]:
            said = _(
                "Another file on the same variant as {path}. Each lab counts from the file in which it is best.",
                path=best_first[0].submission.path,
            )
            remarks.append(Remark("duplicate", other.submission.path, said))
    if worksheet:
        remarks += unseated(worksheet, senders.seats)
    labs = [
        name for name in LABS if weights.labs[name] or any(name in found.labs for found in marks.values())
    ]
    return Gradebook(variants, labs, marks, remarks, senders.seats)


def _same_data(submitted: str, issued: str) -> bool:
    """A code opened in another language gives other titles, and no name."""

    def data(plan: Plan) -> object:
        return (
            plan.faces,
            plan.design,
            plan.blank.sizes,
            plan.cuts,
            plan.round,
            plan.variant and plan.variant.assignment,
        )

    try:
        return submitted == issued or data(plan_of(submitted)) == data(plan_of(issued))
    except InputError:
        return False
