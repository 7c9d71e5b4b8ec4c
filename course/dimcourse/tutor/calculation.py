"""A step that asks for a few numbers, or a choice, and is stated as data."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from dimchain.i18n import N_
from dimchain.sizes.decimals import show
from dimcourse.reports.document import Block, Paragraph
from dimcourse.tutor.demonstration import Demonstrable, Demonstration
from dimcourse.tutor.entries import number
from dimcourse.tutor.frames import Scene
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Field, Hints, Outcome, chosen, near
from dimcourse.tutor.verdict import CARRIED, RIGHT, Finding, Verdict
from dimcourse.tutor.work import Answer

Numbers = Sequence[Decimal]
_TWO_PLACES = Decimal("0.005")

MISCALCULATED = Finding(
    "wrong-number",
    N_("That is not it. Work it out again, one term at a time."),
    N_("Other slips of arithmetic"),
)
TOO_ROUGH = Finding(
    "too-few-places", N_("That is close, but rounded too far. Keep three decimal places."), N_("Rounding")
)
ONE_IS_OFF = Finding(
    "wrong-number", N_("{label} is not right yet; the rest is."), N_("Other slips of arithmetic")
)


@dataclass(frozen=True)
class Wording:
    """``rest`` takes the third hint's working on to the result, and ``shape`` is what a like step should share."""

    title: str
    prompt: str
    hints: Hints
    scene: Scene
    givens: Sequence[Block] = ()
    rest: str = ""
    shape: Sequence[Hashable] = ()


class _Stated(Demonstrable):
    def __init__(self, study: Study, id: str, wording: Wording) -> None:
        super().__init__(study)
        self.id, self.step, self.wording = id, id.partition(":")[0], wording

    def title(self) -> str:
        return self.wording.title

    def prompt(self) -> str:
        return self.wording.prompt

    def hints(self) -> Hints:
        return self.wording.hints

    def scene(self, last: Answer) -> Scene:
        return self.wording.scene

    def givens(self) -> Sequence[Block]:
        return self.wording.givens

    def shape(self) -> Sequence[Hashable]:
        return self.wording.shape

    def _worked(self) -> str:
        return self.wording.hints[2]

    def demonstration(self) -> Demonstration:
        lines = filter(None, (self._worked(), self.wording.rest))
        return Demonstration(self.wording.scene, [*self.givens(), *map(Paragraph, lines)])


@dataclass(frozen=True)
class Sought:
    """``labels`` by field. ``own`` follows from the student's earlier answers; ``slips`` from the usual mistakes."""

    labels: Mapping[str, str]
    right: Numbers
    own: Numbers | None = None
    slips: Sequence[tuple[Numbers, Verdict]] = field(default_factory=tuple)
    within: Decimal = Decimal("0.0015")  # room for a root or a ratio that was rounded on the way


class Calculation(_Stated):
    def __init__(self, study: Study, id: str, wording: Wording, sought: Sought) -> None:
        super().__init__(study, id, wording)
        self.sought = sought

    def fields(self, last: Answer) -> Sequence[Field]:
        return [Field(name, label) for name, label in self.sought.labels.items()]

    def key(self) -> Answer:
        return dict(zip(self.sought.labels, map(show, self.sought.own or self.sought.right), strict=True))

    def _rounded(self) -> list[str]:
        return [show(round(value, 3)) for value in self.sought.right]

    def _worked(self) -> str:
        found = self._rounded()
        return f"{super()._worked()} = {found[0]}" if len(found) == 1 else super()._worked()

    def result(self) -> str:
        return self.in_words(dict(zip(self.sought.labels, self._rounded(), strict=True)))

    def read(self, answer: Answer) -> list[Decimal]:
        return [number(answer, name) for name in self.sought.labels]

    def check(self, answer: Answer) -> Verdict:
        given, sought = self.read(answer), self.sought

        def misses(numbers: Numbers) -> list[str]:
            return [
                label
                for label, mine, true in zip(sought.labels.values(), given, numbers, strict=True)
                if not near(mine, true, sought.within)
            ]

        for numbers, verdict in (
            (sought.right, RIGHT()),
            (sought.own or sought.right, CARRIED()),
            *sought.slips,
        ):
            if not misses(numbers):
                return verdict
        wanted = sought.own or sought.right
        if all(near(mine, true, _TWO_PLACES) for mine, true in zip(given, wanted, strict=True)):
            return TOO_ROUGH()
        off = misses(wanted)
        return ONE_IS_OFF(label=off[0]) if len(off) == 1 < len(given) else MISCALCULATED()

    def can_keep(self, answer: Answer) -> bool:
        """An absurd value is not carried forward."""
        pairs = zip(self.read(answer), self.sought.right, strict=True)
        return all(
            mine * true > 0
            and abs(mine - true) <= min(max(abs(true), Decimal(1)), max(Decimal(5), abs(true) / 4))
            for mine, true in pairs
        )


def carried_on(outcome: Outcome) -> Numbers:
    """The numbers that later steps go on from: the student's, once they have settled this step."""
    assert isinstance(outcome.task, Calculation)
    return (
        outcome.task.read(outcome.last)
        if outcome.settled
        else outcome.task.sought.own or outcome.task.sought.right
    )


class Choice(_Stated):
    """``options`` gives each value's label, and the verdict on choosing it."""

    def __init__(
        self, study: Study, id: str, wording: Wording, options: Mapping[str, tuple[str, Verdict]]
    ) -> None:
        super().__init__(study, id, wording)
        self.options = options

    def fields(self, last: Answer) -> Sequence[Field]:
        return [
            Field(
                "choice", "", "choice", [(value, label) for value, (label, _verdict) in self.options.items()]
            )
        ]

    def key(self) -> Answer:
        return {
            "choice": next(value for value, (_label, verdict) in self.options.items() if verdict.earns_credit)
        }

    def check(self, answer: Answer) -> Verdict:
        return self.options[chosen(answer, "choice", self.options)][1]

    def one_of_two(self) -> str | None:
        return self.key()["choice"] if len(self.options) == 2 else None
