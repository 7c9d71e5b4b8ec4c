"""The self-check questions of lab 5."""

from dimcourse.i18n import _
from dimcourse.tutor.quiz import Question, question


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
