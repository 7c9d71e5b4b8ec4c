"""The exercise of lab 3: its title, its steps and their weights."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from dimchain.i18n import N_
from dimcourse.lessons.lab1.lab import LAB as LAB_1
from dimcourse.lessons.lab2.lab import LAB as LAB_2
from dimcourse.lessons.lab2.lab import chain_order
from dimcourse.lessons.lab3.report import calculations
from dimcourse.lessons.lab3.size import WriteSize
from dimcourse.lessons.lab3.solving_task import Own
from dimcourse.lessons.lab3.whole_chain import SolveChain, chain_steps
from dimcourse.tutor.pace import Round
from dimcourse.tutor.progress import Lab
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Outcome, resuming_judge
from dimcourse.tutor.work import Work


def sizes_lab(study: Study, work: Work) -> Iterator[Outcome]:
    judge, sizes = resuming_judge(study, work, "lab3"), dict(study.solution.sizes)
    for step in chain_order(study, work):
        for outcome in chain_steps(study, step, Own(step.chain, dict(sizes)), judge):
            yield outcome
            if isinstance(task := outcome.task, WriteSize):
                sizes[task.unknown.name] = task.read(outcome.last) if outcome.settled else task.own_sizes()[1]


def rounds(parts: Sequence[Outcome]) -> Iterator[Round]:
    """A design size is one skill. An allowance is two, since its unknown's sign decides which limit is fixed."""
    for _closing, on_chain in groupby(parts, lambda part: part.task.id.partition(":")[2]):
        whole = SolveChain(list(on_chain))
        chain, unknown = whole.found.chain, whole.found.unknown
        if not unknown or len(chain.names) == 1:
            yield Round(whole.parts, [whole], None)
        else:
            yield Round(whole.parts, [whole], "design" if whole.closing.target else chain.ratios[unknown] > 0)


LAB = Lab(
    "lab3",
    N_("Lab 3. Solving by max-min"),
    sizes_lab,
    {"equation": 25, "limits": 35, "size": 20, "closing": 20},
    follows=(LAB_1, LAB_2),
    report=calculations,
    rounds=rounds,
    step_names={
        "equation": N_("Writing the equation"),
        "limits": N_("Finding the limits"),
        "size": N_("Writing the size"),
        "closing": N_("Checking the closing link"),
    },
)
