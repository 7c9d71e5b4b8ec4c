"""What a lab is, and how far a student's work has got in it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from dimchain.i18n import current_language
from dimcourse.reports.document import Block
from dimcourse.tutor.answer_table import answer_table
from dimcourse.tutor.pace import Round, paced
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Outcome
from dimcourse.tutor.whole import Whole
from dimcourse.tutor.work import Work


def _answers(progress: "Progress") -> Iterable[Block]:
    return answer_table(progress.settled)


@dataclass(frozen=True)
class Lab:
    """``weights`` are the default shares of its kinds of step, and ``report`` is its part of the student's report.

    It shows the answers of the labs that it ``follows``, and may read the student's answers to those alone.
    """

    id: str
    title: str
    outcomes: Callable[[Study, Work], Iterable[Outcome]]
    weights: Mapping[str, int]
    follows: tuple["Lab", ...] = ()
    on_lengths: bool = True  # so that the route's sketches and rounding rules apply
    report: Callable[["Progress"], Iterable[Block]] = _answers
    step_names: Mapping[str, str] = field(default_factory=dict)  # its kinds of step, as a teacher reads them
    rounds: Callable[[Sequence[Outcome]], Iterable[Round]] | None = None  # if steps may be asked as one


class Progress:
    """One lab of one student's work, judged from the raw answers.

    ``parts`` are the small steps, which are stored and marked, and ``settled`` are those of them that are done.
    """

    def __init__(self, lab: Lab, study: Study, work: Work) -> None:
        self.lab, self.study, self.work = lab, study, work
        self.parts = _outcomes(lab, study, work)
        self.settled = [outcome for outcome in self.parts if outcome.settled]

    @cached_property
    def _paced(self) -> list[Outcome]:
        return list(paced(self.lab.rounds(self.parts))) if self.lab.rounds else self.parts

    @cached_property
    def current(self) -> Outcome | None:
        return next((outcome for outcome in self._paced if not outcome.settled), None)

    @cached_property
    def outcomes(self) -> list[Outcome]:
        """The steps as they are asked. A whole is earned only when it is reached, so those ahead are small."""
        steps: list[Outcome] = []
        for step in self._paced:
            is_ahead = step is not self.current and not step.record.tries
            steps += step.task.parts if is_ahead and isinstance(step.task, Whole) else [step]
        return steps

    @property
    def count(self) -> tuple[int, int]:
        """The steps done, and how many there will be in all with no further slip."""
        return sum(step.settled for step in self._paced), len(self._paced)

    def waits_for(self) -> Lab | None:
        """In an assignment, the earlier lab that must be finished before this one may give its answers away."""
        earlier = self.lab.follows if self.study.is_assignment else ()
        done = (Progress(lab, self.study, self.work) for lab in earlier)
        return next((each.lab for each in done if len(each.settled) < len(each.parts)), None)


def _outcomes(lab: Lab, study: Study, work: Work) -> list[Outcome]:
    """An action starts from the work that the last one left, so a lab's last judging is remembered."""
    inputs = current_language(), [work.answers.get(read.id) for read in (lab, *lab.follows)]
    judged = study.last_judged.get(lab.id)
    if judged is None or judged[0] != inputs:
        judged = study.last_judged[lab.id] = inputs, tuple(lab.outcomes(study, work))
    return list(judged[1])
