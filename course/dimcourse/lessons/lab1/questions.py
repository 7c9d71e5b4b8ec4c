"""The self-check questions of lab 1."""

from dimcourse.i18n import _
from dimcourse.tutor.quiz import Question, question


def questions() -> list[Question]:
    return [
        question(
            _("What does a dimension analysis of a process study?"),
            (
                _("How the sizes of the blank, the cuts and the drawing depend on one another"),
                _("It finds those ties, and then computes with them."),
            ),
            (
                _("The speeds and feeds of each cut"),
                _("Those are chosen afterwards. The analysis only gives them the largest depth of cut."),
            ),
            (
                _("Whether the designer's tolerances are too tight for the part's job"),
                _("The drawing is taken as given. The question is whether this route can hold it."),
            ),
        ),
        question(
            _("Which of these comes out of the analysis, and is not put into it?"),
            (
                _("The operation sizes and the blank's sizes"),
                _("So do the largest allowances, and a verdict on the order of the cuts and their datums."),
            ),
            (
                _("The smallest allowances"),
                _("They are chosen beforehand, from the roughness and the damage that each cut must remove."),
            ),
            (
                _("The datum of each cut"),
                _("The datums are part of the route. The analysis may show that one was a poor choice."),
            ),
        ),
        question(
            _("What must you have before you can draw the scheme?"),
            (
                _("The drawing, the kind of blank, and the route with each cut's datum"),
                _("That is enough: the scheme needs no number but the count of cuts."),
            ),
            (
                _("The drawing alone"),
                _("The drawing shows one state of each face. The others come from the blank and the route."),
            ),
            (
                _("The value of every operation size"),
                _("Those are the unknowns. The scheme is drawn in order to find them."),
            ),
        ),
        question(
            _("What is one vertical line of the scheme?"),
            (
                _("One state of one face"),
                _("A forged face that is cut twice has three lines, with two layers between them."),
            ),
            (
                _("One face of the finished part"),
                _("A face has a line for the blank, and another after each cut."),
            ),
            (_("One operation"), _("Operations are the horizontal bands, with the last one on top.")),
        ),
        question(
            _("A line has three dots on it and no arrow. What is it?"),
            (
                _("A surface of the blank that serves as a datum three times"),
                _("Any number of dots may stand on a line. With no arrow, no cut made it."),
            ),
            (
                _("A mistake: a line may have one dot only"),
                _("The limit of one is for arrows, because a surface is made once."),
            ),
            (
                _("A face that is cut three times"),
                _("Cuts end in arrows, and each of them makes a new line."),
            ),
        ),
        question(
            _("Your scheme has k + m = l + p and N = k + m + 1. Is it right?"),
            (
                _("Not for sure: a loop in one place can hide a gap in another"),
                _("Check too that every line is tied to the rest, and that none has two arrows."),
            ),
            (
                _("Yes, the counts prove it"),
                _("Move one dot to another line. The scheme is now wrong, and no count has changed."),
            ),
            (_("No, N must equal k + m"), _("Tying N lines together takes N − 1 links, so N is one more.")),
        ),
    ]
