"""A capability cp, Rayleigh's law, and the simulated Cpk."""

from dataclasses import replace
from math import exp, log, pi, sqrt

import pytest
from pytest import approx

import places
from dimchain import (
    InputError,
    allocate,
    dumps,
    load,
    loads,
    mean_matrix,
    simulate,
    solve,
    tolerance_matrix,
    with_changes,
)
from dimchain.display.formulas import derive
from dimchain.model.links import Law, Method
from dimchain.sizes.decimals import to_decimal

BLOCKS = places.SAMPLES / "plans" / "cp-per-link.toml"
FIELD = sqrt(-2 * log(0.0027))  # Rayleigh's σ, in a field that 0.27 % exceed


def chain(closing, *links):
    rows = ", ".join(f'{{ name = "L{number}", ratio = 1, {link} }}' for number, link in enumerate(links))
    head = 'format = 1\nkind = "chain"\nmethod = "probabilistic"\n'
    return loads(f'{head}closing = {{ name = "G", {closing} }}\nlinks = [{rows}]')


def test_a_capability_narrows_the_probabilistic_sum_alone():
    source = load(BLOCKS)
    gap = solve(source, "probabilistic")["G"]
    assert (gap.mean, float(gap.tolerance) / 2) == (5, approx(2.813, abs=5e-4))
    assert solve(source)["G"].tolerance == 12
    assert simulate(solve(source)).links["G"].std == approx(sqrt(4 + 36 + 16) / 6 / 1.33, rel=0.01)
    assert loads(dumps(source)) == source


def test_runouts_add_up_by_rayleighs_law():
    solution = solve(chain("max = 1", *['size = "0..0.1", law = "rayleigh"'] * 4))
    mean, std = 4 * 0.1 / FIELD * sqrt(pi / 2), 2 * 0.1 / FIELD * sqrt(2 - pi / 2)
    assert (float(solution["G"].mean), float(solution["G"].tolerance)) == approx((mean, 6 * std), rel=1e-3)
    spread = simulate(solution).links["G"]
    assert (spread.mean, spread.std) == approx((mean, std), rel=0.01)


def test_a_simulated_runout_is_never_negative_and_has_rayleighs_tail():
    runout = 'size = "0..0.1", law = "rayleigh"'
    assert simulate(solve(chain("min = -0.0001", runout))).links["G"].outside == 0
    beyond_half = simulate(solve(chain("max = 0.05", runout))).links["G"].outside
    assert beyond_half == approx(exp(-((FIELD / 2) ** 2) / 2), rel=0.03)


@pytest.mark.parametrize("own", ["cp = 2", 'law = "rayleigh"'])
def test_the_working_of_an_unknown_agrees_with_the_solver(own):
    solution = solve(
        chain('size = "30 ±0.3"', 'size = "10 ±0.2", cp = 1.5', 'size = "0..0.2", law = "rayleigh"', own)
    )
    room = 0.6**2 - (0.4 / 1.5) ** 2 - (3 * 0.381 * 0.2) ** 2
    width = sqrt(room) * (2 if own == "cp = 2" else 1 / (3 * 0.381))
    assert float(solution["L2"].tolerance) == approx(width)
    working = derive(solution, solution.steps[0])
    assert [float(formula.result) for formula in working if formula.aspect == "T"] == approx([width, 0.6])
    assert [float(formula.result) for formula in working[-2:]] == approx([29.7, 30.3])


def test_the_matrices_count_both():
    plan = replace(load("stepped-shaft"), method=Method.PROBABILISTIC)
    first, second, *_others = (cut.name for cut in plan.cuts)
    solution = solve(with_changes(plan, {first: {"cp": to_decimal(2)}, second: {"law": Law.RAYLEIGH}}))
    tolerances, means = tolerance_matrix(solution), mean_matrix(solution)
    assert tolerances[solution.links[first].between] == solution.tolerances[first] / 2
    for link in solution.scheme.components:
        assert float(means[solution.scheme.ends(link)]) == approx(float(solution[link.name].mean))
    for link in solution.scheme.closing_links:
        assert float(tolerances[link.between]) == approx(float(solution.tolerances[link.name]))


@pytest.mark.parametrize(
    ("link", "cause"),
    [("cp = 0", "between"), ("cp = 133", "between"), ('cp = 1, law = "uniform"', "normal law")],
)
def test_a_senseless_capability_is_refused(link, cause):
    with pytest.raises(InputError, match=cause):
        chain("min = 0", f'size = "1 ±0.1", {link}')


@pytest.mark.parametrize(
    ("limits", "cp", "cpk"),
    [
        ("min = 9, max = 10.2", 2, 2 / 3),
        ("min = 9.85, max = 11.05", 2, 0.5),
        ("max = 10.45", None, 1.5),
        ("min = 9.7", None, 1),
    ],
)
def test_cpk_is_the_room_to_the_nearer_limit(limits, cp, cpk):
    spread = simulate(solve(chain(limits, 'size = "10 ±0.3"'))).links["G"]  # σ = 0.1
    assert (spread.cp, spread.cpk) == (cp and approx(cp, rel=0.01), approx(cpk, rel=0.01))


@pytest.mark.parametrize(("own", "factor"), [("cp = 1.25", 1 / 1.25), ('law = "rayleigh"', 3 * 0.381)])
def test_allocation_fills_a_design_size_by_each_links_own_scatter(own, factor):
    plan = loads(f"""format = 1\nkind = "plan"\nmethod = "probabilistic"
    faces = [{{ id = "a", looks = "left" }}, {{ id = "b", looks = "right" }}, {{ id = "c", looks = "right" }}]
    design = [
      {{ name = "A1", between = ["b", "c"], size = "40 ±0.1" }}, {{ name = "A2", between = ["a", "c"], size = "80 ±1" }},
    ]
    blank.sizes = [{{ name = "B1", between = ["a", "c"], tolerance = "±0.5" }}]
    [[operations]]
    number = "010"
    cuts = [{{ name = "S1", from = "a", to = "c", zmin = 1, {own} }}, {{ name = "S2", from = "a", to = "b", {own} }}]""")
    first, second = map(float, allocate(plan).tolerances.values())
    assert factor * sqrt(first**2 + second**2) == approx(0.2, abs=0.002)
