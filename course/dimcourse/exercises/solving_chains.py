"""Lab 3: for each chain, its equation, the unknown's limits, the size to hold and the largest allowance.

Every step is checked against the right answer, and then against what follows from the student's own
earlier answers, so one slip costs one step.
"""

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import TYPE_CHECKING

from dimchain.chains import Chain
from dimchain.decimals import ONE, show
from dimchain.errors import InputError
from dimchain.i18n import N_
from dimchain.iso import IsoClass, size_ranges
from dimchain.links import Link, Role
from dimchain.sizes import Size, show_limits
from dimchain.solution import Step
from dimchain.solving.placing import rounding_step, to_multiple
from dimchain.solving.rework import closing_from, unknown_from, with_sizes
from dimchain.spelling import parse_size
from dimchain.summary import requirement
from dimcourse.document import Block, Facts, Inline, Math, Paragraph, Table, name_of, size_of
from dimcourse.exercises.finding_chains import chain_order
from dimcourse.exercises.mistakes import (
    LIMITS_SWAPPED,
    Arithmetic,
    Guess,
    Limits,
    limits_of,
    wrong_sizes,
)
from dimcourse.exercises.study import Study
from dimcourse.exercises.task import Field, Hints, Outcome, Task, entry, judge_of, near, number
from dimcourse.exercises.verdict import CARRIED, RIGHT, Finding, Verdict
from dimcourse.exercises.work import Answer, Work
from dimcourse.i18n import _
from dimcourse.lessons.frames import Scene, link_ids
from dimcourse.lessons.worked import chain_scene, equation_of
from dimcourse.reports.content import grade_table, rounding_rule, stated

if TYPE_CHECKING:
    from dimchain.formulas import Formula

_EQUATION, _OTHER = N_("The wrong links in an equation"), N_("Other slips of arithmetic")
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
    N_("A sign flipped"),
)
WIDTH = Finding(
    "wrong-width", N_("Your limits are {width} apart, and that is not this size's tolerance."), _OTHER
)
PLACE = Finding(
    "wrong-place",
    N_(
        "The tolerance is right, but the field lies in the wrong place. Put the numbers into the equation "
        "again."
    ),
    _OTHER,
)
OTHER_LIMITS = Finding(
    "other-limits",
    N_("This size runs from {least} to {most}, which are not the limits that you found."),
    _OTHER,
)
NOT_THAT = Finding(
    "wrong-number",
    N_("That is not what the chain gives. Put the limits into the equation again, one link at a time."),
    _OTHER,
)


@dataclass(frozen=True)
class Own:
    """What the student has to go on: their equation, their earlier sizes, and their limits for this unknown."""

    chain: Chain
    sizes: Mapping[str, Size]
    limits: Limits | None = None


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
                own = replace(own, limits=_read_limits(outcome.last))
            yield (outcome := judge(writing := WriteSize(study, step, own)))
            sizes[step.unknown] = writing.read(outcome.last) if outcome.settled else writing.own_sizes()[1]
            own = replace(own, sizes=dict(sizes))
        if not step.unknown or study.scheme[step.closing].role is Role.ALLOWANCE:
            yield judge(CloseChain(study, step, own))


def _read_limits(answer: Answer) -> Limits:
    return number(answer, "min"), number(answer, "max")


def _same(first: Sequence[Decimal], second: Sequence[Decimal]) -> bool:
    return all(map(near, first, second))


def _recognise(given: Limits, guesses: Iterable[Guess]) -> Verdict | None:
    return next((verdict for limits, verdict in guesses if _same(given, limits)), None)


def _believable(given: Limits, right: Size) -> bool:
    """An absurd value is not carried forward: nothing could be learnt, or fairly marked, from it."""
    width, off = given[1] - given[0], abs((given[0] + given[1]) / 2 - right.mean)
    return (
        given[0] >= 0
        and (0 < width <= 10 * right.tolerance + 1 or width == right.tolerance)
        and off <= max(Decimal(5), right.mean / 4)
    )


