"""Lab 7. Saving a defective blank."""

from dimcourse.lessons.lab7.experiments import bad_batches, paper_frames
from dimcourse.lessons.lab7.questions import questions

__all__ = ["bad_batches", "paper_frames", "questions"]
