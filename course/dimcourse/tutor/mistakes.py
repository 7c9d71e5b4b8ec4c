"""The slips of arithmetic that more than one lab recognises."""

from dimchain.i18n import N_
from dimcourse.tutor.verdict import Finding

SWAPPED = N_("Largest and smallest swapped")
CHECK_EACH_SIGN = N_(
    "Not every sign is right. Ask of each link: if it alone grew longer, would {closing} grow or shrink?"
)
_HALF = N_("Half a tolerance for a whole one, or the reverse")
OTHER_END = Finding(
    "max-min-swapped",
    N_("Max and min are swapped for {links}: the smallest allowance fixes its other limit."),
    SWAPPED,
)
ADDED = Finding(
    "tolerances-added",
    N_(
        "You added the other links' tolerances to that of {closing}. They use it up: the unknown gets only "
        "what is left."
    ),
    N_("Tolerances added to the design size's"),
)
HALF = Finding(
    "half-for-whole",
    N_(
        "You took half of the tolerance for the whole. The tolerance is the full distance between the limits."
    ),
    _HALF,
)
DOUBLE = Finding(
    "whole-for-half",
    N_("Your field is twice too wide. The whole tolerance lies between the limits, so a ± takes half of it."),
    _HALF,
)
NOMINALS = Finding(
    "nominals",
    N_("You used nominals. Max-min works with the limits, or with the middles of the fields."),
    N_("Nominals used for limits"),
)
