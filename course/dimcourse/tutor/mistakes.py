"""The slips of arithmetic that more than one lab recognises."""

from dimchain.i18n import N_
from dimcourse.tutor.causes import Cause
from dimcourse.tutor.verdict import Finding

SWAPPED = N_("Largest and smallest swapped")
CHECK_EACH_SIGN = N_(
    "Not every sign is right. Ask of each link: if it alone grew longer, would {closing} grow or shrink?"
)
_HALF, _ARITHMETIC = N_("Half a tolerance for a whole one, or the reverse"), N_("Slips of arithmetic")
MISCOPYING = N_("A wrong number in the working")
ONLY_ARITHMETIC = Finding(
    "arithmetic",
    N_("Your working is right, but it does not come to {result}. Only the arithmetic needs doing again."),
    _ARITHMETIC,
)
DOES_NOT_FOLLOW = Finding("arithmetic", N_("Your working does not come to {result}."), _ARITHMETIC)
WRONG_VALUE = Cause(
    "wrong-value",
    N_("A link has gone in at the wrong value. Ask of each which of its limits this worst case needs."),
    N_("A link taken at the wrong value"),
    question=N_("Did a link go in at its nominal, or at the wrong one of its limits?"),
)
OTHER_END = Cause(
    "max-min-swapped",
    N_("Max and min are swapped for {links}: the smallest allowance fixes its other limit."),
    SWAPPED,
    question=N_(
        "The smallest allowance fixes one limit of {links}. Did you mix up which, the min or the max?"
    ),
    family=WRONG_VALUE,
)
ADDED = Cause(
    "tolerances-added",
    N_(
        "You added the other links' tolerances to that of {closing}. They use it up: the unknown gets only "
        "what is left."
    ),
    N_("Tolerances added to the design size's"),
    question=N_(
        "Did you add the other links' tolerances to that of {closing}, as taking each at its other limit "
        "does? The unknown gets only what they leave."
    ),
    family=WRONG_VALUE,
)
HALF = Cause(
    "half-for-whole",
    N_(
        "You took half of the tolerance for the whole. The tolerance is the full distance between the limits."
    ),
    _HALF,
    question=N_(
        "Did you take half of a tolerance for the whole? It is the full distance between the limits."
    ),
)
DOUBLE = Cause(
    "whole-for-half",
    N_("A tolerance has gone in twice over. The whole of it lies between the limits, so a ± takes half."),
    _HALF,
    question=N_("Did you go the whole tolerance each way? A ± takes half of it."),
)
NOMINALS = Cause(
    "nominals",
    N_("You used nominals. Max-min works with the limits, or with the middles of the fields."),
    N_("Nominals used for limits"),
    question=N_("Did you use nominals? This step needs the limits, or the middles of the fields."),
    family=WRONG_VALUE,
)
