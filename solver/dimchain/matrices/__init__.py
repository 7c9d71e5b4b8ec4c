"""The matrix methods. ``finished`` gives finished matrices quickly; the other modules give each method as steps."""

from dimchain.matrices.finished import Matrix, mean_matrix, tolerance_matrix

__all__ = ["Matrix", "mean_matrix", "tolerance_matrix"]
