"""The exercise of lab 3: its title, its steps and their weights."""

from collections.abc import Iterator
from dataclasses import replace

from dimchain.i18n import N_
from dimchain.model.links import Role
from dimcourse.lessons.lab1.lab import LAB as LAB_1
from dimcourse.lessons.lab2.lab import LAB as LAB_2
from dimcourse.lessons.lab2.lab import chain_order
from dimcourse.lessons.lab3.closing import CloseChain
from dimcourse.lessons.lab3.equation import WriteEquation
from dimcourse.lessons.lab3.limits import FindLimits
from dimcourse.lessons.lab3.report import calculations
from dimcourse.lessons.lab3.size import WriteSize
from dimcourse.lessons.lab3.solving_task import Own, read_limits
from dimcourse.tutor.progress import Lab
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Outcome, judge_of
from dimcourse.tutor.work import Work


def sizes_lab(study: Study, work: Work) -> Iterator[Outcome]:
    judge, sizes = judge_of(work, "lab3"), dict(study.solution.sizes)
    for step in chain_order(study, work):
        own = Own(step.chain, dict(sizes))
        yield (outcome := judge(equation := WriteEquation(study, step, own)))
        if outcome.state == "kept":
            own = replace(own, chain=equation.read_chain(outcome.last) or step.chain)
        if step.unknown:
            yield (outcome := judge(FindLimits(study, step, own)))
            if outcome.settled:
                own = replace(own, limits=read_limits(outcome.last))
            yield (outcome := judge(writing := WriteSize(study, step, own)))
            sizes[step.unknown] = writing.read(outcome.last) if outcome.settled else writing.own_sizes()[1]
            own = replace(own, sizes=dict(sizes))
        if not step.unknown or study.scheme[step.closing].role is Role.ALLOWANCE:
            yield judge(CloseChain(study, step, own))


LAB = Lab(
    "lab3",
    N_("Lab 3. Solving by max-min"),
    sizes_lab,
    {"equation": 25, "limits": 35, "size": 20, "closing": 20},
    follows=(LAB_1, LAB_2),
    report=calculations,
    step_names={
        "equation": N_("Writing the equation"),
        "limits": N_("Finding the limits"),
        "size": N_("Writing the size"),
        "closing": N_("Checking the closing link"),
    },
)
