"""Lab 3. Solving by max-min."""

from dimcourse.lessons.lab3.experiments import four_corners, loosened
from dimcourse.lessons.lab3.questions import questions
from dimcourse.lessons.lab3.worked_example import classed_and_rounded, standard_tolerances

__all__ = ["classed_and_rounded", "four_corners", "loosened", "questions", "standard_tolerances"]
