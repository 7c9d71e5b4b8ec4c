"""The order of the steps in lab 3."""

from collections.abc import Iterator
from dataclasses import replace

from dimchain.links import Role
from dimcourse.exercises.finding_chains.lab import chain_order
from dimcourse.exercises.solving_chains.closing import CloseChain
from dimcourse.exercises.solving_chains.common import Own, read_limits
from dimcourse.exercises.solving_chains.equation import WriteEquation
from dimcourse.exercises.solving_chains.limits import FindLimits
from dimcourse.exercises.solving_chains.size import WriteSize
from dimcourse.exercises.study import Study
from dimcourse.exercises.task import Outcome, judge_of
from dimcourse.exercises.work import Work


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
