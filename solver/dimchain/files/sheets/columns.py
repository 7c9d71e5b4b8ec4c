"""A sheet's header: where it is, over how many rows, and which column holds what."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches

from dimchain.errors import InputError, listed, quoted
from dimchain.files.sheets.cells import Row, SheetCell
from dimchain.files.sheets.headings import SIDES, Meaning, meaning, split_unit, tidy_signs
from dimchain.i18n import _
from dimchain.model.cautions import caution

DEEPEST_HEADER = 40
SIDE_KEYS = tuple(key for pair in SIDES for key in pair)
_NO_CELL = SheetCell("", "")


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    title: str
    place: str
    key: str
    unit: str = ""
    doubt: int = 0

    def of(self, row: Row) -> SheetCell:
        return row[self.index] if self.index < len(row) else _NO_CELL

    def texts(self, rows: Iterable[Row]) -> list[str]:
        return [text for row in rows if (text := self.of(row).text)]


@dataclass(frozen=True, slots=True)
class Table:
    above: Sequence[Row]
    header: Row
    columns: Sequence[Column]
    rows: Sequence[Row]


def is_numeric(text: str) -> bool:
    """It starts like a number, a size or a tolerance."""
    return bool(re.match(r"[-+±(=Øø⌀∅Фф ]*[.,]?\d", tidy_signs(text)))


def table_at(sheet: Sequence[Row], start: int) -> Table:
    """The table whose header starts in this row. It may go on in the next ones, with subheadings or units."""
    columns = [
        _column(index, cell.text, cell.place, meaning(cell.text)) for index, cell in enumerate(sheet[start])
    ]
    end = start + 1
    while end < min(len(sheet), start + 3) and _continues_header(sheet[end]):
        columns = list(_joined(columns, sheet[end]))
        end += 1
    numbers = [cell.text for cell in sheet[end] if cell.text] if end < len(sheet) else []
    if len(numbers) > 3 and numbers == [str(number + 1) for number in range(len(numbers))]:
        end += 1  # the columns' own numbers
    return Table(sheet[:start], sheet[start], columns, sheet[end:])


def _column(index: int, title: str, place: str, meant: Meaning) -> Column:
    return Column(index, title, place, meant.key, meant.unit, meant.doubt)


def _continues_header(row: Row) -> bool:
    texts = [cell.text for cell in row if cell.text]
    if any(map(is_numeric, texts)):
        return False
    units = sum(map(_is_unit, texts))
    keys = [meaning(text).key for text in texts]
    bounds = sum(key in (*SIDE_KEYS, "nominal", "tolerance", "half", "adds", "subtracts") for key in keys)
    return units > len(texts) / 3 or bounds > 1


def _is_unit(text: str) -> bool:
    rest, unit = split_unit(text)
    return bool(unit) and not re.search(r"\w", rest)


def _joined(columns: Sequence[Column], row: Row) -> Iterator[Column]:
    """A merged heading has its text in its first cell, and stands over the subheadings to the right of it."""
    group = ""
    for index in range(max(len(columns), len(row))):
        below = row[index] if index < len(row) else _NO_CELL
        top = columns[index] if index < len(columns) else Column(index, "", below.place, "")
        group = (top.title or group) if below.text else ""
        own, both = meaning(below.text), meaning(f"{group} {below.text}")
        if not below.text:
            yield top
        elif _is_unit(below.text):
            key = "half" if "±" in tidy_signs(below.text) and top.key == "tolerance" else top.key
            if not top.title and index and columns[index - 1].key in ("tolerance", "size", "nominal"):
                key = columns[index - 1].key  # the same again, in another unit
            yield replace(top, title=f"{top.title} {below.text}".strip(), unit=own.unit, key=key)
        elif own.key in SIDE_KEYS or (top.title and not own.key):
            yield _column(
                index, f"{group} {below.text}".strip(), below.place, replace(both, unit=own.unit or both.unit)
            )
        else:
            yield _column(index, below.text, below.place, replace(own, unit=own.unit or both.unit))


def chosen(columns: Iterable[Column], rows: Sequence[Row]) -> dict[str, Column]:
    """One column for each key: a filled one, with the plainest heading, and then the first."""
    best: dict[str, Column] = {}
    for column in sorted(columns, key=lambda column: (not column.texts(rows), column.doubt)):
        if column.key:
            best.setdefault(column.key, column)
    return best


def refuse_slip(column: Column, wanted: Iterable[str]) -> None:
    """A mistyped heading is no column of the user's own: ignoring it would drop its values."""
    if nearest := get_close_matches(
        split_unit(column.title)[0].lower().strip(" ,()")[:60], list(wanted), 1, 0.82
    ):
        raise InputError(
            _("Unknown column {text}.", text=quoted(column.title)),
            _("Did you mean {word}?", word=quoted(nearest[0])),
            cell=column.place,
        )


def under_no_heading(cell: SheetCell) -> InputError:
    return InputError(
        _("{text} stands under no heading.", text=quoted(cell.text)),
        _(
            "If a decimal comma has split a cell in two, put the value in quotes, or separate the "
            "cells with semicolons."
        ),
        cell=cell.place,
    )


def name_ignored(columns: Sequence[Column]) -> None:
    if columns:
        titles = listed((quoted(column.title) if column.title else column.place for column in columns), 200)
        caution(
            "ignored-column",
            _("These columns were not read: {columns}.", columns=titles),
            cell=columns[0].place,
        )
