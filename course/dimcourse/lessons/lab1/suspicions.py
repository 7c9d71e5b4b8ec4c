"""A count or a pair of lines never proves how it came about, so lab 1 states the fault and only asks about its cause."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from dimcourse.i18n import _
from dimcourse.tutor.verdict import Verdict

MOST_QUESTIONS = 3


@dataclass(frozen=True)
class Questioned(Verdict):
    """``questions`` are untranslated, and take the verdict's facts."""

    questions: Sequence[str] = ()

    @property
    def message(self) -> str:
        asked = [_(question, **self.facts) for question in self.questions]
        several = [_("More than one slip gives this answer.")] if len(asked) > 1 else []
        return " ".join([super().message, *several, *asked])


def asking(verdict: Verdict, questions: Iterable[str]) -> Verdict:
    """The verdict with a question for each slip that would give the same answer; put the likeliest first."""
    asked = tuple(dict.fromkeys(questions))[:MOST_QUESTIONS]
    return Questioned(verdict.finding, verdict.parts, verdict.facts, asked)
