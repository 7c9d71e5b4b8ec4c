"""A step that can be worked in full, as the last hint to a like step of somebody's assignment."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from dimcourse.reports.document import Block, Paragraph
from dimcourse.tutor.frames import Scene
from dimcourse.tutor.task import Task


@dataclass(frozen=True)
class Demonstration:
    """``blocks`` give the data and the reasoning, which the result then ends."""

    scene: Scene
    blocks: Sequence[Block]


class Demonstrable(Task):
    def shape(self) -> Sequence[Hashable]:
        """What a like step should share with this one, the weightiest first. Nothing here may tell the answer."""
        return ()

    def one_of_two(self) -> str | None:
        """The answer of a step that has only two. One unlike it would tell it, so both are worked."""
        return None

    def demonstration(self) -> Demonstration:
        return Demonstration(self.scene(self.key()), [*self.givens(), Paragraph(self.hints()[2])])

    def result(self) -> str:
        return self.in_words(self.key())


def like_steps(task: Demonstrable, others: Iterable[Demonstrable]) -> list[Demonstrable]:
    """The step nearest in shape whose answer would not do here. ``others`` are read only as far as needed."""
    alike = (other for other in others if other.step == task.step)
    if task.one_of_two() is not None:
        cases: dict[str | None, Demonstrable] = {}
        for other in alike:
            cases.setdefault(other.one_of_two(), other)
            if len(cases) == 2:
                break
        return list(cases.values())
    shape, best = task.shape(), list[Demonstrable]()
    nearest: list[bool] = []
    for other in alike:
        shared = [mine == theirs for mine, theirs in zip(shape, other.shape(), strict=True)]
        if (not best or shared > nearest) and not _answers(other, task):
            nearest, best = shared, [other]
            if all(shared):
                break
    return best


def _answers(other: Demonstrable, task: Demonstrable) -> bool:
    """Whether the other's result is this step's too, as it stands or copied field by field."""
    theirs, own = other.key(), task.key()
    copied = dict(zip(own, theirs.values(), strict=True)) if len(own) == len(theirs) else {}
    return any(task.judge(answer).earns_credit for answer in (theirs, copied))
