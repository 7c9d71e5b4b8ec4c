"""Solving a chain's equation for its unknown. Its first wording took the equation in any arrangement."""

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
from dimcourse.lessons.lab3.typed_equations import is_solved_for, read_equation, solved_terms
from dimcourse.reports.document import Block, Facts, Paragraph
from dimcourse.tutor.chain_views import crossings, equation_of, labels
from dimcourse.tutor.demonstration import Demonstration
from dimcourse.tutor.first_wording import SECOND_WORDING, is_to_first_wording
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
_CROSSING = N_("A sign kept while crossing “=”")
SIGN_KEPT = Finding(
    "sign-kept", N_("A link that crosses “=” changes its sign. These have kept theirs: {links}."), _CROSSING
)
SOME_KEPT = replace(
    SIGN_KEPT, text=N_("A link that crosses “=” changes its sign, and not all of yours have.")
)
MINUS_LOST = Finding(
    "minus-lost",
    N_("{link} has a minus in the equation, so what you wrote equals −{link}. Take it across “=” too."),
    _CROSSING,
)
SIGN_CHANGED = Finding(
    "sign-flipped",
    N_("Not every sign is right. A link changes its sign when it crosses “=”, and keeps it when it stays."),
    SIGN,
)


class WriteEquation(SolvingTask):
    step = "equation"

    def title(self) -> str:
        return _("Equation of {closing}", closing=self.closing.label)

    def prompt(self) -> str:
        if self.found.unknown:
            return _(
                "Solve the equation of the chain of {closing} for {link}.",
                closing=self.closing.label,
                link=self.unknown.label,
            )
        return _(
            "Write the equation of the chain of {closing}, in any arrangement.", closing=self.closing.label
        )

    def fields(self, last: Answer) -> Sequence[Field]:
        left = self.unknown.label if self.found.unknown else f"[{self.closing.label}]"
        return [Field("equation", _("Equation"), "text", example=f"{left} = …"), SECOND_WORDING]

    def givens(self) -> Sequence[Block]:
        shown = Facts([(_("From lab 2"), equation_of(self.solution, self.found.chain))])
        return [shown] if self.found.unknown else []

    def key(self) -> Answer:
        if not self.found.unknown:
            return {"equation": self.solution.equation_of(self.found.chain)}
        terms = solved_terms(self.found.chain, self.unknown.name).items()
        right = " ".join(f"{'+' if ratio > 0 else '−'} {self.scheme[name].label}" for name, ratio in terms)
        return {"equation": f"{self.unknown.label} = {right.removeprefix('+ ')}"}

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
        if self.found.unknown and not is_to_first_wording(answer):
            if is_solved_for(self.unknown.name, answer["equation"], self.scheme.links):
                return self._check_crossing(flipped)
            if not flipped:
                raise InputError(
                    _(
                        "This is true, but not solved yet. Leave {link} alone on one side.",
                        link=self.unknown.label,
                    )
                )
        if len(flipped) == len(self.found.chain.terms):
            return ALL_FLIPPED(f"link:{self.closing.name}", closing=self.closing)
        if flipped and self.study.is_assignment:
            return SOME_FLIPPED(closing=self.closing)
        return (
            SIGNS_FLIPPED(*link_ids(flipped), links=[self.scheme[name] for name in flipped])
            if flipped
            else RIGHT()
        )

    def _crossing(self) -> list[str]:
        """The known links that cross “=” on the shortest way to the unknown."""
        chain, unknown = self.found.chain, self.unknown.name
        return (
            [name for name in chain.names if name != unknown]
            if chain.ratios[unknown] > 0
            else [chain.closing]
        )

    def _check_crossing(self, flipped: Sequence[str]) -> Verdict:
        """``flipped`` are the wrong signs as the closing link sees them; here they are seen from the unknown."""
        chain, unknown = self.found.chain, self.unknown.name
        known = solved_terms(chain, unknown)
        wrong = [name for name in known if (name in flipped) != (unknown in flipped)]
        if not wrong:
            return RIGHT()
        if set(wrong) <= set(self._crossing()):
            links = [self.scheme[name] for name in wrong]
            return SOME_KEPT() if self.study.is_assignment else SIGN_KEPT(*link_ids(wrong), links=links)
        if chain.ratios[unknown] < 0 and len(wrong) == len(known):
            return MINUS_LOST(link=self.unknown)
        return SIGN_CHANGED()

    def can_keep(self, answer: Answer) -> bool:
        chain = self.read_chain(answer)
        if chain is None or not self.found.unknown:
            return False
        try:
            size = unknown_from(self.solution, chain, self.found.unknown, self.own.sizes)[0]
        except InputError:
            return False
        return believable(limits_of(size), self.solution[self.found.unknown])

    def _moves(self) -> str:
        crossing = [self.scheme[name] for name in self._crossing()]
        if self.found.chain.ratios[self.unknown.name] < 0:
            crossing.append(self.unknown)
        if not crossing:
            return _("{link} stands alone already: just swap the sides.", link=self.unknown.label)
        return _("Take these across “=”, each with the opposite sign: {links}.", links=labels(crossing))

    def hints(self) -> Hints:
        if self.found.unknown:
            return (
                _("{link} must stand alone on one side, with a plus.", link=self.unknown.label),
                _("A link changes its sign when it crosses “=”, and keeps it when it stays."),
                self._moves(),
            )
        return (
            _("The chain is lit on the scheme. Start with its closing link."),
            _("The closing link is the sum of the increasing links minus the sum of the decreasing ones."),
            _(
                "The walk goes through the lines {lines}. A move to a higher number is a move to the right.",
                lines=" → ".join(map(str, self.found.chain.lines)),
            ),
        )

    def shape(self) -> Sequence[Hashable]:
        chain = self.found.chain
        sign = chain.ratios.get(self.found.unknown or "")
        return [self.closing.role, sign is None, len(chain.names) > 1, sign, len(chain.names)]

    def demonstration(self) -> Demonstration:
        if self.found.unknown:
            return self.on_chain(
                Paragraph(self.solution.equation_of(self.found.chain)), Paragraph(self._moves())
            )
        return self.on_chain(*crossings(self.scheme, self.found.chain, signed=True))
