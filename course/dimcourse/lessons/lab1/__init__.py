"""Lab 1. The dimension scheme."""

from dimcourse.lessons.lab1.experiments import moved_dot
from dimcourse.lessons.lab1.questions import questions

__all__ = ["moved_dot", "questions"]
