"""The chart as far as a student has filled it in: a row for each chain, from their answers alone."""

from dataclasses import dataclass, field
from decimal import Decimal

from dimchain.model.chains import Chain
from dimchain.sizes.size import Size
from dimchain.solving.solution import Step
from dimcourse.lessons.lab2.picking import NameUnknown, PickClosing
from dimcourse.lessons.lab2.signs import SignLinks
from dimcourse.lessons.lab2.walking import WalkLoop
from dimcourse.lessons.lab3.closing import CloseChain
from dimcourse.lessons.lab3.equation import WriteEquation
from dimcourse.lessons.lab3.limits import FindLimits
from dimcourse.lessons.lab3.size import WriteSize
from dimcourse.lessons.lab3.solving_task import read_limits
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.task import Outcome


@dataclass(unsafe_hash=True)
class Row:
    """It changes only while ``own_rows`` fills it."""

    step: Step = field(hash=False)
    is_walked: bool = False
    is_named: bool = False  # its unknown
    equation: Chain | None = None
    tolerance: Decimal | None = None
    size: Size | None = None
    limits: tuple[Decimal, Decimal] | None = None  # of the closing link
    is_wrong: bool = False


def chain_of(outcome: Outcome) -> Step | None:
    """The chain that a step is about. The choice of the next chain has none until it is made."""
    if isinstance(outcome.task, PickClosing):
        return outcome.task.solution.step(outcome.last["closing"]) if outcome.settled else None
    return getattr(outcome.task, "found", None)


def own_rows(*labs: Progress) -> dict[str, Row]:
    """By closing link, in the order in which the student came to them."""
    rows: dict[str, Row] = {}
    for outcome in (outcome for lab in labs for outcome in lab.settled):
        if step := chain_of(outcome):
            _enter(rows.setdefault(step.closing, Row(step)), outcome)
    return rows


def _enter(row: Row, outcome: Outcome) -> None:
    task, answer = outcome.task, outcome.last
    row.is_wrong |= outcome.state == "kept"
    if isinstance(task, WalkLoop):
        row.is_walked = True
    elif isinstance(task, NameUnknown):
        row.is_named = True
    elif isinstance(task, SignLinks):
        row.is_walked, row.equation = True, row.step.chain
        row.is_named |= len(row.step.unknowns) > 1  # which is not asked
    elif isinstance(task, WriteEquation):
        row.is_walked, row.equation = True, task.read_chain(answer) or row.step.chain
    elif isinstance(task, FindLimits):
        least, most = read_limits(answer)
        row.is_walked, row.is_named, row.tolerance = True, True, most - least
    elif isinstance(task, WriteSize):
        row.size = task.read(answer)
        row.is_walked, row.is_named, row.tolerance = True, True, row.size.tolerance
    elif isinstance(task, CloseChain):
        row.is_walked, row.is_named, row.limits = True, True, task.read(answer)
