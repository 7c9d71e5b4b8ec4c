"""What a lab is, and how far a student's work has got in it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Outcome
from dimcourse.tutor.work import Work


@dataclass(frozen=True)
class Lab:
    """``weights`` are the default shares of its kinds of step. It shows the answers of the labs that it ``follows``."""

    id: str
    title: str
    outcomes: Callable[[Study, Work], Iterable[Outcome]]
    weights: Mapping[str, int]
    follows: tuple["Lab", ...] = ()
    on_lengths: bool = True  # so that the route's sketches and rounding rules apply


class Progress:
    """One lab of one student's work, judged afresh from the raw answers."""

    def __init__(self, lab: Lab, study: Study, work: Work) -> None:
        self.lab, self.study, self.work = lab, study, work
        self.outcomes = list(lab.outcomes(study, work))
        self.settled = [outcome for outcome in self.outcomes if outcome.settled]
        self.current = next((outcome for outcome in self.outcomes if not outcome.settled), None)

    def waits_for(self) -> Lab | None:
        """In an assignment, the earlier lab that must be finished before this one may give its answers away."""
        earlier = self.lab.follows if self.study.is_assignment else ()
        return next((lab for lab in earlier if Progress(lab, self.study, self.work).current), None)
