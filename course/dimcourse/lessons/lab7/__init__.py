"""Lab 7. Saving a defective blank."""

from dimcourse.lessons.lab7.experiments import bad_batches
from dimcourse.lessons.lab7.questions import questions
from dimcourse.lessons.lab7.worked_example import paper_frames

__all__ = ["bad_batches", "paper_frames", "questions"]
