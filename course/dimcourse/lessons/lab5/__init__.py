"""Lab 5. The probabilistic method."""

from dimcourse.lessons.lab5.experiments import (
    batch_view,
    cause_title,
    causes,
    laws,
    questions,
    set_badly,
    washers,
    worn,
)

__all__ = ["batch_view", "cause_title", "causes", "laws", "questions", "set_badly", "washers", "worn"]
