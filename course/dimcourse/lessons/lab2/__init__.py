"""Lab 2. Finding the chains."""

from dimcourse.lessons.lab2.experiments import other_datum, questions

__all__ = ["other_datum", "questions"]
