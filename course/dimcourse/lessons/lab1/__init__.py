"""Lab 1. The dimension scheme."""

from dimcourse.lessons.lab1.experiments import moved_dot, questions

__all__ = ["moved_dot", "questions"]
