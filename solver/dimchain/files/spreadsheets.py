"""A plan, a scheme or a chain in a spreadsheet: finding its header on the way in, and laying it out on the way out."""

from collections.abc import Sequence

from dimchain.errors import InputError, quoted, suggestion
from dimchain.files.fields import Typed
from dimchain.files.flat import FlatRow, rows_from_tables
from dimchain.files.flat_words import COLUMNS, ROWS, VALUES, lookup, written
from dimchain.files.sheets import Row, heading
from dimchain.files.writing import Tables
from dimchain.i18n import _

_USUAL = {
    "plan": (
        "row",
        "operation",
        "name",
        "from",
        "to",
        "size",
        "tolerance",
        "zmin",
        "zmax",
        "looks",
        "diameter",
    ),
    "scheme": ("row", "name", "from", "to", "size", "tolerance", "zmin", "zmax"),
    "chain": ("row", "name", "ratio", "size", "tolerance", "min", "max"),
}


def header_index(sheet: Sequence[Row]) -> int | None:
    """A title or notes may stand above the header."""
    known = ({lookup(COLUMNS, cell.text) for cell in row} - {None} for row in sheet[:30])
    return next((index for index, columns in enumerate(known) if len(columns) >= 3), None)


def read_rows(sheets: Sequence[Sequence[Row]]) -> list[FlatRow]:
    sheet, start = next(
        ((sheet, index) for sheet in sheets if (index := header_index(sheet)) is not None), ([], None)
    )
    if start is None:
        raise InputError(
            _("The table has no header."),
            _(
                "Its first row names the columns: {columns}.",
                columns=", ".join(written(COLUMNS, name) for name in _USUAL["plan"]),
            ),
        )
    header, columns = sheet[start], dict[int, str]()
    for index, cell in enumerate(header):
        column = lookup(COLUMNS, cell.text) or ("note" if cell.text and not heading(cell.text) else None)
        if cell.text and column is None:
            raise InputError(
                _("Unknown column {text}.", text=quoted(cell.text)),
                suggestion(cell.text.lower(), COLUMNS),
                cell=cell.place,
            )
        if column in columns.values() and column != "note":
            raise InputError(_("The key {key} is given twice.", key=quoted(cell.text)), cell=cell.place)
        columns |= {index: column} if column else {}
    rows: list[FlatRow] = []
    for row in sheet[start + 1 :]:
        if [cell.text for cell in row] == [cell.text for cell in header] or row[0].text.startswith("# "):
            continue
        cells = {}
        for index, cell in enumerate(row):
            if cell.text and index not in columns:
                advice = _(
                    "If a decimal comma has split a cell in two, put the value in quotes, or separate the "
                    "cells with semicolons."
                )
                raise InputError(
                    _("{text} stands under no heading.", text=quoted(cell.text)), advice, cell=cell.place
                )
            if cell.text and columns[index] != "note":
                cells[columns[index]] = Typed(cell.value(), cell.place)
        rows += [cells] if cells else []
    return rows


def sheet_of(tables: Tables) -> list[list[str]]:
    """The header and the rows, in the reader's language."""
    rows = list(rows_from_tables(tables))
    usual = _USUAL[str(tables["kind"]).lower().strip()]
    columns = [
        *usual,
        *(column for column in COLUMNS if column not in usual and any(column in row for row in rows)),
    ]

    def cell(row: dict[str, str], column: str) -> str:
        return written(
            ROWS if column == "row" else VALUES if column in ("looks", "kind", "law") else {},
            row.get(column, ""),
        )

    return [
        [written(COLUMNS, column) for column in columns],
        *([cell(row, column) for column in columns] for row in rows),
    ]
