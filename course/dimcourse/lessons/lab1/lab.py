"""The exercise of lab 1: its title, its steps and their weights."""

from dimchain.i18n import N_
from dimcourse.lessons.lab1.report import drawn_scheme
from dimcourse.lessons.lab1.tasks import scheme_lab
from dimcourse.tutor.progress import Lab

LAB = Lab(
    "lab1",
    N_("Lab 1. The dimension scheme"),
    scheme_lab,
    {"layers": 15, "sizes": 55, "counts": 10, "diagnosis": 20},
    report=drawn_scheme,
    step_names={
        "layers": N_("Counting the layers"),
        "sizes": N_("Drawing the sizes"),
        "counts": N_("Counting links and lines"),
        "diagnosis": N_("Finding a scheme's fault"),
    },
)
