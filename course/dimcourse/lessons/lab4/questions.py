"""The self-check questions of lab 4."""

from dimcourse.i18n import _
from dimcourse.tutor.quiz import Question, question


def questions() -> list[Question]:
    return [
        question(
            _("In the tolerance matrix a(1,5) = 0.8 and a(2,5) = 0.6. What goes into a(1,2), by max-min?"),
            (_("1.4"), _("The way from line 1 to line 2 goes through line 5, and tolerances add.")),
            (_("0.2"), _("That is the rule of the mean matrix. Tolerances have no direction.")),
            (_("1.0"), _("That is the root of the squares, for the probabilistic method.")),
        ),
        question(
            _("Why is the tolerance matrix filled before the mean matrix?"),
            (
                _("An allowance's mean needs its tolerance"),
                _("It is zmin + T/2, and T comes from the first matrix."),
            ),
            (_("The design sizes' means need it"), _("Those are read from the drawing.")),
            (
                _("The order does not matter"),
                _("Without the first matrix, the allowances' cells of the second stay empty."),
            ),
        ),
        question(
            _("You give the lines other numbers. What changes?"),
            (
                _("Only where each value stands"),
                _("The signs come from which line is to the left, and not from its number."),
            ),
            (
                _("The signs of some sizes"),
                _("A cell and its mirror swap places, but each size keeps its value."),
            ),
            (_("The chains get longer"), _("The links join the same surfaces as before.")),
        ),
        question(
            _("A mean matrix starts with a(1,2) = 1.7, a(2,3) = 19.48 and a(1,3) = 21.44. What is wrong?"),
            (
                _("The three contradict each other"),
                _("1.7 + 19.48 is 21.18. Every loop must sum to zero, so one of them has to go."),
            ),
            (
                _("Nothing: the matrix takes the smaller way"),
                _("That is the rule for tolerances. A distance has one value, whichever way you go."),
            ),
            (_("One of them should be negative"), _("No change of sign makes these three add up.")),
        ),
    ]
