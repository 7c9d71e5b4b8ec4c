"""Marks, made afresh from the raw answers and the teacher's own plans, by the checks that the labs use."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import PurePosixPath

from dimchain.errors import InputError
from dimchain.model.plan import Plan
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS
from dimcourse.teacher.roster import name_words
from dimcourse.teacher.sets import Assignment, VariantSet
from dimcourse.teacher.submissions import Submission
from dimcourse.teacher.weights import Weights
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.study import Study, plan_of
from dimcourse.tutor.task import Outcome
from dimcourse.tutor.verdict import Status
from dimcourse.tutor.work import Work


@dataclass(frozen=True)
class Mark:
    """``labs`` and ``total`` are out of 100. ``steps`` holds (earned, of) for each lab's kinds of step."""

    assignment: Assignment
    submission: Submission
    total: Decimal
    labs: Mapping[str, Decimal]
    steps: Mapping[str, Mapping[str, tuple[int, int]]]
    lost: Mapping[str, Sequence[Outcome]]
    mistakes: Mapping[str, Counter[str]]  # by lab and title, from every try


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
    study = Study(plan_of(assignment.plan))
    steps, lost, mistakes = {}, {}, {}
    for name, lab in LABS.items():
        if not weights.labs[name] and name not in work.answers:
            continue
        outcomes = Progress(lab, study, work).outcomes
        if not outcomes:
            continue  # this plan has nothing for that lab to ask
        lost[name] = [outcome for outcome in outcomes if outcome.state not in ("right", "carried")]
        asked, missed = (Counter(outcome.task.step for outcome in group) for group in (outcomes, lost[name]))
        steps[name] = {step: (count - missed[step], count) for step, count in asked.items()}
        mistakes[name] = Counter(title for outcome in outcomes for title in _mistakes(outcome))
    return Mark(assignment, submission, *_scores(steps, weights), steps, lost, mistakes)


def _scores(
    steps: Mapping[str, Mapping[str, tuple[int, int]]], weights: Weights
) -> tuple[Decimal, dict[str, Decimal]]:
    """The total, and each lab's mark."""
    labs = {
        name: _weighted(
            {step: Decimal(100 * earned) / count for step, (earned, count) in tallies.items()},
            weights.steps[name],
        )
        for name, tallies in steps.items()
    }
    return round(_weighted(labs, weights.labs), 1), {name: round(value, 1) for name, value in labs.items()}


def _best_of(marks: Sequence[Mark], weights: Weights) -> Mark:
    """Each lab from the file in which it is best, since a student on Binder may hand in a file for each."""
    best = {
        name: max((found for found in marks if name in found.labs), key=lambda found: found.labs[name])
        for name in LABS
        if any(name in found.labs for found in marks)
    }
    steps = {name: found.steps[name] for name, found in best.items()}
    lost = {name: found.lost[name] for name, found in best.items()}
    mistakes = {name: found.mistakes[name] for name, found in best.items()}
    return Mark(marks[0].assignment, marks[0].submission, *_scores(steps, weights), steps, lost, mistakes)


def _weighted(values: Mapping[str, Decimal], weights: Mapping[str, Decimal]) -> Decimal:
    total = sum(weights[name] for name in values)
    return sum(weights[name] * value for name, value in values.items()) / total if total else Decimal(0)


def _mistakes(outcome: Outcome) -> Iterator[str]:
    verdicts = [*map(outcome.task.judge, outcome.record.tries[:-1]), outcome.verdict]
    return (verdict.finding.title for verdict in verdicts if verdict and verdict.status is Status.WRONG)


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
