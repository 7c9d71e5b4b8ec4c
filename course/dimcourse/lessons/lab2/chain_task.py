"""What the steps of finding a chain share."""

from collections.abc import Sequence

from dimchain.i18n import N_
from dimchain.model.links import Link
from dimchain.solving.solution import Step
from dimcourse.lessons.lab2.worked_example import tallies
from dimcourse.tutor.frames import Tally
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Task
from dimcourse.tutor.verdict import Finding

RULE_4 = N_("Rule 4: two closing links in a chain")
_RULE_5 = N_("Rule 5: a closing link used twice")
RULE_6 = N_("Rule 6: not exactly one unknown")
USED = Finding("rule-5", N_("Rule 5: {link} has had its chain, and is a dead end now."), _RULE_5)


class ChainTask(Task):
    def __init__(self, study: Study, used: Sequence[str]) -> None:
        super().__init__(study)
        self.used = used

    def unknown_in(self, step: Step) -> list[Link]:
        return [self.scheme[name] for name in step.chain.names if self.is_unknown(name)]

    def is_unknown(self, name: str) -> bool:
        return self.scheme[name].size is None and not any(
            name in self.solution.step(used).unknowns for used in self.used
        )

    def tallies(self) -> Sequence[Tally]:
        return tallies(self.solution, self.used)


class OnChain(ChainTask):
    def __init__(self, study: Study, used: Sequence[str], step: Step) -> None:
        super().__init__(study, used)
        self.found, self.chain, self.closing = step, step.chain, study.scheme[step.closing]
        self.id = f"{self.step}:{step.closing}"
