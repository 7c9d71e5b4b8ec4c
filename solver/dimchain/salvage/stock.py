"""How much stock each face has, wherever the finished part lies in the measured blank."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from dimchain.model.graphs import Forest
from dimchain.model.links import Link
from dimchain.sizes.decimals import NOISE, ZERO
from dimchain.solving.solution import Solution


@dataclass(frozen=True)
class FaceStock:
    """The layers of one face of the blank. ``sign`` is +1 if its stock grows as the part moves right.

    ``fixed`` is the mean of the layers that are not shared out, such as an etched one.
    """

    face: str
    sign: int
    layers: Sequence[Link]
    scatter: Decimal  # Σ T of the layers
    fixed: Decimal

    @property
    def needed(self) -> Decimal:
        return sum((layer.min or ZERO for layer in self.layers), ZERO)


class Stock:
    """``drawn`` is the remaining plan, checked with its planned sizes on the measured blank.

    A position is how far right of its planned place the finished part lies.
    """

    def __init__(self, drawn: Solution) -> None:
        assert drawn.scheme and drawn.scheme.plan
        self.drawn, self.scheme, self.plan = drawn, drawn.scheme, drawn.scheme.plan
        self.measured = {size.name: drawn[size.name].mean for size in self.plan.blank.sizes}
        own_datum = {cut.name for cut in self.plan.cuts if cut.datum == cut.face and cut.zmin is None}
        self.faces: list[FaceStock] = []
        self.pinned: dict[str, Decimal] = {}  # faces with nothing to share out, and their fixed layers
        for face in self.plan.faces:
            oldest, *cut = self.scheme.states(face.id)
            if oldest.made_by:
                continue  # cut from solid: the blank does not limit it
            layers = [self.scheme[f"Z{line.number}"] for line in cut if line.made_by not in own_datum]
            fixed = sum((drawn[f"Z{line.number}"].mean for line in cut if line.made_by in own_datum), ZERO)
            sign = 1 if face.looks == "left" else -1
            if layers:
                self.faces.append(
                    FaceStock(
                        face.id,
                        sign,
                        layers,
                        sum((drawn.tolerances[layer.name] for layer in layers), ZERO),
                        fixed,
                    )
                )
            else:
                self.pinned[face.id] = sign * fixed
        self._order = {face.id: index for index, face in enumerate(self.plan.faces)}
        self._blank_tree = Forest((size.name, *size.between) for size in self.plan.blank.sizes)
        self._origin = self.plan.cuts[0].datum
        states = self.scheme.states(self._origin)
        self._planned = sum((drawn[f"Z{line.number}"].mean for line in states[1:]), ZERO) * (
            1 if states[0].number <= states[-1].number else -1
        )

    def blank_places(self, measured: Mapping[str, Decimal] | None = None) -> dict[str, Decimal]:
        """Where each face of the blank is, from the first cut's datum."""
        means, order = measured or self.measured, self._order
        faces = (*(face.face for face in self.faces), *self.pinned)
        walks = {face: self._blank_tree.path(self._origin, face) for face in faces}
        return {
            face: sum((means[name] if order[a] < order[b] else -means[name] for name, a, b in walk), ZERO)
            for face, walk in walks.items()
        }

    def finished_places(self, blank: Mapping[str, Decimal], position: Decimal) -> dict[str, Decimal]:
        """Design sizes are at their middles, but a face that is finished already stays where it is."""
        x = {face: blank[face] + fixed for face, fixed in self.pinned.items()} or {
            self._origin: self._planned + position
        }
        waiting = list(self.plan.design)
        while waiting := [size for size in waiting if not all(face in x for face in size.between)]:
            for size in waiting:
                left, right = sorted(size.between, key=self._order.__getitem__)
                if (left in x) != (right in x):
                    x |= {right: x[left] + size.size.mean} if left in x else {left: x[right] - size.size.mean}
        return x

    def usable(self, position: Decimal, measured: Mapping[str, Decimal] | None = None) -> dict[str, Decimal]:
        """Each face's total mean stock, less half the scatter of its layers."""
        blank = self.blank_places(measured)
        finished = self.finished_places(blank, position)
        return {
            face.face: face.sign * (finished[face.face] - blank[face.face]) - face.fixed - face.scatter / 2
            for face in self.faces
        }

    def reserve(self, usable: Mapping[str, Decimal]) -> Decimal | None:
        """The smallest ratio of usable stock to Σ zmin; None if no face has a zmin."""
        return min((usable[face.face] / face.needed for face in self.faces if face.needed), default=None)

    def lacking(self, usable: Mapping[str, Decimal]) -> dict[str, Decimal]:
        return {
            face.face: face.needed - usable[face.face]
            for face in self.faces
            if usable[face.face] < face.needed - NOISE
        }

    def best_position(self, measured: Mapping[str, Decimal] | None = None) -> Decimal:
        """Moving gives one side what it takes from the other, so the worst pair of opposite faces sets the reserve."""
        usable = self.usable(ZERO, measured)
        gaining, losing = ([face for face in self.faces if face.sign == sign] for sign in (1, -1))
        if self.pinned:
            return ZERO
        ratios = [
            (usable[a.face] + usable[b.face]) / (a.needed + b.needed)
            for a in gaining
            for b in losing
            if a.needed + b.needed
        ]
        reserve = min(ratios, default=Decimal(1))
        least = max((reserve * face.needed - usable[face.face] for face in gaining), default=None)
        most = min((usable[face.face] - reserve * face.needed for face in losing), default=None)
        if least is None or most is None:  # stock on one side only: move no farther than it takes
            return max(ZERO, least) if least is not None else min(ZERO, most or ZERO)
        return (least + most) / 2

    def good_as_drawn(self, measured: Mapping[str, Decimal]) -> bool:
        """Whether the planned sizes hold on a blank with these means."""
        for step in self.drawn.steps:
            shift = sum(
                ratio * (measured[name] - self.measured[name])
                for name, ratio in step.chain.terms
                if name in measured
            )
            below, above = self.drawn.margins(step.closing)
            if (below is not None and below + shift < 0) or (above is not None and above - shift < 0):
                return False
        return True