class SolvingTask(Task):
    def __init__(self, study: Study, step: Step, own: Own) -> None:
        super().__init__(study)
        self.found, self.own, self.closing = step, own, study.scheme[step.closing]
        self.id = f"{self.step}:{step.closing}"

    @property
    def unknown(self) -> Link:
        return self.scheme[self.found.unknowns[0]]

    @property
    def arithmetic(self) -> Arithmetic:
        return Arithmetic(self.own.chain, self.solution.links, self.own.sizes)

    def right_sizes(self) -> tuple[Size, Size]:
        """The unknown before and after rounding."""
        size = self.solution[self.unknown.name]
        return (size if self.found.also_for else self.found.exact or size), size

    def own_sizes(self) -> tuple[Size, Size]:
        """The same, from the student's own equation and earlier sizes."""
        others = [name for name in self.own.chain.names if name != self.unknown.name]
        if self.own.chain == self.found.chain and all(
            limits_of(self.own.sizes[name]) == limits_of(self.solution[name]) for name in others
        ):
            return self.right_sizes()
        try:
            return unknown_from(self.solution, self.own.chain, self.unknown.name, self.own.sizes)
        except InputError:
            return self.right_sizes()

    def scene(self, last: Answer) -> Scene:
        return chain_scene(self.study.drawing, self.scheme, self.found.chain, signed=False)

    def data(self, *, with_unknown: bool) -> list[Block]:
        rows: list[Sequence[Inline]] = [
            [
                name_of(self.closing),
                size_of(self.closing.size) if self.closing.size else requirement(self.closing),
            ]
        ]
        for name in self.own.chain.names:
            is_open = name == self.found.unknown and not with_unknown
            rows.append(
                [
                    name_of(self.scheme[name]),
                    _("tolerance: {stated}", stated=stated(self.scheme[name]))
                    if is_open
                    else size_of(self.own.sizes[name]),
                ]
            )
        spread = self.solution.contributors(self.closing.name)[0]
        pairs = [self.scheme[name] for name, _ratio in spread if self.scheme[name].role is Role.TOGETHER]
        rows += [
            [
                _("lines {left} and {right}", left=pair.between[0], right=pair.between[1]),
                _("made together, within {width}", width=show(self.solution.tolerances[pair.name])),
            ]
            for pair in pairs
        ]
        facts = Facts([(_("Equation"), equation_of(self.solution, self.own.chain))])
        return [facts, Table([], list(zip(*rows, strict=True)))]

    def formulas(self) -> Sequence["Formula"]:
        """The chain's working from the student's own equation and numbers."""
        from dimchain.formulas import derive

        sizes, exact = dict(self.own.sizes), None
        if self.found.unknown:
            exact, size = self.own_sizes()
            sizes[self.found.unknown] = sizes[self.found.unknown] if isinstance(self, CloseChain) else size
        step = replace(self.found, chain=self.own.chain, exact=exact, also_for=())
        return derive(with_sizes(self.solution, step, sizes), step)

    def lines(self) -> Sequence["Formula"]:
        """The formulas that lead to this step's answer."""
        return ()

    def worked(self) -> str:
        """Those formulas, the first with its numbers put in, and none with its result."""
        first, *rest = self.lines()
        return ";  ".join(
            [" = ".join(first.parts()[:-1][:3]), *(" = ".join(formula.parts()[:2]) for formula in rest)]
        )

    def working(self) -> list[Inline]:
        return [Math(formula.parts) for formula in self.lines()]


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
        from dimcourse.exercises.equations import read_equation, spellings

        terms = read_equation(entry(answer, "equation"), spellings(self.scheme.links))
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
        if len(flipped) > len(right) / 2:
            flipped = [name for name in right if name not in flipped]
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
        return _believable(limits_of(size), self.solution[self.found.unknown])

    def hints(self) -> Hints:
        return (
            _("The chain is lit on the scheme. Start with its closing link."),
            _("The closing link is the sum of the increasing links minus the sum of the decreasing ones."),
            _(
                "The walk goes through the lines {lines}. A move to a higher number is a move to the right.",
                lines=" → ".join(map(str, self.found.chain.lines)),
            ),
        )


