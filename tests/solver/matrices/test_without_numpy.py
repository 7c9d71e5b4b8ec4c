"""The matrices as lists of rows are NumPy's, and the exact systems are those of a general solver."""

from fractions import Fraction

import numpy as np
import pytest

import dimchain
from dimchain.matrices import finished, plain_grids
from dimchain.matrices.linear_systems import solved
from plans import example, random_plan

METHODS = ("max-min", "probabilistic", "auto")
SOLUTIONS = [
    *(example(name, method) for name in ("gear-shaft", "slotted-shaft", "interlocked") for method in METHODS),
    *(dimchain.solve(random_plan(seed), method) for seed in range(6) for method in METHODS),
]


@pytest.mark.parametrize("solution", SOLUTIONS, ids=range(len(SOLUTIONS)))
@pytest.mark.parametrize("matrix", [finished.tolerance_matrix, finished.mean_matrix])
def test_every_cell_is_the_same(monkeypatch, matrix, solution):
    fast = matrix(solution)
    printed = fast.to_dict()
    monkeypatch.setattr(finished, "grids", plain_grids)
    plain = matrix(solution)
    assert isinstance(fast.values, np.ndarray) and isinstance(plain.values, list)
    assert plain.values == fast.values.tolist()
    assert plain.to_dict() == printed
    assert plain[plain.surfaces[0], plain.surfaces[-1]] == fast[fast.surfaces[0], fast.surfaces[-1]]


@pytest.mark.parametrize("seed", range(10))
def test_a_system_solves_to_the_inverse(seed):
    generator = np.random.default_rng(seed)
    matrix = generator.integers(-1, 2, (7, 7)) + 8 * np.eye(7, dtype=int)[generator.permutation(7)]
    found = solved((dict(enumerate(row)), {index: Fraction(1)}) for index, row in enumerate(matrix.tolist()))
    inverse = [[float(found[unknown].get(given, 0)) for given in range(7)] for unknown in range(7)]
    assert np.array(inverse) == pytest.approx(np.linalg.inv(matrix))
