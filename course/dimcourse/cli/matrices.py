"""The command that prints a matrix, or writes its filling as an animation."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from dimchain.display.tables import Table, warnings_json
from dimchain.errors import located
from dimchain.model.links import Method
from dimchain.sizes.decimals import show, to_decimal
from dimchain.sizes.units import lengths_in
from dimchain.solving.solution import Solution
from dimcourse.cli.options import (
    File,
    Json,
    Lang,
    Language,
    MethodOption,
    Risk,
    RiskFactor,
    format_of,
    print_json,
    print_table,
    remarks,
    solved,
)
from dimcourse.filenames import write_whole
from dimcourse.i18n import _


class Kind(StrEnum):
    tolerances = "tolerances"
    means = "means"


def matrix(
    file: File,
    of: Annotated[Kind, typer.Option("--of", help=_("Which matrix."))] = Kind.tolerances,
    method: MethodOption = None,
    risk: Risk = None,
    t: RiskFactor = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", help=_("Write its filling as .html or .gif.")),
    ] = None,
    as_json: Json = False,
    lang: Lang = Language.en,
) -> None:
    from dimchain.matrices import mean_matrix, tolerance_matrix

    suffix = format_of(output, (".html", ".gif")) if output else ""
    solution = solved(file, method, risk, t)
    with located(file=file), lengths_in(solution.unit):
        found = (mean_matrix if of is Kind.means else tolerance_matrix)(solution)
        if output:
            write_whole(output, _animation(solution, of, suffix))
    notes = remarks(solution)
    if as_json:
        print_json(found.to_dict() | {"warnings": warnings_json(solution.warnings)})
    elif output:
        print("\n".join([*notes, _("Written: {path}", path=output)]))
    else:
        lines = tuple(map(str, found.surfaces))
        with lengths_in(solution.unit):
            rows = tuple(
                (line, *(show(to_decimal(value)) for value in row))
                for line, row in zip(lines, found.values.tolist(), strict=True)
            )
        print_table(Table(solution.title, ("", *lines), rows, tuple(notes)), wrap=False)
    raise typer.Exit(0 if solution.ok else 1)


def _animation(solution: Solution, of: Kind, suffix: str) -> bytes:
    from dimchain.matrices.starting_cells import scheme_of
    from dimcourse.drawing.scheme import draw_scheme_compact
    from dimcourse.lessons.lab4.gif import write_gif
    from dimcourse.lessons.lab4.playback import make_reel, run_of
    from dimcourse.screens.player.screen import player_page

    method = "roots" if of is Kind.tolerances and solution.method is not Method.MAX_MIN else str(of)
    if suffix == ".html":
        return player_page(solution, method)
    return write_gif(make_reel(solution, run_of(solution, method)), draw_scheme_compact(scheme_of(solution)))
