"""The exercise of lab 7: its title, its steps and their weights."""

from dimchain.i18n import N_
from dimcourse.lessons.lab1.lab import LAB as LAB_1
from dimcourse.lessons.lab2.lab import LAB as LAB_2
from dimcourse.lessons.lab3.lab import LAB as LAB_3
from dimcourse.lessons.lab7.tasks import salvage_lab
from dimcourse.tutor.progress import Lab

LAB = Lab(
    "lab7",
    N_("Lab 7. Saving a defective blank"),
    salvage_lab,
    {"stock": 25, "scatter": 25, "reserve": 25, "position": 15, "verdict": 10},
    follows=(LAB_1, LAB_2, LAB_3),
    step_names={
        "stock": N_("The stock on a face"),
        "scatter": N_("The layers' scatter"),
        "reserve": N_("The reserve of metal"),
        "position": N_("Placing the part in the blank"),
        "verdict": N_("Judging the blank"),
    },
)
