"""What the steps of finding a chain share."""

from collections.abc import Hashable, Sequence

from dimchain.i18n import N_
from dimchain.model.links import Link
from dimchain.solving.solution import Step
from dimcourse.i18n import _
from dimcourse.lessons.lab2.worked_example import tallies
from dimcourse.reports.document import Paragraph
from dimcourse.tutor.chain_views import chain_scene, crossings, labels
from dimcourse.tutor.demonstration import Demonstrable, Demonstration
from dimcourse.tutor.frames import Tally
from dimcourse.tutor.study import Study
from dimcourse.tutor.verdict import Finding

RULE_4 = N_("Rule 4: two closing links in a chain")
_RULE_5 = N_("Rule 5: a closing link used twice")
RULE_6 = N_("Rule 6: not exactly one unknown")
USED = Finding("rule-5", N_("Rule 5: {link} has had its chain, and is a dead end now."), _RULE_5)


class ChainTask(Demonstrable):
    def __init__(self, study: Study, used: Sequence[str]) -> None:
        super().__init__(study)
        self.used = used

    def unknown_in(self, step: Step) -> list[Link]:
        return [self.scheme[name] for name in step.chain.names if self.is_unknown(name)]

    def is_unknown(self, name: str) -> bool:
        return self.scheme[name].size is None and not any(
            name in self.solution.step(used).unknowns for used in self.used
        )

    def unknowns_in_words(self, step: Step) -> Paragraph:
        said = _(
            "The loop of {closing} holds {links}. Neither given nor found before: {unknown}.",
            closing=self.scheme[step.closing].label,
            links=labels([self.scheme[name] for name in step.chain.names]),
            unknown=labels(self.unknown_in(step)) or "—",
        )
        found = [self.scheme[name] for used in self.used for name in self.solution.step(used).unknowns]
        before = _("Found so far: {links}.", links=labels(found)) if found else _("No size is found yet.")
        return Paragraph(f"{before} {said}")

    def tallies(self) -> Sequence[Tally]:
        return tallies(self.solution, self.used)


class OnChain(ChainTask):
    def __init__(self, study: Study, used: Sequence[str], step: Step) -> None:
        super().__init__(study, used)
        self.found, self.chain, self.closing = step, step.chain, study.scheme[step.closing]
        self.id = f"{self.step}:{step.closing}"

    def shape(self) -> Sequence[Hashable]:
        return [self.closing.role, len(self.chain.names) > 1, len(self.chain.names)]

    def demonstration(self) -> Demonstration:
        """The walk round the loop."""
        scene = chain_scene(self.study.drawing, self.scheme, self.chain, signed=False)
        return Demonstration(scene, crossings(self.scheme, self.chain, signed=False))
