"""The arguments that commands share, and how they print."""

import json
from collections.abc import Iterable, Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, TypeVar

import typer

from dimchain.errors import InputError, located
from dimchain.files import load
from dimchain.links import Method
from dimchain.solution import Solution
from dimchain.solving import solve
from dimchain.summary import Table, solution_table
from dimcourse.i18n import _

T = TypeVar("T")


class Language(StrEnum):
    en = "en"
    uk = "uk"


File = Annotated[str, typer.Argument(metavar="FILE", help=_("A file, or the name of a bundled example."))]
Output = Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help=_("The file to write."))]
Json = Annotated[bool, typer.Option("--json", help=_("Print JSON, for programs."))]
Lang = Annotated[Language, typer.Option("--lang", help=_("The language of the output."))]
MethodOption = Annotated[
    Method | None, typer.Option("--method", help=_("Use this method instead of the file's."))
]
Force = Annotated[bool, typer.Option("--force", help=_("Replace what is there already."))]


def format_of(path: Path, known: Sequence[str]) -> str:
    if path.suffix.lower() not in known:
        raise InputError(
            _("The name must end in one of: {endings}.", endings=" ".join(known)), file=str(path)
        )
    return path.suffix.lower()


def solved(file: str, method: Method | None = None) -> Solution:
    with located(file=file):
        return solve(load(file), method)


def print_json(value: Any) -> None:
    print(json.dumps(value, ensure_ascii=False, indent=1))


def print_table(table: Table, *, wrap: bool = True) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table as Grid

    console = Console(markup=False, highlight=False, emoji=False)
    if not (wrap and console.is_terminal):
        console.width = 100_000  # a file or a pipe has no edge to wrap at
    grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for title in table.header:
        grid.add_column(title, overflow="fold")
    for row in table.rows:
        grid.add_row(*row)
    if table.title:
        console.print(table.title + "\n", style="bold")
    console.print(grid)
    if table.notes:
        console.print("\n" + "\n".join(table.notes))


def progress(items: Iterable[T], total: int | None = None) -> Iterable[T]:
    """A bar on standard error, if that is a terminal."""
    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    return (
        track(items, _("Working…"), total, console=console, transient=True) if console.is_terminal else items
    )


def finish(solution: Solution, as_json: bool, **more: Any) -> None:
    """Print the solution, and exit with 1 if a requirement fails."""
    if as_json:
        print_json(solution.to_dict() | more)
    else:
        print_table(solution_table(solution))
    raise typer.Exit(0 if solution.ok else 1)
