"""The self-check questions of lab 2."""

from dimcourse.i18n import _
from dimcourse.tutor.quiz import Question, question


def questions() -> list[Question]:
    return [
        question(
            _("How do you find the chain of a closing link?"),
            (
                _("Walk from one of its ends to the other along operation and blank sizes"),
                _("There is exactly one such walk that takes no link twice."),
            ),
            (
                _("Take every size that lies between its two lines"),
                _("The walk often leaves that span. An allowance has no size between its lines at all."),
            ),
            (
                _("Take all the sizes of the operation that makes it"),
                _("A chain usually mixes sizes from several operations."),
            ),
        ),
        question(
            _("Which links are closing links?"),
            (
                _("The design sizes and the allowances"),
                _("Nobody sets a tool to them; they result from the other sizes."),
            ),
            (
                _("The operation sizes and the blank sizes"),
                _("Those are made directly, so they are the components."),
            ),
            (
                _("Whichever size is unknown"),
                _("The unknown is a component. The closing link is the one whose requirement you know."),
            ),
        ),
        question(
            _("A loop that you found holds two unknown sizes. What do you do?"),
            (
                _("Leave it, and come back when another chain has given one of them"),
                _("That is rule 6: one equation gives one unknown."),
            ),
            (_("Take a short cut through an allowance"), _("Rule 4 forbids a second closing link.")),
            (_("Guess one of the two"), _("That size has a chain of its own, and a guess would break it.")),
        ),
        question(
            _("A chain has only two links, such as [A1] = S10. What does that tell you?"),
            (
                _("The cut is measured just as the drawing measures it"),
                _("The datums coincide, so the cut may use the design size's whole tolerance."),
            ),
            (_("A link has been missed"), _("Two links make a loop too, and the best kind.")),
            (_("The face is cut only once"), _("The number of cuts shows in the layers, not in this chain.")),
        ),
        question(
            _("Where does the smallest allowance of a face come from?"),
            (
                _("From handbook tables, or from the sum Rz + h + ρ + ε"),
                _("The tables hold shop experience; the sum adds up what the cut has to remove."),
            ),
            (
                _("From the tolerance of the design size"),
                _("That limits the last cut's accuracy, and says nothing of how much it removes."),
            ),
            (
                _("From solving its chain"),
                _("The chain gives the largest allowance. The smallest is what you put in."),
            ),
        ),
    ]
