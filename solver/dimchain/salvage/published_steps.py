"""The steps of Masyagin and Artyukh (2019), with every intermediate value kept."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from dimchain.model.graphs import Forest
from dimchain.model.links import Role
from dimchain.salvage.stock import FaceStock, Stock
from dimchain.sizes.decimals import NOISE, ZERO

ByFace = Mapping[str, Decimal]


@dataclass(frozen=True)
class PaperSteps:
    """Totals are by face. ``widened`` holds new tolerances by cut, and ``raised`` the minima that step 5 changes."""

    datum: str
    errors: ByFace
    means: ByFace
    minima: ByFace
    move: Decimal
    moved_means: ByFace
    moved_minima: ByFace
    split: Mapping[str, Decimal]
    scatter: ByFace
    widened: Mapping[str, Decimal]
    raised: ByFace
    position: Decimal


def shared_out(face: FaceStock, total: Decimal) -> dict[str, Decimal]:
    """In proportion to the layers' zmin."""
    return {
        layer.name: total * (layer.min or ZERO) / face.needed if face.needed else total / len(face.layers)
        for layer in face.layers
    }


def follow_paper(stock: Stock) -> PaperSteps:
    plan, faces = stock.plan, {face.face: face for face in stock.faces}
    # A finished face leaves no choice of position, so the totals are then reckoned from that face.
    datum = next(iter(stock.pinned), plan.cuts[0].datum)
    base = faces.get(datum)
    trees = [
        Forest((size.name, *size.between) for size in sizes) for sizes in (plan.design, plan.blank.sizes)
    ]
    widths = {size.name: size.size.tolerance for size in plan.design} | {
        name: stock.drawn.tolerances[name] for name in stock.measured
    }
    errors = {
        name: (base.scatter if base else ZERO)
        + sum(widths[step[0]] for tree in trees for step in tree.path(datum, name))
        for name in faces
    }

    def totals(position: Decimal) -> tuple[ByFace, ByFace]:
        means = {name: usable + faces[name].scatter / 2 for name, usable in stock.usable(position).items()}
        return means, {name: mean - errors[name] / 2 for name, mean in means.items()}

    start = base.sign * (base.needed - stock.usable(ZERO)[datum]) if base else ZERO
    means, minima = totals(start)
    opposite = [minima[name] for name, face in faces.items() if base and face.sign != base.sign]
    move = (min(opposite) - minima[datum]) / 2 if opposite else ZERO
    position = start + (base.sign * move if base else ZERO)
    moved_means, moved_minima = totals(position)

    widened, raised = {}, {}
    for name, face in faces.items():
        spare = errors[name] - face.scatter
        if spare > NOISE and (free := _free_tolerance(stock, face)):
            widened[free[0]] = stock.drawn.tolerances[free[0]] + spare / free[1]
        elif abs(spare) > NOISE:
            raised[name] = moved_minima[name] + spare / 2
    split = {
        layer: share
        for name, face in faces.items()
        for layer, share in shared_out(face, moved_minima[name]).items()
    }
    scatter = {name: face.scatter for name, face in faces.items()}
    return PaperSteps(
        datum,
        errors,
        means,
        minima,
        move,
        moved_means,
        moved_minima,
        split,
        scatter,
        widened,
        raised,
        position,
    )


def _free_tolerance(stock: Stock, face: FaceStock) -> tuple[str, int] | None:
    """A cut that stands in no chain but this face's allowances, and in how many of those."""
    own = {layer.name for layer in face.layers}
    for cut in stock.scheme.with_role(Role.CUT):
        chains = {step.closing for step in stock.drawn.steps if cut.name in step.chain.names}
        if chains and chains <= own:
            return cut.name, len(chains)
    return None
