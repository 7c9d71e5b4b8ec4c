"""The labs that a student's work can hold, and how far the work has got in each."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from dimchain.i18n import N_
from dimcourse.lessons.lab1.tasks import scheme_lab
from dimcourse.lessons.lab2.tasks import chains_lab
from dimcourse.lessons.lab3.tasks import sizes_lab
from dimcourse.lessons.lab5.tasks import probability_lab
from dimcourse.lessons.lab6.tasks import repair_lab
from dimcourse.lessons.lab7.tasks import salvage_lab
from dimcourse.lessons.lab8.tasks import diameters_lab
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
    follows: tuple[str, ...] = ()
    on_lengths: bool = True  # so that the route's sketches and rounding rules apply


PRACTICALS = ("lab1", "lab2", "lab3")

LABS = {
    lab.id: lab
    for lab in (
        Lab(
            "lab1",
            N_("Lab 1. The dimension scheme"),
            scheme_lab,
            {"layers": 15, "sizes": 55, "counts": 10, "diagnosis": 20},
        ),
        Lab(
            "lab2",
            N_("Lab 2. Finding the chains"),
            chains_lab,
            {"order": 15, "loop": 40, "unknown": 15, "signs": 30},
            ("lab1",),
        ),
        Lab(
            "lab3",
            N_("Lab 3. Solving by max-min"),
            sizes_lab,
            {"equation": 25, "limits": 35, "size": 20, "closing": 20},
            ("lab1", "lab2"),
        ),
        Lab(
            "lab5",
            N_("Lab 5. The probabilistic method"),
            probability_lab,
            {"tolerance": 30, "limits": 25, "law": 20, "share": 15, "method": 10},
            PRACTICALS,
        ),
        Lab(
            "lab6",
            N_("Lab 6. Choosing tolerances"),
            repair_lab,
            {"excess": 10, "equal": 10, "grade": 25, "repair": 35, "datum": 20},
            PRACTICALS,
        ),
        Lab(
            "lab7",
            N_("Lab 7. Saving a defective blank"),
            salvage_lab,
            {"stock": 25, "scatter": 25, "reserve": 25, "position": 15, "verdict": 10},
            PRACTICALS,
        ),
        Lab(
            "lab8",
            N_("Lab 8. Diameters and runout"),
            diameters_lab,
            {"diameter": 50, "runout": 15, "keyway": 20, "layer": 15},
            on_lengths=False,
        ),
    )
}


class Progress:
    """One lab of one student's work, judged afresh from the raw answers."""

    def __init__(self, lab: Lab, study: Study, work: Work) -> None:
        self.lab, self.study, self.work = lab, study, work
        self.outcomes = list(lab.outcomes(study, work))
        self.settled = [outcome for outcome in self.outcomes if outcome.settled]
        self.current = next((outcome for outcome in self.outcomes if not outcome.settled), None)

    def waits_for(self) -> Lab | None:
        """In an assignment, the earlier lab that must be finished before this one may give its answers away."""
        earlier = (LABS[name] for name in self.lab.follows if self.study.is_assignment)
        return next((lab for lab in earlier if Progress(lab, self.study, self.work).current), None)
