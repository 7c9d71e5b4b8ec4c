"""The self-check questions of lab 3."""

from dimcourse.i18n import _
from dimcourse.tutor.quiz import Question, question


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
