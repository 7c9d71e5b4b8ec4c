"""The wrong tries at a step, which only ever grow.

A try is wrong or not by the verdict that it got when it was given. Judging it again later would blame an answer
that followed rightly from a slip which has been mended since.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from dimchain.errors import InputError
from dimcourse.tutor.progress import Lab, Progress
from dimcourse.tutor.study import study_of
from dimcourse.tutor.task import Outcome
from dimcourse.tutor.verdict import Status
from dimcourse.tutor.work import MOST_TRIES, Answer, Record, Work, read_work


@dataclass(frozen=True)
class WrongTries:
    """The same wrong answer counts once. Those past the room in ``answers`` are only counted, in ``more``."""

    answers: tuple[Answer, ...] = ()
    more: int = 0

    @property
    def count(self) -> int:
        return len(self.answers) + self.more

    def with_answer(self, answer: Answer) -> "WrongTries":
        if answer in self.answers:
            return self
        if len(self.answers) < MOST_TRIES:
            return WrongTries((*self.answers, answer), self.more)
        return WrongTries(self.answers, self.more + 1)

    def joined(self, other: "WrongTries") -> "WrongTries":
        """Those of two copies of one work. What both hold counts once, however often they are joined."""
        answers = (*self.answers, *(answer for answer in other.answers if answer not in self.answers))
        return WrongTries(answers[:MOST_TRIES], max(self.more, other.more))


def _stored(record: Record) -> WrongTries:
    return WrongTries(record.wrong or (), record.more_wrong)


def wrong_tries(outcome: Outcome) -> WrongTries:
    record = outcome.record
    if record.wrong is not None or not record.tries:
        return _stored(record)
    found = WrongTries()
    verdicts = [*map(outcome.task.judge, record.tries[:-1]), outcome.verdict]
    for answer, verdict in zip(record.tries, verdicts, strict=True):
        if verdict and verdict.status is Status.WRONG:
            found = found.with_answer(answer)
    return found


def _lacks_log(record: Record) -> bool:
    return record.wrong is None and bool(record.tries)


def logged(progress: Progress) -> Work:
    """The work with this lab's wrong tries written down, if it was saved without them."""
    work = progress.work
    for outcome in progress.parts:
        if _lacks_log(outcome.record):
            work = work.with_record(progress.lab.id, outcome.task.id, wrong=wrong_tries(outcome).answers)
    return work


def _all_logged(work: Work, labs: Iterable[Lab]) -> Work:
    for lab in labs:
        if any(map(_lacks_log, work.answers.get(lab.id, {}).values())):
            work = logged(Progress(lab, study_of(work.plan), work))
    return work


def with_tries_of(work: Work, copies: Iterable[str], labs: Iterable[Lab]) -> Work:
    """An assignment with the wrong tries of its other saved copies; the very same object if it has them all."""
    labs, others = list(labs), []
    for text in copies:
        with suppress(InputError):  # a damaged copy must not stop the work on this one
            if (copy := read_work(text)).variant == work.variant and study_of(work.plan).is_assignment:
                others.append(_all_logged(copy, labs))
    if not others:
        return work
    joined = own = _all_logged(work, labs)
    for copy in others:
        for lab, records in copy.answers.items():
            for task, record in records.items():
                before = _stored(joined.record(lab, task))
                if (after := before.joined(_stored(record))) != before:
                    joined = joined.with_record(lab, task, wrong=after.answers, more_wrong=after.more)
    return work if joined is own else joined
