"""The labs that a student's work can hold, and how far the work has got in each."""

from dataclasses import replace

from dimchain.i18n import N_
from dimcourse.lessons.lab1.tasks import scheme_lab
from dimcourse.lessons.lab2.tasks import chains_lab
from dimcourse.lessons.lab3.tasks import sizes_lab
from dimcourse.lessons.lab5.tasks import probability_lab
from dimcourse.lessons.lab6.tasks import repair_lab
from dimcourse.lessons.lab7.tasks import salvage_lab
from dimcourse.lessons.lab8.tasks import diameters_lab
from dimcourse.tutor.progress import Lab

PRACTICALS = ("lab1", "lab2", "lab3")

_DECLARED = {
    lab.id: lab
    for lab in (
        Lab(
            "lab1",
            N_("Lab 1. The dimension scheme"),
            scheme_lab,
            {"layers": 15, "sizes": 55, "counts": 10, "diagnosis": 20},
        ),
        Lab(
            "lab2",
            N_("Lab 2. Finding the chains"),
            chains_lab,
            {"order": 15, "loop": 40, "unknown": 15, "signs": 30},
            ("lab1",),
        ),
        Lab(
            "lab3",
            N_("Lab 3. Solving by max-min"),
            sizes_lab,
            {"equation": 25, "limits": 35, "size": 20, "closing": 20},
            ("lab1", "lab2"),
        ),
        Lab(
            "lab5",
            N_("Lab 5. The probabilistic method"),
            probability_lab,
            {"tolerance": 30, "limits": 25, "law": 20, "share": 15, "method": 10},
            PRACTICALS,
        ),
        Lab(
            "lab6",
            N_("Lab 6. Choosing tolerances"),
            repair_lab,
            {"excess": 10, "equal": 10, "grade": 25, "repair": 35, "datum": 20},
            PRACTICALS,
        ),
        Lab(
            "lab7",
            N_("Lab 7. Saving a defective blank"),
            salvage_lab,
            {"stock": 25, "scatter": 25, "reserve": 25, "position": 15, "verdict": 10},
            PRACTICALS,
        ),
        Lab(
            "lab8",
            N_("Lab 8. Diameters and runout"),
            diameters_lab,
            {"diameter": 50, "runout": 15, "keyway": 20, "layer": 15},
            on_lengths=False,
        ),
    )
}
LABS: dict[str, Lab] = {}
for _lab in _DECLARED.values():
    LABS[_lab.id] = replace(_lab, follows=tuple(LABS[name] for name in _lab.follows))
