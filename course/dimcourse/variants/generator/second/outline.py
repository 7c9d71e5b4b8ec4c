"""A route's chains as bare sets of sizes: enough to choose a drawing and weigh the work, before any plan exists."""

from collections.abc import Sequence
from decimal import Decimal

from dimcourse.variants.generator.second.grades import class_at
from dimcourse.variants.generator.second.parts import Part
from dimcourse.variants.generator.second.routes import Pass

Pair = tuple[int, int]


class Outline:
    """Each surface is known by the sizes that lead to it from one face of the blank.

    The chain between two surfaces is then what their sets do not share.
    """

    def __init__(self, part: Part, blank: Sequence[Pair], passes: Sequence[Pass]) -> None:
        self._part = part
        leading: dict[int, frozenset[int]] = {0: frozenset()}
        while len(leading) <= len(blank):
            for index, pair in enumerate(blank, len(passes)):
                for known, other in (pair, pair[::-1]):
                    if known in leading and other not in leading:
                        leading[other] = leading[known] | {index}
        self.layer_links = 0
        for index, one in enumerate(passes):
            new = leading[one.datum] | {index}
            self.layer_links += len(new ^ leading[one.face]) if one.face in leading else 0
            leading[one.face] = new
        self._leading = leading
        self._finest = [self._width(one.grades[0], (one.datum, one.face)) for one in passes]

    def _width(self, grade: int, pair: Pair) -> Decimal:
        return class_at("h", grade, abs(self._part.places[pair[0]] - self._part.places[pair[1]])).tolerance

    def chain(self, pair: Pair) -> frozenset[int]:
        """Only cuts, since each finished face descends from the first cut."""
        return self._leading[pair[0]] ^ self._leading[pair[1]]

    def holds(self, pair: Pair) -> bool:
        """Whether the size between these finished faces can be as good as IT14."""
        return sum(self._finest[index] for index in self.chain(pair)) <= self._width(14, pair)
