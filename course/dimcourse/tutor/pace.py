"""Which small steps are asked as one. It follows from the stored answers alone."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from dimcourse.tutor.task import Outcome
from dimcourse.tutor.verdict import Status
from dimcourse.tutor.whole import Whole

CLEAN_ROUNDS = 3  # so many without a slip earn the whole; a slip takes one of them back


@dataclass(frozen=True)
class Round:
    """The small steps on one chain, and the ``wholes`` that may stand for the last of them, the longest first.

    A ``skill`` must be shown in small steps before it is asked whole. A round with none is one thought anyway.
    """

    parts: Sequence[Outcome]
    wholes: Sequence[Whole]
    skill: Hashable | None


def paced(rounds: Iterable[Round]) -> Iterator[Outcome]:
    """The steps as they were asked, and as the rest will be if there is no further slip."""
    clean, shown = 0, set[Hashable]()
    for each in rounds:
        is_earned = each.skill is None or (clean == CLEAN_ROUNDS and each.skill in shown)
        whole = next((whole for whole in each.wholes if _is_asked(whole, is_earned)), None)
        yield from (*each.parts[: -len(whole.parts)], whole.outcome()) if whole else each.parts
        if any(map(_has_slip, each.parts)):
            clean = max(0, clean - 1)
        elif each.skill is not None:
            clean = min(CLEAN_ROUNDS, clean + 1)
            shown.add(each.skill)


def _is_asked(whole: Whole, is_earned: bool) -> bool:
    """What was begun in one way stays so, whatever happens to the rounds before it."""
    first = whole.parts[0]
    if first.record.asked == "whole":
        return not first.settled or all(part.record.asked == "whole" for part in whole.parts)
    return is_earned and not first.record.asked and not any(part.record.tries for part in whole.parts)


def _has_slip(part: Outcome) -> bool:
    record = part.record
    if record.shown or record.wrong is not None:
        return record.shown or bool(record.wrong)
    verdicts = (*map(part.task.judge, record.tries[:-1]), part.verdict)
    return any(verdict and verdict.status is Status.WRONG for verdict in verdicts)
