"""Choosing tolerances: for one chain by a rule, and for a whole plan or scheme as one optimisation."""

from dimchain.allocation.datums import DatumChange, better_datums
from dimchain.allocation.result import Allocation
from dimchain.allocation.rules import allocate

__all__ = ["Allocation", "DatumChange", "allocate", "better_datums"]
