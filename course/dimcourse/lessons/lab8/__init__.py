"""Lab 8. Diameters and runout."""

from dimcourse.lessons.lab8.experiments import (
    full_chains,
    hardened_layer,
    keyway,
    off_centre,
    other_datum,
    radial_frames,
    with_runout,
)
from dimcourse.lessons.lab8.questions import questions

__all__ = [
    "full_chains",
    "hardened_layer",
    "keyway",
    "off_centre",
    "other_datum",
    "questions",
    "radial_frames",
    "with_runout",
]
