"""Lab 6: the designer tightens the size with the longest chain, and the student repairs the route."""

from collections.abc import Hashable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property

from dimchain.allocation.optimiser import cheapest_in_sum, in_proportion
from dimchain.allocation.result import UNITS_IN_GRADE, cost, grade_width, tolerance_unit
from dimchain.i18n import N_
from dimchain.model.links import Role
from dimchain.sizes.decimals import NOISE, ZERO, show, to_decimal
from dimchain.solving.solution import Step
from dimcourse.i18n import _
from dimcourse.lessons.lab5.tasks import longest
from dimcourse.lessons.lab6.changing_datum import ChangeDatum
from dimcourse.reports.document import Block, Inline, Paragraph, Table, name_of
from dimcourse.tutor.calculation import Calculation, Sought, Wording
from dimcourse.tutor.causes import suspected
from dimcourse.tutor.chain_views import chain_scene
from dimcourse.tutor.demonstration import Demonstrable, Demonstration
from dimcourse.tutor.entries import number
from dimcourse.tutor.frames import Scene
from dimcourse.tutor.mistakes import HALF
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Field, Hints, Outcome, judge_of
from dimcourse.tutor.verdict import Finding, Status, Verdict
from dimcourse.tutor.work import Answer, Work

_TIGHTENED_TO = Decimal("0.7")
_NEAR_THE_OPTIMUM = 1.02

_SHARING = N_("Sharing out a tolerance")
COUNTED_CLOSING = suspected(
    "closing-counted",
    N_("Did you share it among one link too many? The closing link gets no share: it is the sum."),
)
TOO_COARSE = Finding(
    "grade-too-coarse",
    N_("That grade has more units than the chain can afford. Take the next finer one."),
    _SHARING,
)
MIXED_UNITS = suspected("mixed-units", N_("Did you leave T₀ in millimetres? The units i are in micrometres."))
STILL_FAILS = Finding("still-fails", N_("These add up to {total}, and only {allowed} is allowed."), _SHARING)
NOT_TIGHTER = Finding(
    "not-tighter",
    N_("The tolerance of {link} must be above zero and no wider than now, since other chains rely on it."),
    _SHARING,
)
DEAR = Finding(
    "dear",
    N_(
        "That holds, at a cost of {cost}; the optimum costs {best}. Use all that is allowed, and spare the "
        "links that are dearest to tighten."
    ),
    _SHARING,
)
CHEAP = Finding(
    "right",
    N_("That holds, at a cost of {cost}. The optimum costs {best}, with {widths}."),
    status=Status.RIGHT,
)


class _Case:
    def __init__(self, study: Study, step: Step) -> None:
        self.step, self.names = step, step.chain.names
        self.links = [study.scheme[name] for name in self.names]
        self.widths = [study.solution.tolerances[name] for name in self.names]
        self.nominals = [study.solution[name].nominal for name in self.names]
        self.allowed = round(_TIGHTENED_TO * sum(self.widths, ZERO), 3)
        self.units = [round(to_decimal(tolerance_unit(nominal)), 2) for nominal in self.nominals]
        self.scene = chain_scene(study.drawing, study.scheme, step.chain)

    def table(self, *, for_cost: bool = False) -> list[Block]:
        twelfth = [grade_width(12, nominal) for nominal in self.nominals]
        rows: list[list[Inline]] = [
            ["", *map(name_of, self.links)],
            [_("Nominal"), *self.nominals],
            [_("Tolerance"), *self.widths],
            ["IT12", *twelfth] if for_cost else [_("Unit i, µm"), *self.units],
        ]
        return [Table([], rows)]


