"""Lab 5's experiments."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal

from dimchain.i18n import N_
from dimchain.model.chains import SingleChain
from dimchain.model.editing import with_changes
from dimchain.model.links import Law, Link, Method, Role
from dimchain.simulation.batch import quick_parts, simulate
from dimchain.sizes.decimals import percent, show, to_decimal
from dimchain.sizes.size import Size
from dimchain.solving.solution import Solution
from dimchain.solving.solver import solve
from dimcourse.drawing.histogram import Limits, draw_histogram
from dimcourse.drawing.palette import ROLE_COLOUR
from dimcourse.i18n import _
from dimcourse.reports.document import Block, Facts, Inline, Paragraph, Picture, Table, name_of

# The notebook's code is the same in every language, so its controls' labels enter the catalogue here.
CONTROL_LABELS = (N_("Law"), N_("Skew α"), N_("Washers"))

_NOTICEABLE = 0.0035  # a centred normal size has 0.27 % outside, give or take the luck of the batch

View = Callable[[Solution, str, Law, float], Sequence[Block]]


def laws() -> list[tuple[str, Law]]:
    return [(_("normal"), Law.NORMAL), (_("triangular"), Law.TRIANGULAR), (_("uniform"), Law.UNIFORM)]


def batch_view(solution: Solution, closing: str) -> Sequence[Block]:
    """A batch made to the solution's sizes, against what each method says of those same sizes."""
    made = {
        name: {"size": solution[name], "tolerance": None}
        for name, link in solution.links.items()
        if not link.is_closing
    }
    worst, likely = (
        solve(with_changes(solution.source, made), method)
        for method in (Method.MAX_MIN, Method.PROBABILISTIC)
    )
    batch = simulate(worst, quick_parts(), bins=90)
    spread = batch.links[closing]
    least, most = (None if limit is None else float(limit) for limit in solution.links[closing].limits)
    promised = [
        Limits(
            _("max-min"),
            float(worst[closing].min),
            float(worst[closing].max),
            ROLE_COLOUR[Role.ALLOWANCE],
            (6, 2),
        ),
        Limits(
            _("probabilistic"),
            float(likely[closing].min),
            float(likely[closing].max),
            ROLE_COLOUR[Role.CUT],
            (2, 2),
        ),
    ]
    drawing = draw_histogram(
        closing, spread, Limits(_("required"), least, most, ROLE_COLOUR[Role.DESIGN]), promised
    )
    facts: list[tuple[str, Inline]] = [
        (_("Tolerance by max-min"), worst.tolerances[closing]),
        (_("Probabilistic tolerance"), likely.tolerances[closing]),
        (_("6σ of the batch"), to_decimal(round(6 * spread.std, 3))),
        (
            _("Outside the required limits"),
            _(
                "{count} of {parts} parts ({share})",
                count=round(spread.outside * batch.parts),
                parts=batch.parts,
                share=percent(spread.outside),
            ),
        ),
        ("Cpk", "" if spread.cpk is None else to_decimal(round(spread.cpk, 2))),
    ]
    return [Facts(facts, Picture(drawing))]


def washers(count: float, law: Law) -> Sequence[Block]:
    """A stack of washers of 2 ±0.1 that must be within ±0.3."""
    number = int(count)
    links = tuple(
        Link(f"A{index}", Role.COMPONENT, size=Size(2, 0.1, -0.1), law=law) for index in range(1, number + 1)
    )
    closing = Link("A0", Role.CLOSING, size=Size(2 * number, 0.3, -0.3))
    return batch_view(solve(SingleChain(closing, links, (Decimal(1),) * number)), "A0")


def causes() -> list[tuple[str, View]]:
    return [(_("worn tools"), worn), (_("unlucky settings"), set_badly)]


def cause_title() -> str:
    return _("Cause")


def worn(solution: Solution, closing: str, law: Law, drift: float) -> Sequence[Block]:
    """The chain's cuts under another law, each leaving more metal by ``drift`` of its half-tolerance."""
    names = solution.step(closing).chain.names
    return _drifted(
        solution, closing, law, {name: _growth(solution, name) * to_decimal(drift) for name in names}
    )


def set_badly(solution: Solution, closing: str, law: Law, drift: float) -> Sequence[Block]:
    """The same drift, but each in the direction that lengthens the closing link."""
    terms = solution.step(closing).chain.terms
    return _drifted(solution, closing, law, {name: ratio * to_decimal(drift) for name, ratio in terms})


def _growth(solution: Solution, name: str) -> int:
    """+1 if more metal on the face that is cut makes the size larger, as for an outer size; −1 if smaller."""
    scheme = solution.scheme
    if not scheme or not scheme.plan or scheme[name].role is not Role.CUT:
        return 0  # no tool of ours makes it
    datum, made = scheme[name].between
    face = next(line.face for line in scheme.lines if line.number == made)
    looks_right = any(other.id == face and other.looks == "right" for other in scheme.plan.faces)
    return 1 if looks_right == (made > datum) else -1


def _drifted(solution: Solution, closing: str, law: Law, skews: Mapping[str, Decimal]) -> Sequence[Block]:
    changes = {name: {"law": law, "skew": skew} for name, skew in skews.items()}
    drifted = solve(with_changes(solution.source, changes), Method.MAX_MIN)
    strays = {name: _outside_own_field(drifted[name], law, skew) for name, skew in skews.items()}
    rows: list[list[Inline]] = [
        ["", *(name_of(drifted.links[name]) for name in skews)],
        [
            _("Shift, mm"),
            *(show(skew * drifted.tolerances[name] / 2, signed=True) for name, skew in skews.items()),
        ],
        [_("Outside its own tolerance"), *(percent(share, 2) for share in strays.values())],
    ]
    blocks = [*batch_view(drifted, closing), Table([], rows)]
    if max(strays.values()) > _NOTICEABLE:
        said = _(
            "The cuts now leave their own tolerances. Max-min promises nothing for such parts, and a check "
            "of each cut would stop them."
        )
        blocks.append(Paragraph(said, alarming=True))
    return blocks


def _outside_own_field(size: Size, law: Law, skew: Decimal) -> float:
    made = Link("A1", Role.COMPONENT, size=size, law=law, skew=skew)
    alone = SingleChain(Link("A0", Role.CLOSING, size=size), (made,), (Decimal(1),))
    return simulate(solve(alone), quick_parts()).links["A0"].outside
