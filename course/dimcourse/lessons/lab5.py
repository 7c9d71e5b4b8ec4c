"""Lab 5's experiments and questions."""

from collections.abc import Sequence
from decimal import Decimal

from dimchain.chains import SingleChain
from dimchain.decimals import percent, to_decimal
from dimchain.editing import with_changes
from dimchain.links import Law, Link, Method, Role
from dimchain.simulation import simulate
from dimchain.sizes import Size
from dimchain.solution import Solution
from dimchain.solving import solve
from dimcourse.document import Block, Facts, Inline, Picture
from dimcourse.drawing.histogram import Limits, draw_histogram
from dimcourse.i18n import _
from dimcourse.lessons.quiz import Question, question
from dimcourse.palette import ROLE_COLOUR

_PARTS = 200_000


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
    batch = simulate(worst, _PARTS, bins=90)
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
                count=round(spread.outside * _PARTS),
                parts=_PARTS,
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


def worn(solution: Solution, closing: str, law: Law, drift: float) -> Sequence[Block]:
    """The chain's links under another law, each drifting by ``drift`` of its half-tolerance so as to lengthen the closing link."""
    changes = {
        name: {"law": law, "skew": ratio * to_decimal(drift)}
        for name, ratio in solution.step(closing).chain.terms
    }
    return batch_view(solve(with_changes(solution.source, changes), Method.MAX_MIN), closing)


def questions() -> list[Question]:
    return [
        question(
            _(
                "Four normal links have a tolerance of 0.2 each. What is the probabilistic tolerance of "
                "their chain?"
            ),
            (_("0.4"), _("√(4 · 0.2²) = 0.2 · √4.")),
            (_("0.8"), _("That is the max-min sum, for all four at their worst at once.")),
            (_("0.2"), _("The errors cancel in part, and never wholly.")),
        ),
        question(
            _("What does a risk of 0.27 % mean?"),
            (
                _("About 3 parts in 1000 miss this chain's limits"),
                _("That is the share of a normal batch beyond ±3σ."),
            ),
            (
                _("About 3 parts in 1000 have any fault at all"),
                _("The risk is for one chain. A part has many, and must pass them all."),
            ),
            (
                _("Each size may exceed its tolerance by 0.27 %"),
                _("It is a share of the parts, not of a size."),
            ),
        ),
        question(
            _("A batch has Cp = 1.4 and Cpk = 0.6. What do you do?"),
            (_("Move the setting"), _("The scatter would fit with room to spare. It is off centre.")),
            (
                _("Find a more accurate machine"),
                _("Cp above 1 says that the scatter is narrow enough already."),
            ),
            (
                _("Nothing, since Cp is above 1"),
                _(
                    "Cp ignores where the batch lies. A Cpk of 0.6 means several parts in a hundred are scrap."
                ),
            ),
        ),
        question(
            _("Two chains share a link, and each passes 99 % of the parts. What share passes both?"),
            (
                _("It cannot be told from that alone"),
                _("The shared link makes them fail together or apart. A simulation of whole parts tells."),
            ),
            (_("Exactly 98.01 %"), _("Shares multiply only if the chains are independent.")),
            (_("Exactly 99 %"), _("Only if they always fail on the very same parts.")),
        ),
    ]
