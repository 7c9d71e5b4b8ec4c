"""A batch made without NumPy differs from NumPy's by no more than chance."""

from math import sqrt

import numpy as np
import pytest
from scipy.stats import chi2_contingency

from dimchain.simulation import batch, plain_sampler
from plans import chain_file, example, scheme_file, solved

PARTS = 50_000  # two portions and a half


def stack(more):
    links = (
        f'name = "A{n}", ratio = {ratio}, size = "10 +0.3 -0.1", {more}' for n, ratio in enumerate((1, -0.5))
    )
    return solved(chain_file('size = "5.05 ±0.1"', *links))


SOLUTIONS = {
    **{law: stack(f'law = "{law}"') for law in ("normal", "triangular", "uniform", "rayleigh")},
    "skew": stack("skew = 0.4, cp = 1.5"),
    "route": example("connecting-rod"),
    "shared link": solved(
        scheme_file(
            [1, 2, 3],
            ("B", "blank", (1, 3), 'size = "30 ±0"'),
            ("S", "cut", (1, 2), 'size = "10 ±0.2", law = "uniform"'),
            ("A1", "design", (1, 2), 'size = "10 ±0.1"'),
            ("A2", "design", (2, 3), 'size = "20 ±0.1"'),
        )
    ),
}


def same_share(share):
    return pytest.approx(share, abs=4 * sqrt(2 * (share * (1 - share) + 1 / PARTS) / PARTS))


@pytest.mark.parametrize("name", SOLUTIONS)
def test_the_two_samplers_agree(monkeypatch, name):
    fast = batch.simulate(SOLUTIONS[name], PARTS, bins=30)
    monkeypatch.setattr(batch, "sampler", plain_sampler)
    plain = batch.simulate(SOLUTIONS[name], PARTS, bins=30)
    assert plain.good == same_share(fast.good)
    for link, expected in fast.links.items():
        spread = plain.links[link]
        assert spread.mean == pytest.approx(expected.mean, abs=4 * expected.std * sqrt(2 / PARTS))
        assert spread.std == pytest.approx(expected.std, rel=4 / sqrt(PARTS))
        assert spread.outside == same_share(expected.outside)
        assert spread.edges == pytest.approx(expected.edges.tolist())
        counts = np.array([spread.counts, expected.counts])
        assert chi2_contingency(counts[:, counts.sum(axis=0) >= 20]).pvalue > 1e-4


def test_a_seed_repeats_and_every_portion_is_new(monkeypatch):
    monkeypatch.setattr(batch, "sampler", plain_sampler)
    solution, done = SOLUTIONS["normal"], []
    first, again, other = (batch.simulate(solution, 20_000, seed).to_dict() for seed in (1, 1, 2))
    assert first == again and first["links"] != other["links"]
    twice = batch.simulate(solution, 40_000, 1, progress=done.append)
    assert done == [20_000, 20_000]
    assert abs(twice.links["X"].mean - first["links"]["X"]["mean"]) > 1e-7
