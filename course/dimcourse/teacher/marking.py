"""Marks, made afresh from the raw answers and the teacher's own plans, by the checks that the labs use."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import PurePosixPath

from dimchain.errors import InputError
from dimchain.model.plan import Plan
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS
from dimcourse.teacher.roster import name_words
from dimcourse.teacher.scoring import Score, combined, score
from dimcourse.teacher.sets import Assignment, VariantSet
from dimcourse.teacher.submissions import Submission
from dimcourse.teacher.weights import Weights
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
class Remark:
    """Something that the teacher should look at."""

    code: str
    about: str
    text: str


@dataclass(frozen=True)
class Gradebook:
    variants: VariantSet
    labs: Sequence[str]
    marks: Mapping[str, Mark]  # by assignment id
    remarks: Sequence[Remark]


def mark(assignment: Assignment, submission: Submission, work: Work, weights: Weights) -> Mark:
    return Mark(assignment, submission, score(assignment.plan, work, weights))


def _best_of(marks: Sequence[Mark], weights: Weights) -> Mark:
    return Mark(marks[0].assignment, marks[0].submission, combined([found.score for found in marks], weights))


def grade(variants: VariantSet, submissions: Iterable[Submission], weights: Weights) -> Gradebook:
    by_code = {assignment.code: assignment for assignment in variants.assignments}
    names = {item.id: name_words(item.person.name) for item in variants.assignments if item.person.name}
    candidates, remarks = defaultdict[str, list[Mark]](list), list[Remark]()
    for submission in submissions:
        work, path = submission.work, submission.path
        if work is None:
            remarks.append(Remark("unreadable", path, submission.fault))
            continue
        owner = by_code.get(work.variant)
        if owner is None:
            remarks.append(
                Remark(
                    "not-in-set", path, _("This work is not on a variant of this set, so it is not marked.")
                )
            )
            continue
        # The name that Moodle gave is the one that a student cannot choose, so no other stands in for it.
        senders = (
            _matching(submission.sender, names)
            if submission.sender
            else _matching(PurePosixPath(path).stem, names) or _matching(work.student.name, names)
        )
        if senders and owner.id not in senders:
            said = _(
                "It comes from {sender}, but the variant is that of {owner}. It is not marked.",
                sender=senders[0],
                owner=owner.id,
            )
            remarks.append(Remark("other-variant", path, said))
            continue
        if owner.person.name and not senders:
            remarks.append(
                Remark(
                    "other-name",
                    path,
                    _(
                        "Its name is not in the class list. It is marked for {owner}, whose variant it is.",
                        owner=owner.id,
                    ),
                )
            )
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
            remarks.append(
                Remark(
                    "missing",
                    f"{assignment.person.name} ({assignment.person.email or assignment.code})"
                    if assignment.person.name
                    else assignment.id,
                    _("Nothing was marked for this student."),
                )
            )
            continue
        marks[assignment.id] = _best_of(best_first, weights)
        for other in best_first[1:]:
            said = _(
                "Another file on the same variant as {path}. Each lab counts from the file in which it is best.",
                path=best_first[0].submission.path,
            )
            remarks.append(Remark("duplicate", other.submission.path, said))
    labs = [
        name for name in LABS if weights.labs[name] or any(name in found.labs for found in marks.values())
    ]
    return Gradebook(variants, labs, marks, remarks)


def _matching(name: str, names: Mapping[str, frozenset[str]]) -> list[str]:
    """Those who may be meant: with or without a middle name."""
    words = name_words(name)
    exact = [id for id, known in names.items() if known == words]
    return exact or [
        id
        for id, known in names.items()
        if min(len(known), len(words)) > 1 and (known <= words or words <= known)
    ]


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
