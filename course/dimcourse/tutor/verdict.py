"""A verdict is data: what was found, where, with which numbers. It is worded only when it is read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

from dimchain.errors import InputError
from dimchain.i18n import N_
from dimchain.model.links import Link
from dimchain.sizes.decimals import show
from dimcourse.i18n import _


class Status(StrEnum):
    RIGHT = "right"
    CARRIED = "carried"  # right for the student's own earlier, wrong value
    PARTIAL = "partial"  # right so far, and not finished
    WRONG = "wrong"
    UNREADABLE = "unreadable"  # not an answer at all, and never held against anyone


@dataclass(frozen=True)
class Finding:
    """One kind of thing that a check can find. Call it with the facts to get a verdict.

    ``title`` names a mistake in the teacher's summary.
    """

    code: str
    text: str
    title: str = ""
    status: Status = Status.WRONG

    def __call__(self, *parts: str, **facts: object) -> "Verdict":
        return Verdict(self, parts, facts)


@dataclass(frozen=True)
class Verdict:
    """``parts`` are the ids of what to point at in the drawing."""

    finding: Finding
    parts: Sequence[str] = ()
    facts: Mapping[str, object] = field(default_factory=dict)

    @property
    def status(self) -> Status:
        return self.finding.status

    @property
    def code(self) -> str:
        return self.finding.code

    @property
    def earns_credit(self) -> bool:
        return self.status in (Status.RIGHT, Status.CARRIED)

    @property
    def message(self) -> str:
        return _(self.finding.text, **{name: _worded(fact) for name, fact in self.facts.items()})


def _worded(fact: object) -> str:
    if isinstance(fact, Link):
        return fact.label
    if isinstance(fact, Decimal):
        return show(fact)
    if isinstance(fact, list):
        return ", ".join(map(_worded, fact))
    return str(fact)


RIGHT = Finding("right", N_("Right."), status=Status.RIGHT)
CARRIED = Finding(
    "carried", N_("Right for your own earlier values, so this step counts."), status=Status.CARRIED
)
_UNREADABLE = Finding("unreadable", "{reason}", status=Status.UNREADABLE)


def unreadable(error: InputError) -> Verdict:
    return _UNREADABLE(reason=f"{error.cause} {error.advice}".strip())
