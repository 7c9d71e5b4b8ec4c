"""Lab 4's comparison."""

from dimchain.matrices import mean_matrix, tolerance_matrix
from dimchain.matrices.starting_cells import scheme_of
from dimchain.solving.solution import Solution
from dimcourse.i18n import _
from dimcourse.lessons.lab4.narration import cell_name
from dimcourse.reports.document import Inline, Table, name_of


def side_by_side(solution: Solution) -> Table:
    """What the chains give, beside what stands in the matrices' cells."""
    scheme, tolerances, means = scheme_of(solution), tolerance_matrix(solution), mean_matrix(solution)
    rows: list[list[Inline]] = []
    for link in scheme.links:
        cell, size = scheme.ends(link), solution[link.name]
        rows.append(
            [name_of(link), cell_name(cell), size.tolerance, tolerances[cell], size.mean, means[cell]]
        )
    return Table(
        [
            _("Link"),
            _("Cell"),
            _("Tolerance by chains"),
            _("by the matrix"),
            _("Mean by chains"),
            _("by the matrix"),
        ],
        rows,
    )
