"""What must hold for any plan, on seeded random ones."""

import itertools
import random
from dataclasses import replace
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

from dimchain import build_scheme, solve
from dimchain.model.links import Role
from dimchain.model.scheme import Line
from plans import mirrored, random_plan

SEEDS = range(150)


def plan_for(seed):
    return random_plan(seed, round=[None, Decimal("0.1"), "auto"][seed % 3])


def made_sizes(solution):
    return {link.name: solution[link.name] for link in solution.scheme.components}


def test_the_random_plans_reach_the_hard_cases():
    solutions = [solve(plan_for(seed)) for seed in SEEDS]
    assert sum(not solution.by_hand for solution in solutions) > 10
    assert sum(solution.by_hand for solution in solutions) > 50
    assert sum(any(step.exact for step in solution.steps) for solution in solutions) > 50


@pytest.mark.parametrize("seed", SEEDS)
def test_any_plan(seed):
    plan = plan_for(seed)
    solution = solve(plan)
    scheme, sizes = solution.scheme, made_sizes(solution)
    assert solution.ok and scheme.counts.balance

    for layer in scheme.with_role(Role.ALLOWANCE):
        assert solution[layer.name].min >= layer.min
        assert plan.round or solution[layer.name].min == layer.min

    assert made_sizes(solve(mirrored(plan))) == sizes

    numbers = dict(
        zip(scheme.position, random.Random(seed).sample(range(1, 500), len(scheme.lines)), strict=True)
    )
    links = tuple(replace(link, between=tuple(numbers[end] for end in link.between)) for link in scheme.links)
    assert (
        made_sizes(solve(replace(scheme, lines=tuple(map(Line, numbers.values())), links=links, plan=None)))
        == sizes
    )

    given = tuple(
        replace(link, size=sizes[link.name], tolerance=None) if link.name in sizes else link
        for link in scheme.links
    )
    check = solve(replace(scheme, links=given))
    assert check.ok and not any(step.unknowns for step in check.steps)
    assert check.sizes == solution.sizes


@pytest.mark.parametrize("seed", range(30))
def test_limits_are_those_of_parts_cut_at_every_extreme(seed):
    """Lay the lines out for each combination of largest and smallest sizes, with no chain at all."""
    solution = solve(random_plan(seed, faces=3))
    scheme = solution.scheme
    graph = nx.Graph([(*link.between, {"name": link.name}) for link in scheme.components])
    names = [link.name for link in scheme.components]
    corners = np.array(
        list(itertools.product(*([float(solution[name].min), float(solution[name].max)] for name in names)))
    )
    x = {1: 0}
    for start, end in nx.bfs_edges(graph, 1):
        x[end] = x[start] + np.sign(end - start) * corners[:, names.index(graph[start][end]["name"])]
    for link in scheme.closing_links:
        distance = x[max(link.between)] - x[min(link.between)]
        assert (distance.min(), distance.max()) == pytest.approx(
            (float(solution[link.name].min), float(solution[link.name].max))
        )


def test_a_plan_of_two_thousand_links_needs_no_recursion():
    from dimchain.model.chains import find_chains

    scheme = build_scheme(random_plan(1, faces=490))
    assert len(find_chains(scheme)) == len(scheme.lines) - 1 > 800
