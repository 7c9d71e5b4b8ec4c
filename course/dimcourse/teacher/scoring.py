"""The score of one student's work, made afresh from the raw answers by the checks that the labs use."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from dimcourse.lessons.labs import LABS
from dimcourse.teacher.weights import Weights
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.study import Study, plan_of
from dimcourse.tutor.task import Outcome
from dimcourse.tutor.verdict import Status
from dimcourse.tutor.work import Work


@dataclass(frozen=True)
class Score:
    """``labs`` and ``total`` are out of 100. ``steps`` holds (earned, of) for each lab's kinds of step."""

    total: Decimal
    labs: Mapping[str, Decimal]
    steps: Mapping[str, Mapping[str, tuple[int, int]]]
    lost: Mapping[str, Sequence[Outcome]]
    mistakes: Mapping[str, Counter[str]]  # by lab and title, from every try


def score(plan_text: str, work: Work, weights: Weights) -> Score:
    study = Study(plan_of(plan_text))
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
    return Score(*_scores(steps, weights), steps, lost, mistakes)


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


def _weighted(values: Mapping[str, Decimal], weights: Mapping[str, Decimal]) -> Decimal:
    total = sum(weights[name] for name in values)
    return sum(weights[name] * value for name, value in values.items()) / total if total else Decimal(0)


def _mistakes(outcome: Outcome) -> Iterator[str]:
    verdicts = [*map(outcome.task.judge, outcome.record.tries[:-1]), outcome.verdict]
    return (verdict.finding.title for verdict in verdicts if verdict and verdict.status is Status.WRONG)


def combined(scores: Sequence[Score], weights: Weights) -> Score:
    """Each lab from the file in which it is best, since a student on Binder may hand in a file for each."""
    best = {
        name: max((found for found in scores if name in found.labs), key=lambda found: found.labs[name])
        for name in LABS
        if any(name in found.labs for found in scores)
    }
    steps = {name: found.steps[name] for name, found in best.items()}
    lost = {name: found.lost[name] for name, found in best.items()}
    mistakes = {name: found.mistakes[name] for name, found in best.items()}
    return Score(*_scores(steps, weights), steps, lost, mistakes)
