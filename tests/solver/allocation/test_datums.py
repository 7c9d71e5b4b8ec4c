"""Advice on datums, checked by adding up each design size's path in the changed scheme."""

from dataclasses import replace
from decimal import Decimal

import networkx as nx

from dimchain import Size, better_datums, build_scheme, loads, solve
from plans import random_plan

# With S2 from face a, A1 holds; but S1 joins the chain of A2, and S3 is left with 0.5 − 0.1 − 0.3.
FREE_CUT = """
format = 1
kind = "plan"
faces = [{ id = "a", looks = "left" }, { id = "b", looks = "right" }, { id = "c", looks = "right" }, { id = "d", looks = "right" }]
design = [
  { name = "A1", between = ["a", "b"], size = "20 ±0.1" },
  { name = "A2", between = ["b", "c"], size = "20 ±0.25" },
  { name = "A3", between = ["a", "d"], size = "60 ±0.15" },
]
[blank]
sizes = [{ name = "B1", between = ["a", "d"], tolerance = 1 }]
[[operations]]
number = "1"
cuts = [
  { name = "S1", from = "a", to = "d", tolerance = 0.3, zmin = 1 },
  { name = "S2", from = "d", to = "b", tolerance = 0.1 },
  { name = "S3", from = "d", to = "c" },
]
"""


def test_no_advice_breaks_another_design_size():
    advised = 0
    for seed in range(30):
        plan = random_plan(seed)
        first, *others = plan.design
        half = solve(plan).tolerances[first.name] * Decimal("0.3")
        plan = replace(plan, design=(replace(first, size=Size(first.size.mean, half, -half)), *others))
        for change in better_datums(plan):
            scheme, graph = build_scheme(change.plan), nx.Graph()
            for link in scheme.components:
                graph.add_edge(*link.between, weight=change.solution.tolerances[link.name])
            for size in plan.design:
                taken = nx.shortest_path_length(graph, *scheme[size.name].between, weight="weight")
                assert taken <= size.size.tolerance, (seed, change.message)
            advised += 1
    assert advised >= 10


def test_advice_names_a_cut_that_it_leaves_with_less():
    plan = loads(FREE_CUT)
    assert solve(plan).tolerances["S3"] == Decimal("0.5") - Decimal("0.1")
    (change,) = (change for change in better_datums(plan) if (change.cut, change.datum) == ("S2", "a"))
    assert change.narrows == ("S3",) and "T(S3) = 0.1." in change.message
