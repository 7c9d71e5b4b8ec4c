"""Lab 6. Choosing tolerances."""

from dimcourse.lessons.lab6.experiments import (
    datum_advice,
    optimum,
    repaired,
    route_cost,
    two_rules,
)
from dimcourse.lessons.lab6.questions import questions

__all__ = ["datum_advice", "optimum", "questions", "repaired", "route_cost", "two_rules"]
