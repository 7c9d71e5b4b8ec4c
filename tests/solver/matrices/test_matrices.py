from dataclasses import replace
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest
from scipy.sparse.csgraph import floyd_warshall

from dimchain import InputError, build_scheme, solve
from dimchain.matrices import chain_finding, filling, mean_matrix, tolerance_matrix
from dimchain.matrices.runs import Column
from dimchain.matrices.starting_cells import Seed
from dimchain.model.links import Law, Link, Role
from dimchain.sizes.size import Deviations
from plans import edited, example, knot_file, random_plan, solved


@pytest.mark.parametrize(
    ("name", "whole", "by_steps", "row"),
    [
        ("stepped-shaft", mean_matrix, filling.fill_means, [0, 1.2, 113.2, 188.2, 188.8]),
        (
            "seven-surfaces",
            tolerance_matrix,
            filling.fill_tolerances,
            [0, 0.05, 0.3, 0.316, 0.374, 0.316, 0.5],
        ),
        (
            "connecting-rod",
            tolerance_matrix,
            filling.fill_tolerances,
            [0, 0.36, 1.24, 0.72, 1.44, 0.92, 0.72, 0.36],
        ),
    ],
)
def test_published_first_rows(name, whole, by_steps, row):
    solution = example(name)
    cells = by_steps(solution).result()
    assert whole(solution).values[0].round(3).tolist() == row
    assert [round(float(cells[1, line]), 3) for line in range(1, len(row) + 1)] == row


def seeds(**sizes):
    return [
        Seed(name, ord(name[0]) - 64, ord(name[1]) - 64, Decimal(str(size))) for name, size in sizes.items()
    ]


def test_brittons_drawing():
    cells = filling.fill_distances("drawing", [1, 2, 3, 4, 5], seeds(AC=15, BD=19, CD=12.7, CE=38)).result()
    for seed in seeds(AB=8.7, BC=6.3, AD=27.7, AE=53, BE=44.3, DE=25.3):
        assert cells[seed.left, seed.right] == seed.value == -cells[seed.right, seed.left]


def test_the_thesis_contradictory_means_are_refused_by_their_loop():
    with pytest.raises(InputError, match=r"lines 1–2–3–1: AB, BC give 21.18, but AC is 21.44"):
        filling.fill_distances("means", [1, 2, 3], seeds(AB=1.7, BC=19.48, AC=21.44))
    assert not filling.fill_distances("means", [1, 2, 3], seeds(AB=1.7, BC=19.48, AC=21.18)).moves


def test_the_walk_backs_out_of_a_dead_end():
    moves = filling.walk_to_cell(example("stepped-shaft"), 2, 1).moves
    assert [(move.reason, move.lines[-1]) for move in moves] == [
        ("along-row", 4), ("along-column", 3), ("dead-end", 3), ("dead-end", 4),
        ("along-row", 5), ("along-column", 1), ("arrived", 1),
    ]  # fmt: skip
    assert moves[-1].writes[2, 1] == Decimal("1.4")


def test_rounding_moves_each_nominal_to_its_tolerances_first_digit():
    # A11 187.6 ±0.3 and A01 188.8 ±0.4 are round already; with zmin 0.28, A11 is 187.625 and goes up.
    cells = filling.round_means(solved(edited("stepped-shaft", ("0.255", "0.28")))).result()
    assert (cells[2, 5], cells[1, 5], cells[2, 4]) == (Decimal("187.7"), Decimal("188.9"), 187)


def random_solution(seed):
    scheme = build_scheme(random_plan(seed, round=Decimal("0.1") if seed % 5 == 0 else None))
    if seed % 2 and len(scheme.lines) > 3:
        pair = Link(
            "pair", Role.TOGETHER, (1, len(scheme.lines) - 1), tolerance=Deviations.symmetric(Decimal("0.15"))
        )
        scheme = replace(scheme, together=(pair,))
    if seed % 7 == 0:
        scheme = replace(
            scheme, t=Decimal("2.57"), links=tuple(replace(link, law=Law.UNIFORM) for link in scheme.links)
        )
    return solve(scheme, ["max-min", "probabilistic", "auto"][seed % 3])


@pytest.mark.parametrize(
    "solution",
    [
        *map(random_solution, range(42)),
        example("slotted-shaft"),
        example("flanged-sleeve"),
        solved(knot_file()),
    ],
    ids=lambda solution: solution.title,
)
def test_every_method_agrees_with_the_chains(solution):
    scheme = solution.scheme
    tolerances, means = tolerance_matrix(solution), mean_matrix(solution)
    for whole, run in (
        (tolerances, filling.fill_tolerances(solution)),
        (means, filling.fill_means(solution)),
    ):
        cells = run.result()
        assert np.array(
            [[float(cells[i, k]) for k in whole.surfaces] for i in whole.surfaces]
        ) == pytest.approx(whole.values)

    system, minima = (
        chain_finding.solve_system(solution).result(),
        filling.means_from_minima(solution).result(),
    )
    marks, drawing = filling.mark_allowances(solution).result(), filling.fill_drawing(solution).result()
    for link in scheme.links:
        cell, mean = scheme.ends(link), pytest.approx(float(solution[link.name].mean))
        assert float(means[cell]) == mean == float(minima.get(cell, means[cell]))
        assert link.is_closing or float(system[Column.MEAN, link.name]) == mean
        assert link.role is not Role.DESIGN or drawing[cell] == link.size.mean
        assert not link.is_closing or marks[cell] == (link.role is Role.ALLOWANCE)

    for step in solution.steps:
        cell, ratios = scheme.ends(scheme[step.closing]), step.chain.ratios
        assert float(tolerances[cell]) == pytest.approx(float(solution.tolerances[step.closing]))
        assert {name for name, _line in chain_finding.eliminate(solution, step.closing).result()} == {
            step.closing,
            *ratios,
        }
        currents = chain_finding.pass_current(solution, step.closing).result()
        assert {
            name: amperes
            for (name, column), amperes in currents.items()
            if column is Column.CURRENT and amperes
        } == ratios
        assert {
            name: ratio
            for (row, name), ratio in system.items()
            if row == step.closing and name is not Column.MEAN
        } == ratios
        assert filling.walk_to_cell(solution, *cell).result()[cell] == sum(
            solution.tolerances[name] for name in ratios
        )


@pytest.mark.parametrize("seed", range(1, 20))
def test_tolerances_are_shortest_paths(seed):
    scheme = replace(random_solution(seed).scheme, t=Decimal(3))
    scheme = replace(scheme, links=tuple(replace(link, law=Law.NORMAL) for link in scheme.links))
    for method, power in (("max-min", 1), ("probabilistic", 2)):
        solution = solve(scheme, method)
        graph = nx.MultiGraph(
            [
                (*link.between, {"weight": float(solution.tolerances[link.name]) ** power})
                for link in (*scheme.components, *scheme.together)
            ]
        )
        weights = nx.to_numpy_array(graph, list(scheme.position), multigraph_weight=min)
        assert tolerance_matrix(solution).values ** power == pytest.approx(floyd_warshall(weights))
