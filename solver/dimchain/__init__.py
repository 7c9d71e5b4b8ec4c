"""Dimension chains of machining processes: file → Plan → Scheme → chains → Solution.

Lengths are millimetres, and the axis runs left to right.
"""

from dimchain.chains import Chain, SingleChain, find_chains
from dimchain.errors import InputError
from dimchain.files import example_names, example_text, load, loads
from dimchain.files.writing import dumps
from dimchain.i18n import language
from dimchain.links import Link
from dimchain.plan import Plan
from dimchain.problems import Problem
from dimchain.route import build_scheme
from dimchain.scheme import Scheme
from dimchain.sizes import Size
from dimchain.solution import Solution, Step
from dimchain.solving import solve
from dimchain.spelling import parse_size, parse_tolerance

__all__ = [
    "Chain",
    "InputError",
    "Link",
    "Plan",
    "Problem",
    "Scheme",
    "SingleChain",
    "Size",
    "Solution",
    "Step",
    "build_scheme",
    "dumps",
    "example_names",
    "example_text",
    "find_chains",
    "language",
    "load",
    "loads",
    "parse_size",
    "parse_tolerance",
    "solve",
]