class FindLimits(SolvingTask):
    step = "limits"

    def title(self) -> str:
        return _("Limits of {link}", link=self.unknown.label)

    def prompt(self) -> str:
        return _("Find the smallest and the largest {link}.", link=self.unknown.label)

    def fields(self, last: Answer) -> Sequence[Field]:
        return [Field(limit, f"{self.unknown.label} {limit}") for limit in ("min", "max")]

    def key(self) -> Answer:
        size = self.own_sizes()[0]
        return {"min": show(size.min), "max": show(size.max)}

    def in_words(self, answer: Answer) -> str:
        return f"{answer.get('min')}…{answer.get('max')}"

    def check(self, answer: Answer) -> Verdict:
        given = _read_limits(answer)
        for verdict, sizes in ((RIGHT, self.right_sizes()), (CARRIED, self.own_sizes())):
            if any(_same(given, limits_of(size)) for size in sizes):
                return verdict()
        own = self.own_sizes()[0]
        if slip := _recognise(given, self.arithmetic.wrong_limits(self.unknown.name, own)):
            return slip
        if given[0] > given[1]:
            return LIMITS_SWAPPED()
        return PLACE() if near(given[1] - given[0], own.tolerance) else WIDTH(width=given[1] - given[0])

    def can_keep(self, answer: Answer) -> bool:
        return _believable(_read_limits(answer), self.solution[self.unknown.name])

    def givens(self) -> Sequence[Block]:
        return [*self.data(with_unknown=False), *self._grade_table(), *self._rivals()]

    def _rivals(self) -> list[Block]:
        names = ", ".join(self.scheme[name].label for name in self.found.also_for)
        return (
            [Paragraph(_("Keep this size within what these allow too: {names}.", names=names))]
            if names
            else []
        )

    def _grade_table(self) -> list[Block]:
        """Five rows of ISO 286 that include the right one, but not always in the middle."""
        stated_class, nominal = self.unknown.tolerance, self.solution[self.unknown.name].nominal
        if not isinstance(stated_class, IsoClass):
            return []
        ranges = size_ranges()
        row = next(index for index, (_over, up_to) in enumerate(ranges) if nominal <= up_to)
        first = max(0, row - 1 - sum(self.closing.between) % 3)
        return [grade_table([stated_class.grade], ranges[first : first + 5])]

    def hints(self) -> Hints:
        if self.closing.target is None:
            nudge = _("When is the allowance at its thinnest? That worst case must still leave its minimum.")
            rule = _(
                "The smallest allowance is the increasing links at their smallest minus the decreasing ones "
                "at their largest. That fixes one limit of the unknown; its tolerance gives the other."
            )
        elif self.unknown.tolerance is None:
            nudge = _("The design size must hold at both of its limits.")
            rule = _(
                "Write the equation twice: for the largest closing link, with increasing links at their "
                "largest and decreasing ones at their smallest, and the reverse for the smallest."
            )
        else:
            nudge = _("The tolerance is given, so only the middle of the field is to be found.")
            rule = _("Put the middles of the fields into the equation. Then go half the tolerance each way.")
        return (
            nudge,
            rule,
            self.worked()
            if self.lines()
            else _("The cut holds the design size itself, so it has the same limits."),
        )

    def lines(self) -> Sequence["Formula"]:
        before_size = itertools.takewhile(lambda formula: formula.right is not None, self.formulas()[2:])
        return [
            formula for formula in before_size if self.unknown.tolerance is None or formula.aspect != "nom"
        ]


