from math import sqrt
from statistics import NormalDist

import pytest

from dimchain import InputError, simulate
from plans import chain_file, example, limits, scheme_file, solved

PARTS = 400_000


def test_published_values():
    gap = example("gap", "probabilistic")
    assert limits(gap["A0"]) == pytest.approx((0.508, 1.692), abs=5e-4)
    assert [round(float(margin), 3) for margin in gap.margins("A0")] == [0.358, 0.358]
    rod = example("connecting-rod", "probabilistic")
    assert rod.ok and round(float(rod.tolerances["K1"]), 3) == 0.728
    assert float(rod.shares("K1")["A20"]) == pytest.approx(0.52**2 / (0.52**2 + 2 * 0.36**2))


def stack(count, more="", top="", closing=""):
    return chain_file(
        closing,
        *(
            f'name = "A{n}", ratio = {(-1) ** (n % 3 == 2)}, size = "10 +0.3 -0.1"{more}'
            for n in range(count)
        ),
        top=top,
    )


@pytest.mark.parametrize(
    ("text", "method", "width"),
    [
        (stack(4), "auto", 1.6),
        (stack(5), "auto", 0.4 * sqrt(5)),
        (stack(4, top="risk = 1"), "probabilistic", 2.57 * 0.8 / 3),
        (stack(4, top="risk = 0.27"), "probabilistic", 0.8),
        (stack(4, top="t = 2"), "probabilistic", 2 * 0.8 / 3),
        (stack(4, ', law = "triangular"'), "probabilistic", 3 * 0.8 / sqrt(6)),
        (stack(4, ', law = "uniform"'), "probabilistic", 3 * 0.8 / sqrt(3)),
        (stack(2, ', law = "uniform"'), "probabilistic", 0.8),
    ],
    ids=range(8),
)
def test_the_closing_tolerance(text, method, width):
    assert float(solved(text, method).tolerances["X"]) == pytest.approx(width)


def test_a_design_problem_gets_the_root_of_what_is_left():
    solution = solved(
        chain_file(
            'size = "40 ±0.25"', 'name = "A", ratio = 1, size = "100 ±0.15"', 'name = "U", ratio = -1'
        ),
        "probabilistic",
    )
    assert limits(solution["U"]) == pytest.approx((59.8, 60.2))


@pytest.mark.parametrize("skew", [0, 0.2])
@pytest.mark.parametrize(
    ("law", "variance"), [("normal", 1 / 36), ("triangular", 1 / 24), ("uniform", 1 / 12)]
)
def test_a_batch_agrees_with_the_formulas(law, variance, skew):
    solution = solved(stack(7, f', law = "{law}", skew = {skew}'), "probabilistic")
    spread, std = simulate(solution, PARTS).links["X"], 0.4 * sqrt(7 * variance)
    mean = 3 * (10.1 + skew * 0.2)  # five increasing links and two decreasing
    assert spread.mean == pytest.approx(mean, abs=4 * std / sqrt(PARTS))
    assert spread.std == pytest.approx(std, rel=4 / sqrt(2 * PARTS))
    assert (float(solution["X"].mean), float(solution["X"].tolerance)) == pytest.approx((mean, 6 * std))


def test_the_share_outside_and_the_capability():
    batch = simulate(solved(stack(1, closing='size = "10.05 ±0.15"')), PARTS)
    made = NormalDist(10.1, 0.4 / 6)
    expected = 1 - made.cdf(10.2) + made.cdf(9.9)
    assert batch.links["X"].outside == pytest.approx(expected, abs=4 * sqrt(expected / PARTS))
    assert (batch.links["X"].cp, batch.links["X"].cpk) == pytest.approx((0.75, 0.5), rel=0.01)
    least, most = batch.good_interval
    assert most - least == pytest.approx(2 * 1.96 * sqrt(expected * (1 - expected) / PARTS), rel=0.02)


def test_chains_that_share_a_link_fail_together():
    text = scheme_file(
        [1, 2, 3],
        ("B", "blank", (1, 3), 'size = "30 ±0"'),
        ("S", "cut", (1, 2), 'size = "10 ±0.2", law = "uniform"'),
        ("A1", "design", (1, 2), 'size = "10 ±0.1"'),
        ("A2", "design", (2, 3), 'size = "20 ±0.1"'),
    )
    assert simulate(solved(text), PARTS).good == pytest.approx(0.5, abs=0.005)  # and not 0.5 · 0.5


def test_the_connecting_rod_almost_never_fails_in_a_batch():
    rod = example("connecting-rod")
    assert 0 < simulate(rod, PARTS).links["K1"].outside < 1e-4
    assert (
        simulate(rod, 999, seed=1).to_dict()
        == simulate(rod, 999, seed=1).to_dict()
        != simulate(rod, 999, seed=2).to_dict()
    )


def test_refusals():
    with pytest.raises(InputError, match=r"made together.*2–4"):
        simulate(example("slotted-shaft"))
    with pytest.raises(InputError, match="limit"):
        simulate(example("gap"), 10**9 + 1)
