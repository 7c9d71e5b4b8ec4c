"""The exercise of lab 6: its title, its steps and their weights."""

from dimchain.i18n import N_
from dimcourse.lessons.lab1.lab import LAB as LAB_1
from dimcourse.lessons.lab2.lab import LAB as LAB_2
from dimcourse.lessons.lab3.lab import LAB as LAB_3
from dimcourse.lessons.lab6.tasks import repair_lab
from dimcourse.tutor.progress import Lab

LAB = Lab(
    "lab6",
    N_("Lab 6. Choosing tolerances"),
    repair_lab,
    {"excess": 10, "equal": 10, "grade": 25, "repair": 35, "datum": 20},
    follows=(LAB_1, LAB_2, LAB_3),
    step_names={
        "excess": N_("The tolerance in excess"),
        "equal": N_("Sharing by equal tolerances"),
        "grade": N_("Sharing by equal grade"),
        "repair": N_("The cheapest repair"),
        "datum": N_("Changing the datum"),
    },
)
