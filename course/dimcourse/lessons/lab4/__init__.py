"""Lab 4. The matrix methods."""

from dimcourse.lessons.lab4.experiments import questions, side_by_side

__all__ = ["questions", "side_by_side"]
