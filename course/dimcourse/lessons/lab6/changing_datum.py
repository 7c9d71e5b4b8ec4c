"""Lab 6's last step: another datum shortens the tightened chain, and must break no other."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property

from dimchain.errors import InputError
from dimchain.i18n import N_
from dimchain.model.chains import Chain, find_chains
from dimchain.model.editing import with_changes
from dimchain.model.links import Method, Role
from dimchain.model.route import build_scheme
from dimchain.sizes.decimals import NOISE
from dimchain.solving.stacking import Stacking
from dimcourse.i18n import _
from dimcourse.reports.document import Block, Inline, Paragraph, Table, name_of
from dimcourse.tutor.chain_views import chain_scene, equation_of
from dimcourse.tutor.demonstration import Demonstrable, Demonstration
from dimcourse.tutor.first_wording import SECOND_WORDING, is_to_first_wording
from dimcourse.tutor.frames import Scene
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Field, Hints, chosen, link_field
from dimcourse.tutor.verdict import Finding, Status, Verdict
from dimcourse.tutor.work import Answer

NO_CUT = "(none)"

_DATUM = N_("Choosing a datum")
NO_SUCH_DATUM = Finding(
    "datum-impossible",
    N_("{link} cannot be measured from that face: it is the face being cut, or it does not exist yet."),
    _DATUM,
)
NO_SHORTER = Finding("datum-no-better", N_("Then the chain is {chain}, which is no shorter."), _DATUM)
NO_NARROWER = Finding(
    "datum-no-better",
    N_("Then the chain is {chain}. It is shorter, but its tolerances add up to {total}: no less than now."),
    _DATUM,
)
BREAKS_ANOTHER = Finding(
    "datum-breaks-another",
    N_(
        "That shortens this chain, and breaks another: in {chain} the tolerances then add up to {total}, "
        "and only {allowed} is allowed."
    ),
    _DATUM,
)
OVERLOOKED = Finding(
    "datum-overlooked", N_("There is such a change. Try a cut that the other chains can spare."), _DATUM
)
REPAIRED = Finding(
    "right",
    N_("The chain becomes {chain} and takes {total} of the {allowed}, so nothing needs tightening."),
    status=Status.RIGHT,
)
EASED = Finding(
    "right",
    N_("The chain becomes {chain} and takes {total}, so only {excess} is left to gain by tightening."),
    status=Status.RIGHT,
)
NONE_WILL_DO = Finding(
    "right",
    N_("Right. Here the tolerances have to be tightened. Take {link} from face {face}, for one. {why}"),
    status=Status.RIGHT,
)
STILL_COUNTS = Finding(
    "right",
    N_("This counts, since a shorter chain was all that the step asked for when you answered it. {why}"),
    status=Status.RIGHT,
)


class ChangeDatum(Demonstrable):
    """``closing`` is tightened to ``allowed``; ``tries`` are the student's stored answers."""

    id = step = "datum"

    def __init__(self, study: Study, closing: str, allowed: Decimal, tries: Sequence[Answer]) -> None:
        super().__init__(study)
        self.closing, self.allowed, self.chain = closing, allowed, self.solution.step(closing).chain
        self.cuts = [self.scheme[name] for name in self.chain.names if self.scheme[name].role is Role.CUT]
        self._earlier = list(filter(is_to_first_wording, tries))
        self._budgets = {
            link.name: most - least
            for link in self.scheme.links
            if link.is_closing and link.name != closing
            for least, most in [link.limits]
            if least is not None and most is not None
        }

    @cached_property
    def _changes(self) -> dict[tuple[str, str], Verdict]:
        pairs = ((cut.name, face.id) for cut in self.cuts for face in self.study.plan.faces)
        return {pair: self._tried(*pair) for pair in pairs}

    @cached_property
    def shorter(self) -> list[tuple[str, str]]:
        """The (cut, face) pairs that give a chain of fewer links, whatever else they do."""
        return [
            pair
            for pair, verdict in self._changes.items()
            if verdict.finding not in (NO_SUCH_DATUM, NO_SHORTER)
        ]

    def _tried(self, name: str, face: str) -> Verdict:
        """What comes of measuring one cut from another face, with every tolerance as it is now."""
        plan, now = self.study.plan, self.solution.tolerances
        if any(cut.name == name and cut.face == face for cut in plan.cuts):
            return NO_SUCH_DATUM(f"link:{name}", link=self.scheme[name])
        try:
            scheme = build_scheme(with_changes(plan, {name: {"datum": face}}))
            chains = find_chains(scheme)
        except InputError:
            return NO_SUCH_DATUM(f"link:{name}", link=self.scheme[name])
        stacking = Stacking({link.name: link for link in scheme.links}, Method.MAX_MIN, scheme.t)

        def taken(chain: Chain) -> Decimal:
            return stacking.worst_case(chain, now)

        chain, equation = chains[self.closing], self.solution.equation_of
        if len(chain.terms) >= len(self.chain.terms):
            return NO_SHORTER(chain=equation(chain))
        for other, budget in self._budgets.items():
            if (total := taken(chains[other])) > max(budget, now[other]) + NOISE:
                return BREAKS_ANOTHER(
                    f"link:{other}", chain=equation(chains[other]), total=total, allowed=budget
                )
        facts = {"chain": equation(chain), "total": (total := taken(chain))}
        if total > now[self.closing] - NOISE:
            return NO_NARROWER(**facts)
        if total > self.allowed + NOISE:
            return EASED(**facts, excess=total - self.allowed)
        return REPAIRED(**facts, allowed=self.allowed)

    def title(self) -> str:
        return _("Another datum")

    def prompt(self) -> str:
        return _(
            "A shorter chain needs less tightening, or none. Which cut, measured from which face, shortens "
            "the chain of {closing} and breaks no other requirement? Every tolerance stays as it is now. "
            "There may be no such cut.",
            closing=self.closing,
        )

    def givens(self) -> Sequence[Block]:
        solution = self.solution
        chains = {name: solution.step(name).chain for name in (self.closing, *self._budgets)}
        budgets: list[list[Inline]] = [
            [equation_of(solution, chain), solution.tolerances[name], self._budgets.get(name, self.allowed)]
            for name, chain in chains.items()
        ]
        links = [
            link
            for link in self.scheme.components
            if any(link.name in chain.names for chain in chains.values())
        ]
        widths: list[list[Inline]] = [
            ["", *map(name_of, links)],
            [_("Tolerance"), *(solution.tolerances[link.name] for link in links)],
        ]
        return [Table([_("Chain"), _("Takes now"), _("May take")], budgets), Table([], widths)]

    def fields(self, last: Answer) -> Sequence[Field]:
        faces = [(face.id, face.id) for face in self.study.plan.faces]
        return [
            link_field("cut", _("Cut"), self.cuts, (NO_CUT, _("no such cut"))),
            Field("face", _("New datum face"), "choice", faces),
            SECOND_WORDING,
        ]

    def in_words(self, answer: Answer) -> str:
        return _("no such cut") if answer.get("cut") == NO_CUT else super().in_words(answer)

    def key(self) -> Answer:
        sound = (pair for pair, verdict in self._changes.items() if verdict.earns_credit)
        best = min(sound, key=lambda pair: self._changes[pair].finding is EASED, default=None)
        return {"cut": best[0], "face": best[1]} if best else {"cut": NO_CUT}

    def check(self, answer: Answer) -> Verdict:
        name = chosen(answer, "cut", (NO_CUT, *(cut.name for cut in self.cuts)))
        if name == NO_CUT:
            if self.key()["cut"] != NO_CUT:
                return OVERLOOKED()
            name, face = self.shorter[0]
            return NONE_WILL_DO(link=self.scheme[name], face=face, why=self._changes[name, face].message)
        pair = name, chosen(answer, "face", (face.id for face in self.study.plan.faces))
        verdict = self._changes[pair]
        if not verdict.earns_credit and pair in self.shorter and answer in self._earlier:
            return STILL_COUNTS(why=verdict.message)
        return verdict

    def hints(self) -> Hints:
        name = self.key()["cut"]
        return (
            _("Follow the chain, and look for a detour."),
            _(
                "Move a cut's dot to another line of the same chain that exists at that moment. The links "
                "between the two lines drop out, and join each other chain that holds this cut and not them."
            ),
            _(
                "Try another datum for {link}, and add up each chain that holds it.",
                link=self.scheme[self.shorter[0][0] if name == NO_CUT else name].label,
            ),
        )

    def scene(self, last: Answer) -> Scene:
        return chain_scene(self.study.drawing, self.scheme, self.chain)

    def demonstration(self) -> Demonstration:
        key = self.key()
        name, face = self.shorter[0] if key["cut"] == NO_CUT else (key["cut"], key["face"])
        said = [
            _("Measure {link} from face {face}.", link=self.scheme[name].label, face=face),
            self._changes[name, face].message,
            _("Every other change fails too.")
            if key["cut"] == NO_CUT
            else _("Every other chain still takes no more than it may."),
        ]
        return Demonstration(self.scene(key), [*self.givens(), Paragraph(" ".join(said))])
