"""Lab 3's experiments and questions."""

from collections.abc import Sequence

from dimchain.model.editing import with_changes
from dimchain.model.plan import Plan
from dimchain.sizes.decimals import ZERO, show, to_decimal
from dimchain.sizes.size import Deviations, Size, show_limits
from dimchain.solving.solver import solve
from dimcourse.i18n import _
from dimcourse.reports.content import verdict
from dimcourse.reports.document import Block, Inline, Paragraph, Table, name_of, size_of
from dimcourse.tutor.quiz import Question, question


def four_corners(before: float, after: float) -> Sequence[Block]:
    """The layer between a shaft of 100 and one of 97, for each pair of extremes of these tolerances."""
    long, short = Size(100, 0, -before), Size(97, 0, -after)
    rows: list[list[Inline]] = [
        [first, second, f"{show(first)} − {show(second)} = {show(first - second)}"]
        for first in (long.max, long.min)
        for second in (short.max, short.min)
    ]
    layer = long - short
    said = _(
        "The layer lies within {limits}. That spread is {spread} = {first} + {second}.",
        limits=show_limits(layer),
        spread=show(layer.tolerance),
        first=show(long.tolerance),
        second=show(short.tolerance),
    )
    return [Table([_("Before the cut"), _("After the cut"), _("The layer")], rows), Paragraph(said)]


def loosened(plan: Plan, cut: str, watched: Sequence[str], width: float) -> Sequence[Block]:
    """What some other sizes get when one cut's tolerance changes."""
    solution = solve(with_changes(plan, {cut: {"tolerance": Deviations.symmetric(to_decimal(width))}}))
    sizes: list[Inline] = [
        size_of(solution[name]) if solution.tolerances[name] > ZERO else _("no tolerance is left")
        for name in watched
    ]
    return [Table([], [[name_of(solution.links[name]) for name in watched], sizes]), *verdict(solution)]


def questions() -> list[Question]:
    return [
        question(
            _("[Z] = S1 − S2, with tolerances of 0.4 on S1 and 0.1 on S2. What is the tolerance of Z?"),
            (_("0.5"), _("Each error widens the spread, whatever the link's sign.")),
            (_("0.3"), _("The sizes subtract, but their errors are independent and can go opposite ways.")),
            (_("0.4"), _("The larger tolerance is not all of it: S2 scatters too.")),
        ),
        question(
            _("In the same chain, which limits give the smallest allowance?"),
            (
                _("The smallest S1 and the largest S2"),
                _("The increasing link is at its smallest, and the decreasing one at its largest."),
            ),
            (
                _("The smallest S1 and the smallest S2"),
                _("A small S2 makes the layer thicker, so this is not the worst case."),
            ),
            (_("The two nominals"), _("They give the nominal allowance. A real part may have less.")),
        ),
        question(
            _(
                "A design size has a tolerance of 0.3, and the known links of its chain already take 0.35. "
                "What follows?"
            ),
            (
                _("This route cannot hold the size"),
                _("Tighten those links, or change a datum so that the chain gets shorter."),
            ),
            (
                _("The unknown gets a tolerance of 0.05"),
                _("What is left is 0.3 − 0.35, which is less than nothing."),
            ),
            (_("The unknown's nominal must be moved"), _("A nominal moves the field, and never narrows it.")),
        ),
        question(
            _("An increasing link comes out as 129.52 from an allowance. Which way do you round it?"),
            (_("Up, to 129.6"), _("The allowance grows a little, and its minimum is safe.")),
            (
                _("To the nearest, 129.5"),
                _("That takes 0.02 from an allowance that was already at its minimum."),
            ),
            (_("Either way"), _("Only one way keeps the smallest allowance.")),
        ),
        question(
            _("What does max-min promise, and at what price?"),
            (
                _("No scrap at all, for tighter tolerances"),
                _("It guards against every link being at its worst at once, which is rare in a long chain."),
            ),
            (
                _("The widest tolerances, for a little scrap"),
                _("That is the probabilistic method, which the practicals use from five components on."),
            ),
            (_("The shortest chains"), _("The chains come from the route. The method only adds them up.")),
        ),
    ]
