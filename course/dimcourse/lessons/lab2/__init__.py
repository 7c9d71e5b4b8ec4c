"""Lab 2. Finding the chains."""

from dimcourse.lessons.lab2.experiments import other_datum
from dimcourse.lessons.lab2.questions import questions

__all__ = ["other_datum", "questions"]
