"""Lab 3. Solving by max-min."""

from dimcourse.lessons.lab3.experiments import four_corners, loosened
from dimcourse.lessons.lab3.questions import questions

__all__ = ["four_corners", "loosened", "questions"]
