"""Lab 5. The probabilistic method."""

from dimcourse.lessons.lab5.experiments import (
    batch_view,
    cause_title,
    causes,
    laws,
    set_badly,
    washers,
    worn,
)
from dimcourse.lessons.lab5.questions import questions

__all__ = ["batch_view", "cause_title", "causes", "laws", "questions", "set_badly", "washers", "worn"]