def repair_lab(study: Study, work: Work) -> Iterator[Outcome]:
    judge, step = judge_of(work, "lab6"), longest(study, Role.DESIGN)
    if step is None:
        return
    case = _Case(study, step)
    name, allowed, count = step.closing, case.allowed, len(case.names)
    summed, units = " + ".join(map(show, case.widths)), " + ".join(map(show, case.units))

    def calculation(
        id: str, title: str, prompt: str, hints: Hints, sought: Sought, rest: str = ""
    ) -> Outcome:
        wording = Wording(title, prompt, hints, case.scene, case.table(), rest, [count > 1])
        return judge(Calculation(study, id, wording, sought))

    excess = sum(case.widths, ZERO) - allowed
    yield calculation(
        "excess",
        _("The excess"),
        _(
            "The designer tightens {closing} to a tolerance of {allowed}. By how much does the tolerance that its "
            "chain gives exceed that, by max-min?",
            closing=name,
            allowed=show(allowed),
        ),
        (
            _("What tolerance does the chain give now?"),
            _("The closing link's tolerance is the sum of its components'."),
            f"{summed} − {show(allowed)}",
        ),
        Sought({"excess": _("mm")}, [excess], slips=[([excess / 2], HALF())]),
    )
    yield calculation(
        "equal",
        _("Equal tolerances"),
        _("Share the {allowed} out equally. What does each link get?", allowed=show(allowed)),
        (
            _("How many links share it?"),
            _("With equal tolerances each component gets T₀/n."),
            f"{show(allowed)} / {count}",
        ),
        Sought({"T": "T"}, [allowed / count], slips=[([allowed / (count + 1)], COUNTED_CLOSING())]),
    )
    each = 1000 * allowed / sum(case.units)
    grade = max((grade for grade, count in UNITS_IN_GRADE.items() if count <= each), default=5)
    yield calculation(
        "grade",
        _("Equal grade"),
        _(
            "Share it out by an equal grade instead. How many units a does each link get, and which grade "
            "is the coarsest that fits?"
        ),
        (
            _("Work in micrometres, and add up the links' units."),
            _(
                "a = T₀/Σi. IT5 to IT14 have 7, 10, 16, 25, 40, 64, 100, 160, 250 and 400 units; take the "
                "last that is not above a."
            ),
            f"a = {show(1000 * allowed)} / ({units})",
        ),
        Sought(
            {"a": "a", "grade": "IT"},
            [each, Decimal(grade)],
            slips=[
                ([each, Decimal(grade + 1)], TOO_COARSE()),
                ([each / 1000, Decimal(grade)], MIXED_UNITS()),
            ],
            within=Decimal("0.9"),
        ),
        _(
            "That is {each}. The coarsest grade that fits is IT{grade}, with {units} units.",
            each=show(round(each, 1)),
            grade=grade,
            units=UNITS_IN_GRADE[grade],
        ),
    )
    if all(case.widths):
        yield judge(Repair(study, case))
    if (change := ChangeDatum(study, name, allowed, work.record("lab6", ChangeDatum.id).tries)).shorter:
        yield judge(change)


class Repair(Demonstrable):
    id = step = "repair"

    def __init__(self, study: Study, case: _Case) -> None:
        super().__init__(study)
        self.case = case

    def _cost(self, widths: Sequence[Decimal]) -> float:
        return sum(map(cost, map(float, widths), self.case.nominals))

    @cached_property
    def _optimum(self) -> list[Decimal]:
        case = self.case
        tried = (in_proportion(float(width) / 50, float(width), 200) for width in case.widths)
        options = {
            name: [(width, cost(width, nominal)) for width in widths]
            for name, nominal, widths in zip(case.names, case.nominals, tried, strict=True)
        }
        found = cheapest_in_sum(options, float(case.allowed))
        return [to_decimal(int(10_000 * found[name] + 1e-6) / 10_000) for name in case.names]

    def title(self) -> str:
        return _("The repair")

    def prompt(self) -> str:
        return _(
            "Now choose the tolerances yourself. Hold {allowed} with a cost within 2 % of the lowest, and "
            "widen no link.",
            allowed=show(self.case.allowed),
        )

    def fields(self, last: Answer) -> Sequence[Field]:
        return [Field(link.name, f"T({link.label})") for link in self.case.links]

    def key(self) -> Answer:
        return dict(zip(self.case.names, map(show, self._optimum), strict=True))

    def check(self, answer: Answer) -> Verdict:
        case, given = self.case, [number(answer, name) for name in self.case.names]
        for link, width, now in zip(case.links, given, case.widths, strict=True):
            if not 0 < width <= now:
                return NOT_TIGHTER(f"link:{link.name}", link=link)
        if sum(given) > case.allowed + NOISE:
            return STILL_FAILS(total=sum(given, ZERO), allowed=case.allowed)
        mine, best = self._cost(given), self._cost(self._optimum)
        facts = {
            "cost": round(to_decimal(mine), 2),
            "best": round(to_decimal(best), 2),
            "widths": [round(width, 3) for width in self._optimum],
        }
        return (CHEAP if mine <= _NEAR_THE_OPTIMUM * best else DEAR)(**facts)

    def hints(self) -> Hints:
        return (
            _("A tight tolerance gets dear very quickly. Take most from the links that have most."),
            _(
                "A link costs √(IT12/T). At the optimum the tolerances are nearly equal, and a little wider "
                "on longer sizes."
            ),
            _(
                "Start from {equal} for each. Where that is wider than now, keep the present one, and give "
                "what is spare to the others.",
                equal=show(round(self.case.allowed / len(self.case.names), 3)),
            ),
        )

    def scene(self, last: Answer) -> Scene:
        return self.case.scene

    def givens(self) -> Sequence[Block]:
        return self.case.table(for_cost=True)

    def shape(self) -> Sequence[Hashable]:
        return [len(self.case.names) > 1]

    def demonstration(self) -> Demonstration:
        case = self.case
        costs = " + ".join(
            f"√({show(grade_width(12, nominal))}/{show(width)})"
            for nominal, width in zip(case.nominals, self._optimum, strict=True)
        )
        ending = _(
            "Then move a little at a time to the links with a larger IT12, while the cost falls. It ends at "
            "{costs} = {cost}, and the tolerances add up to {total}.",
            costs=costs,
            cost=show(round(to_decimal(self._cost(self._optimum)), 2)),
            total=show(sum(self._optimum, ZERO)),
        )
        return Demonstration(case.scene, [*self.givens(), Paragraph(f"{self.hints()[2]} {ending}")])
