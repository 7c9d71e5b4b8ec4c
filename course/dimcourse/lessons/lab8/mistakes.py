"""The usual mistakes with diameters and runout."""

from dimchain.i18n import N_
from dimcourse.tutor.verdict import Finding

_SIDES, _RUNOUT = N_("Radius and diameter confused"), N_("Runout and eccentricity")
ONE_SIDE = Finding("one-side", N_("The stock lies on both sides, so it counts twice in a diameter."), _SIDES)
WHOLE_DIAMETERS = Finding(
    "ratio-ignored",
    N_("You took the diameters whole. Only a radius lies in this chain, so each enters with the ratio ½."),
    _SIDES,
)
WRONG_SIDE = Finding(
    "shaft-for-bore",
    N_("The stock is on the wrong side. Before its cut a shaft is larger, and a bore smaller."),
    _SIDES,
)
NO_RUNOUT = Finding(
    "runout-forgotten", N_("The runout is left out. On the thin side it eats into the allowance."), _RUNOUT
)
RUNOUT_WHOLE = Finding(
    "runout-for-eccentricity", N_("You took whole runouts. An eccentricity is half of its runout."), _RUNOUT
)
RUNOUT_HALVED = Finding(
    "eccentricity-for-runout", N_("That is the eccentricity. The runout is twice as much."), _RUNOUT
)
ONE_LIMIT_ONLY = Finding(
    "runout-one-way",
    N_("An eccentricity may point either way, so it moves both limits of S inwards."),
    _RUNOUT,
)
NO_RUNOUT_IN_S = Finding(
    "runout-forgotten", N_("Those are the limits for one axis. The runout is still left out."), _RUNOUT
)
