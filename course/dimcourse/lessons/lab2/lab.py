"""The exercise of lab 2: its title, its steps and their weights."""

from collections.abc import Iterator

from dimchain.i18n import N_
from dimchain.solving.solution import Step
from dimcourse.lessons.lab1.lab import LAB as LAB_1
from dimcourse.lessons.lab2.picking import NameUnknown, PickClosing
from dimcourse.lessons.lab2.report import found_chains
from dimcourse.lessons.lab2.signs import SignLinks
from dimcourse.lessons.lab2.walking import WalkLoop
from dimcourse.tutor.progress import Lab, Progress
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Outcome, judge_of
from dimcourse.tutor.work import Work


def chains_lab(study: Study, work: Work) -> Iterator[Outcome]:
    judge, used = judge_of(work, "lab2"), list[str]()
    for turn in range(1, len(study.solution.steps) + 1):
        pick = PickClosing(study, tuple(used), turn)
        yield (picked := judge(pick))
        step = study.solution.step((picked.last if picked.settled else pick.key())["closing"])
        yield judge(WalkLoop(study, tuple(used), step))
        if len(step.unknowns) < 2:
            yield judge(NameUnknown(study, tuple(used), step))
        yield judge(SignLinks(study, tuple(used), step))
        used.append(step.closing)


LAB = Lab(
    "lab2",
    N_("Lab 2. Finding the chains"),
    chains_lab,
    {"order": 15, "loop": 40, "unknown": 15, "signs": 30},
    follows=(LAB_1,),
    report=found_chains,
    step_names={
        "order": N_("Choosing the next chain"),
        "loop": N_("Closing the loop"),
        "unknown": N_("Naming the unknown"),
        "signs": N_("Signing the links"),
    },
)


def chain_order(study: Study, work: Work) -> list[Step]:
    """The student's order of the chains; the solver's own, where they have not chosen yet."""
    outcomes = Progress(LAB, study, work).outcomes
    return [outcome.task.found for outcome in outcomes if isinstance(outcome.task, SignLinks)]
