"""How the library's values show themselves in a notebook."""

from collections.abc import Callable
from typing import Any

from dimchain.display.tables import as_html, scheme_table, solution_tables
from dimchain.model.chains import Chain
from dimchain.model.scheme import Scheme
from dimchain.sizes.notation import LATEX
from dimchain.sizes.size import Size
from dimchain.solving.solution import Solution

_VIEWS: list[tuple[type, str, Callable[[Any], str]]] = [
    (Size, "_repr_latex_", lambda size: f"${LATEX.size(size)}$"),
    (Chain, "_repr_latex_", lambda chain: f"${LATEX.equation(chain.closing, chain.terms)}$"),
    (Scheme, "_repr_html_", lambda scheme: as_html(scheme_table(scheme))),
    (Solution, "_repr_html_", lambda solution: "".join(map(as_html, solution_tables(solution)))),
]


def attach_views() -> None:
    """Gives each value the method that Jupyter looks for, so that no value need import its view."""
    for kind, method, view in _VIEWS:
        setattr(kind, method, view)
