"""Writing a chain's equation."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from decimal import Decimal

from dimchain.errors import InputError
from dimchain.i18n import N_
from dimchain.model.chains import Chain
from dimchain.sizes.decimals import ONE
from dimchain.solving.rework import unknown_from
from dimcourse.i18n import _
from dimcourse.lessons.lab3.mistakes import SIGN, limits_of
from dimcourse.lessons.lab3.solving_task import SolvingTask, believable
from dimcourse.lessons.lab3.typed_equations import read_equation
from dimcourse.tutor.chain_views import crossings
from dimcourse.tutor.demonstration import Demonstration
from dimcourse.tutor.frames import link_ids
from dimcourse.tutor.mistakes import CHECK_EACH_SIGN
from dimcourse.tutor.task import Field, Hints, entry
from dimcourse.tutor.verdict import RIGHT, Finding, Verdict
from dimcourse.tutor.work import Answer

_EQUATION = N_("The wrong links in an equation")
MISSING = Finding(
    "link-missing",
    N_("The equation leaves out {links}. Every link of the loop stands in it once."),
    _EQUATION,
)
STRANGER = Finding("link-not-in-chain", N_("Not in this loop: {links}."), _EQUATION)
NUMBERS = Finding(
    "numbers-in-equation",
    N_("Each link stands in the equation once, by its name, and no number does."),
    _EQUATION,
)
SIGNS_FLIPPED = Finding(
    "sign-flipped",
    N_(
        "The signs of these links are flipped: {links}. The closing link is the increasing links minus the "
        "decreasing ones."
    ),
    SIGN,
)
SOME_FLIPPED = replace(SIGNS_FLIPPED, text=CHECK_EACH_SIGN)  # naming the links would give the answer
ALL_FLIPPED = Finding(
    "sign-flipped",
    N_(
        "Solved for {closing}, this has every sign reversed. Walk from the closing link's left end to its "
        "right end: a link crossed rightwards is increasing."
    ),
    SIGN,
)


class WriteEquation(SolvingTask):
    step = "equation"

    def title(self) -> str:
        return _("Equation of {closing}", closing=self.closing.label)

    def prompt(self) -> str:
        return _(
            "Write the equation of the chain of {closing}, in any arrangement.", closing=self.closing.label
        )

    def fields(self, last: Answer) -> Sequence[Field]:
        return [Field("equation", _("Equation"), "text", example=f"[{self.closing.label}] = …")]

    def key(self) -> Answer:
        return {"equation": self.solution.equation_of(self.found.chain)}

    def _ratios(self, answer: Answer) -> dict[str, Decimal]:
        """As the closing link's equation; an equation that lacks the closing link is left as it is."""
        terms = read_equation(entry(answer, "equation"), self.scheme.links)
        scale = -terms.get(self.closing.name, -ONE)
        return {name: coefficient / scale for name, coefficient in terms.items()}

    def read_chain(self, answer: Answer) -> Chain | None:
        """The student's chain, if it has the right links and only its signs may be wrong."""
        ratios, chain = self._ratios(answer), self.found.chain
        if ratios.keys() != {chain.closing, *chain.names} or any(
            abs(ratio) != 1 for ratio in ratios.values()
        ):
            return None
        return replace(chain, terms=tuple((name, ratios[name]) for name in chain.names))

    def check(self, answer: Answer) -> Verdict:
        ratios, right = self._ratios(answer), {self.closing.name: -ONE, **self.found.chain.ratios}
        if strangers := [name for name in ratios if name and name not in right]:
            return STRANGER(*link_ids(strangers), links=[self.scheme[name] for name in strangers])
        if missing := [name for name in right if name not in ratios]:
            return MISSING(*link_ids(missing), links=[self.scheme[name] for name in missing])
        if "" in ratios or any(abs(ratio) != 1 for ratio in ratios.values()):
            return NUMBERS()
        flipped = [name for name in right if ratios[name] != right[name]]
        if len(flipped) == len(self.found.chain.terms):
            return ALL_FLIPPED(f"link:{self.closing.name}", closing=self.closing)
        if flipped and self.study.is_assignment:
            return SOME_FLIPPED(closing=self.closing)
        return (
            SIGNS_FLIPPED(*link_ids(flipped), links=[self.scheme[name] for name in flipped])
            if flipped
            else RIGHT()
        )

    def can_keep(self, answer: Answer) -> bool:
        chain = self.read_chain(answer)
        if chain is None or not self.found.unknown:
            return False
        try:
            size = unknown_from(self.solution, chain, self.found.unknown, self.own.sizes)[0]
        except InputError:
            return False
        return believable(limits_of(size), self.solution[self.found.unknown])

    def hints(self) -> Hints:
        return (
            _("The chain is lit on the scheme. Start with its closing link."),
            _("The closing link is the sum of the increasing links minus the sum of the decreasing ones."),
            _(
                "The walk goes through the lines {lines}. A move to a higher number is a move to the right.",
                lines=" → ".join(map(str, self.found.chain.lines)),
            ),
        )

    def shape(self) -> Sequence[Hashable]:
        return [self.closing.role, len(self.found.chain.names) > 1, len(self.found.chain.names)]

    def demonstration(self) -> Demonstration:
        return self.on_chain(*crossings(self.scheme, self.found.chain, signed=True))