class WriteSize(SolvingTask):
    step = "size"

    def title(self) -> str:
        return _("Size {link}", link=self.unknown.label)

    def prompt(self) -> str:
        return _(
            "Write {link} as it goes on the sketch: a nominal with its deviations.", link=self.unknown.label
        )

    def fields(self, last: Answer) -> Sequence[Field]:
        return [Field("size", self.unknown.label, "text", example=_("like 50.2 +0.1 -0.3"))]

    def key(self) -> Answer:
        return {"size": str(self.own_sizes()[1])}

    def read(self, answer: Answer) -> Size:
        return parse_size(entry(answer, "size"))

    def own_sizes(self) -> tuple[Size, Size]:
        exact, rounded = super().own_sizes()
        if self.own.limits is None or any(
            _same(self.own.limits, limits_of(size)) for size in (exact, rounded)
        ):
            return exact, rounded
        # The student kept limits of their own: hang the stated deviations on them, and round as asked.
        low, high = self.own.limits
        exact = Size.from_limits(low, high, high - exact.upper)
        rounding = self.unknown.round or self.scheme.round
        step = rounding_step(rounding, exact.tolerance) if self.closing.target is None else None
        if step is None:
            return exact, exact
        direction = ROUND_CEILING if self.own.chain.ratios[self.unknown.name] > 0 else ROUND_FLOOR
        return exact, Size(to_multiple(exact.nominal, step, direction), exact.upper, exact.lower)

    def check(self, answer: Answer) -> Verdict:
        given = limits_of(self.read(answer))
        for verdict, sizes in ((RIGHT, self.right_sizes()), (CARRIED, self.own_sizes())):
            # Under a design size, rounding is allowed and not required.
            if any(_same(given, limits_of(size)) for size in (sizes if self.closing.target else sizes[1:])):
                return verdict()
        slip = _recognise(given, wrong_sizes(*self.own_sizes(), self.unknown.round or self.scheme.round))
        return slip or OTHER_LIMITS(least=given[0], most=given[1])

    def can_keep(self, answer: Answer) -> bool:
        return _believable(limits_of(self.read(answer)), self.solution[self.unknown.name])

    def givens(self) -> Sequence[Block]:
        limits = self.own.limits or limits_of(self.own_sizes()[0])
        rows = [
            (_("Your limits"), show_limits(Size.from_limits(*limits))),
            (_("Tolerance"), stated(self.unknown)),
        ]
        rounding = self.unknown.round or self.scheme.round
        rounds = rounding and self.closing.target is None
        return [Facts(rows), *([Paragraph(rounding_rule(rounding))] if rounds else [])]

    def hints(self) -> Hints:
        exact = self.own_sizes()[0]
        return (
            _("Any way of writing it is right if it gives the right limits."),
            _(
                "The nominal is the largest size minus the upper deviation. For h the deviations are 0 and "
                "−T, for H they are +T and 0, and for js they are ±T/2."
            ),
            _(
                "Before any rounding the nominal is {largest} − ({upper}).",
                largest=show(exact.max),
                upper=show(exact.upper, signed=True),
            ),
        )


class CloseChain(SolvingTask):
    """The largest allowance; or both limits of a closing link that is only checked."""

    step = "closing"

    @property
    def _asked(self) -> tuple[str, ...]:
        return ("max",) if self.found.unknown else ("min", "max")

    def title(self) -> str:
        return f"{self.closing.label} {', '.join(self._asked)}"

    def prompt(self) -> str:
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
        guesses = [(limits_of(self.solution[self.closing.name]), RIGHT()), (limits_of(own), CARRIED())]
        for limits, verdict in itertools.chain(guesses, self.arithmetic.wrong_closing(own)):
            if _same(given, limits[-len(given) :]):
                return verdict
        return NOT_THAT()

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

    def lines(self) -> Sequence["Formula"]:
        after_size = itertools.takewhile(lambda formula: formula.right is not None, self.formulas()[:1:-1])
        return [formula for formula in after_size if formula.aspect != "min" or "min" in self._asked][::-1]

    def read(self, answer: Answer) -> Limits:
        return (self.own_closing().min if self.found.unknown else number(answer, "min")), number(
            answer, "max"
        )
