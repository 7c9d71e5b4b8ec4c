"""A spreadsheet or a CSV file as rows of cells, however it was saved."""

import csv
import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from io import StringIO
from typing import Any

from dimchain.errors import InputError
from dimchain.files.archives import is_zip
from dimchain.files.sheets.workbooks import (
    MOST_COLUMNS,
    OLD_EXCEL,
    Formula,
    Grid,
    Stored,
    read_workbook,
    require_within_rows,
)
from dimchain.files.text import LARGEST_FILE, decode, single_spaced
from dimchain.i18n import _
from dimchain.sizes.decimals import plain, to_decimal

_MOST_MERGED = 1000
_SEPARATORS = "\t;,|"
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру)[^\\W\\d]{0,2}\\.?"
_DATE = re.compile(
    rf"\d{{1,2}}[-. ]{_MONTH}|{_MONTH}[-. ]\d\d|\d{{1,2}}([./])\d{{1,2}}\1\d{{4}}|\d{{4}}-\d\d-\d\d",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class SheetCell:
    """``spoiled`` says what a spreadsheet program made of the cell, if it is no longer what was typed.

    ``shown`` is the text with the sign or unit that the cell's format adds, if it adds any. ``line`` is the row's
    number. An empty cell inside a merged one has that one as ``above``.
    """

    text: str
    place: str
    spoiled: str = ""
    shown: str = ""
    line: int = 0
    above: "SheetCell | None" = None

    def value(self) -> str:
        if self.spoiled:
            raise InputError(
                self.spoiled, _("Format the column as text, and type the value again."), cell=self.place
            )
        if re.fullmatch(r"[0-9][.,][0-9]{1,9}E[-+]0[0-4]", self.text):  # a cell in scientific format
            return plain(Decimal(self.text.replace(",", ".")))
        return self.text


Row = Sequence[SheetCell]


def read_sheets(content: bytes) -> list[list[Row]]:
    """Every visible sheet's rows, without the blank ones. A text file is one sheet."""
    if len(content) > LARGEST_FILE:
        raise InputError(_("The file is larger than the limit of 5 MB."))
    is_workbook = is_zip(content) or content.startswith(OLD_EXCEL)
    sheets = map(_grid_rows, read_workbook(content)) if is_workbook else [_delimited(decode(content))]
    return [[row for row in sheet if any(cell.text for cell in row)] for sheet in sheets]


def _grid_rows(grid: Grid) -> list[Row]:
    rows = {number: _row(number, cells) for number, cells in grid.rows.items()}
    for first, last, column in grid.merged[:_MOST_MERGED]:
        if column < len(rows.get(first, ())):
            for number in range(first + 1, min(last, first + _MOST_MERGED) + 1):
                if number in rows:
                    row = rows[number]
                    row += _row(number, [Stored("")] * (column + 1))[len(row) :]
                    row[column] = replace(row[column], above=rows[first][column])
    return list(rows.values())


def _row(number: int, cells: Sequence[Stored]) -> list[SheetCell]:
    require_within_rows(number)
    row = []
    for index, (value, shown) in enumerate(cells[:MOST_COLUMNS]):
        text, spoiled = _text(value)
        row.append(
            SheetCell(text, _("cell {cell}", cell=f"{_letters(index)}{number}"), spoiled, shown, number)
        )
    return row


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def _text(value: Any) -> tuple[str, str]:
    """The cell's text, and how it is spoiled."""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        shown = str(value).removesuffix(" 00:00:00")
        return shown, _("The spreadsheet has turned this into a date ({date}).", date=shown)
    if isinstance(value, float) and abs(value) <= 10**6:
        return plain(to_decimal(value)), ""
    if isinstance(value, float) and value.is_integer():  # .xls and .ods have no other kind of whole number
        return str(int(value)), ""
    text = single_spaced(str("" if value is None else value).replace("\u200b", ""))
    if re.fullmatch(r"#[\w/]+[!?]|#N/A|Err:\d+", text):
        return text, _("The spreadsheet has taken this for a formula, and left the error {text}.", text=text)
    if _DATE.fullmatch(text):
        return text, _("The spreadsheet has turned this into a date ({date}).", date=text)
    if isinstance(value, Formula):
        return text, _(
            "The spreadsheet has taken {text} for a formula, so what was typed is lost.", text=text
        )
    # An apostrophe is how a CSV file keeps a spreadsheet from taking text for a formula.
    return re.sub(r"^'(?='*[-+=@])", "", text), ""


def _delimited(text: str) -> list[Row]:
    first = 1
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        separator, text, first = declared[1], text[declared.end() :], 2
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _evidence(text[:20_000], candidate))
    reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True, strict=False)
    try:
        return [_row(number, [*map(Stored, values)]) for number, values in enumerate(reader, first)]
    except (csv.Error, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(
            _("A quotation mark is opened and never closed."),
            place=_("file line {number}", number=reader.line_num),
        ) from None


def _evidence(text: str, separator: str) -> tuple[bool, int]:
    """A separator that splits most lines; of those, the rarer kind, since a comma may be a decimal one."""
    lines = [line for line in re.sub(r'"[^"]*"', "x", text).splitlines() if line.strip()]
    split = sum(separator in line.strip(" ") for line in lines)
    # Titles and notes may outnumber a short table's lines: a header of words and two rows as wide will do.
    widths = [line.count(separator) for line in lines]
    splits = split > len(lines) / 2 or any(
        width > 1
        and widths[index + 1 : index + 3] == [width, width]
        and not re.search(r"[\d=]", lines[index])
        for index, width in enumerate(widths)
    )
    return splits, -_SEPARATORS.index(separator) if splits else split
