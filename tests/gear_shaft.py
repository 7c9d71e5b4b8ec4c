"""Answers to the labs on the practicals' gear shaft, on which the tests work the verdicts out by hand."""

import dimchain
from students import Student

GEAR = dimchain.example_text("gear-shaft")


def verdict_at(lab, step, answer, plan=GEAR):
    """The verdict on one step, with every other step taken as right."""
    return next(o.task for o in Student(plan).progress(lab).parts if o.task.id == step).judge(
        {name: str(value) for name, value in answer.items()}
    )


def walk(*names):
    return {"walked": "\n".join(names[:-1]), "next": names[-1]}


def between(least, most):
    return {"min": least, "max": most}
