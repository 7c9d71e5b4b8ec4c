"""Working out what the closing link really is."""

import itertools
from collections.abc import Sequence

from dimchain.display.working import Formula
from dimchain.i18n import N_
from dimchain.sizes.decimals import show
from dimchain.sizes.size import Size
from dimchain.solving.rework import closing_from
from dimcourse.i18n import _
from dimcourse.lessons.lab3.diagnosis import diagnose
from dimcourse.lessons.lab3.mistakes import OTHER, Limits, limits_of
from dimcourse.lessons.lab3.solving_task import SolvingTask, same_numbers
from dimcourse.reports.document import Block
from dimcourse.tutor.causes import inviting
from dimcourse.tutor.entries import number
from dimcourse.tutor.task import Field, Hints
from dimcourse.tutor.verdict import CARRIED, RIGHT, Finding, Verdict
from dimcourse.tutor.work import Answer

NOT_THAT = Finding("wrong-number", N_("That is not what the chain gives."), OTHER)


class CloseChain(SolvingTask):
    """The largest allowance; or both limits of a closing link that is only checked."""

    step = "closing"

    @property
    def _asked(self) -> tuple[str, ...]:
        return ("max",) if self.found.unknown else ("min", "max")

    def title(self) -> str:
        return f"{self.closing.label} {', '.join(self._asked)}"

    def prompt(self) -> str:
        return inviting(self._question())

    def _question(self) -> str:
        if self.found.unknown:
            return _(
                "Find the largest allowance {closing}: the deepest cut that the tool must take.",
                closing=self.closing.label,
            )
        return _(
            "Every size in this chain is known. Find the limits that {closing} gets.",
            closing=self.closing.label,
        )

    def fields(self, last: Answer) -> Sequence[Field]:
        return [Field(limit, f"{self.closing.label} {limit}") for limit in self._asked]

    def own_closing(self) -> Size:
        return closing_from(self.solution, self.own.chain, self.own.sizes)

    def key(self) -> Answer:
        return {limit: show(getattr(self.own_closing(), limit)) for limit in self._asked}

    def check(self, answer: Answer) -> Verdict:
        given, own = [number(answer, limit) for limit in self._asked], self.own_closing()
        for verdict, size in ((RIGHT, self.solution[self.closing.name]), (CARRIED, own)):
            if same_numbers(given, limits_of(size)[-len(given) :]):
                return verdict()
        return diagnose(
            self.sums(self.closing.name, own), answer, self._asked, NOT_THAT(), self.found.unknown
        )

    def can_keep(self, answer: Answer) -> bool:
        return True

    def givens(self) -> Sequence[Block]:
        return self.data(with_unknown=True)

    def hints(self) -> Hints:
        return (
            _("Which limit of each link makes the closing link as large as it can be?"),
            _(
                "The largest closing link is the increasing links at their largest minus the decreasing "
                "ones at their smallest. It exceeds the smallest by the sum of the tolerances."
            ),
            self.worked(),
        )

    def lines(self) -> Sequence[Formula]:
        after_size = itertools.takewhile(lambda formula: formula.right is not None, self.formulas()[:1:-1])
        return [formula for formula in after_size if formula.aspect != "min" or "min" in self._asked][::-1]

    def read(self, answer: Answer) -> Limits:
        return (self.own_closing().min if self.found.unknown else number(answer, "min")), number(
            answer, "max"
        )
