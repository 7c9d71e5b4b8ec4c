"""The exercise of lab 8: its title, its steps and their weights."""

from dimchain.i18n import N_
from dimcourse.lessons.lab8.tasks import diameters_lab
from dimcourse.tutor.progress import Lab

LAB = Lab(
    "lab8",
    N_("Lab 8. Diameters and runout"),
    diameters_lab,
    {"diameter": 50, "runout": 15, "keyway": 20, "layer": 15},
    on_lengths=False,
    step_names={
        "diameter": N_("Finding the diameters"),
        "runout": N_("Allowing for runout"),
        "keyway": N_("The keyway's depth"),
        "layer": N_("The hardened layer"),
    },
)
