"""Lab 4. The matrix methods."""

from dimcourse.lessons.lab4.experiments import side_by_side
from dimcourse.lessons.lab4.questions import questions

__all__ = ["questions", "side_by_side"]
