"""Lab 6. Choosing tolerances."""

from dimcourse.lessons.lab6.experiments import (
    datum_advice,
    optimum,
    questions,
    repaired,
    route_cost,
    two_rules,
)

__all__ = ["datum_advice", "optimum", "questions", "repaired", "route_cost", "two_rules"]
