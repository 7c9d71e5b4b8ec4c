"""The usual mistakes with diameters and runout."""

from dimchain.i18n import N_
from dimcourse.tutor.causes import suspected

ONE_SIDE = suspected(
    "one-side", N_("Did you count the stock once? It lies on both sides, so it counts twice in a diameter.")
)
WHOLE_DIAMETERS = suspected(
    "ratio-ignored",
    N_(
        "Did you take the diameters whole? Only a radius lies in this chain, so each enters with the ratio ½."
    ),
)
WRONG_SIDE = suspected(
    "shaft-for-bore",
    N_("Did you put the stock on the wrong side? Before its cut a shaft is larger, and a bore smaller."),
)
NO_RUNOUT = suspected(
    "runout-forgotten", N_("Did you leave out the runout? On the thin side it eats into the allowance.")
)
RUNOUT_WHOLE = suspected(
    "runout-for-eccentricity", N_("Did you take whole runouts? An eccentricity is half of its runout.")
)
RUNOUT_HALVED = suspected(
    "eccentricity-for-runout", N_("Did you find the eccentricity? The runout is twice as much.")
)
ONE_LIMIT_ONLY = suspected(
    "runout-one-way",
    N_("Did you move a limit of S the wrong way, or only one? An eccentricity moves both inwards."),
)
NO_RUNOUT_IN_S = suspected(
    "runout-forgotten", N_("Did you leave out the runout? These are the limits for one axis.")
)
