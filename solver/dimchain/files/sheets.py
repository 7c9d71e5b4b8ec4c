"""A spreadsheet or a CSV file as rows of cells, however it was saved."""

import csv
import datetime
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from io import BytesIO, StringIO
from typing import Any

from dimchain.decimals import plain, to_decimal
from dimchain.errors import InputError
from dimchain.files.archives import is_zip, open_archive
from dimchain.files.text import LARGEST_FILE, decode
from dimchain.i18n import _

MOST_ROWS = 20_000
MOST_COLUMNS = 200
_SEPARATORS = "\t;,|"
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру)[^\\W\\d]{0,2}\\.?"
_DATE = re.compile(
    rf"\d{{1,2}}[-. ]{_MONTH}|{_MONTH}[-. ]\d\d|\d{{1,2}}([./])\d{{1,2}}\1\d{{4}}|\d{{4}}-\d\d-\d\d",
    re.IGNORECASE,
)
# "+1.6 -0.9" and "60 -0.1" after a spreadsheet has worked them out.
_TYPED_DEVIATIONS = re.compile(r"= *[-+]? *[\d.]+( *[-+/] *[-+]?[\d.]+)+")
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True, slots=True)
class SheetCell:
    """``spoiled`` says what a spreadsheet program made of the cell, if it is no longer what was typed."""

    text: str
    place: str
    spoiled: str = ""

    def value(self) -> str:
        if self.spoiled:
            raise InputError(
                self.spoiled, _("Format the column as text, and type the value again."), cell=self.place
            )
        if re.fullmatch(r"[0-9][.,][0-9]{1,9}E[-+]0[0-4]", self.text):  # a cell in scientific format
            return plain(Decimal(self.text.replace(",", ".")))
        return self.text


class _Formula(str):
    """A formula whose result cannot stand for it."""


Row = Sequence[SheetCell]


def read_sheets(content: bytes) -> list[list[Row]]:
    """Every visible sheet's rows, without the blank ones. A text file is one sheet."""
    if len(content) > LARGEST_FILE:
        raise InputError(_("The file is larger than the limit of 5 MB."))
    if content.startswith(_OLD_EXCEL):
        raise InputError(
            _("This is an old Excel file, or one with a password."), _("Save it as .xlsx or .csv.")
        )
    sheets = _workbook(content) if is_zip(content) else [_delimited(decode(content))]
    return [[row for row in sheet if any(cell.text for cell in row)] for sheet in list(sheets)]


def heading(text: str) -> str:
    """A column's heading without what people vary: case, spaces, punctuation and a unit."""
    return re.sub(r"[\W_ʼ]+", "", re.sub(r"[,( ]\s*(mm|мм)\)?$", "", text.strip().lower()))


def _row(number: int, values: Sequence[Any]) -> Row:
    if number > MOST_ROWS:
        raise InputError(_("The table has more rows than the limit of {limit}.", limit=MOST_ROWS))
    return [
        _cell(value, _("cell {cell}", cell=f"{_letters(index)}{number}"))
        for index, value in enumerate(values[:MOST_COLUMNS])
    ]


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def _cell(value: Any, place: str) -> SheetCell:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        shown = str(value).removesuffix(" 00:00:00")
        return SheetCell(shown, place, _("The spreadsheet has turned this into a date ({date}).", date=shown))
    if isinstance(value, float) and abs(value) <= 10**6:
        return SheetCell(plain(to_decimal(value)), place)
    text = " ".join(str("" if value is None else value).replace("\u200b", "").split())
    if re.fullmatch(r"#[\w/]+[!?]|#N/A", text):
        return SheetCell(
            text,
            place,
            _("The spreadsheet has taken this for a formula, and left the error {text}.", text=text),
        )
    if _DATE.fullmatch(text):
        return SheetCell(text, place, _("The spreadsheet has turned this into a date ({date}).", date=text))
    if isinstance(value, _Formula):
        return SheetCell(
            text,
            place,
            _("The spreadsheet has taken {text} for a formula, so what was typed is lost.", text=text),
        )
    # An apostrophe is how a CSV file keeps a spreadsheet from taking text for a formula.
    return SheetCell(re.sub(r"^'(?='*[-+=@])", "", text), place)


def _delimited(text: str) -> list[Row]:
    first = 1
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        separator, text, first = declared[1], text[declared.end() :], 2
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _evidence(text[:20_000], candidate))
    reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True, strict=False)
    try:
        return [_row(number, values) for number, values in enumerate(reader, first)]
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
    return split > len(lines) / 2, -_SEPARATORS.index(separator) if split > len(lines) / 2 else split


def _workbook(content: bytes) -> Iterator[list[Row]]:
    import openpyxl

    open_archive(content)
    try:
        with warnings.catch_warnings(
            action="ignore"
        ):  # about styles and extensions, which do not matter here
            results, formulas = (
                openpyxl.load_workbook(BytesIO(content), read_only=True, data_only=only)
                for only in (True, False)
            )
            for sheet, as_typed in zip(results.worksheets, formulas.worksheets, strict=True):
                if sheet.sheet_state == "visible":
                    yield list(_sheet_rows(sheet, as_typed))
    except InputError:
        raise
    except Exception:  # openpyxl raises whatever its XML parser or zipfile met
        raise InputError(
            _("This is not a workbook that can be read."), _("Save it as .xlsx or .csv.")
        ) from None


def _sheet_rows(sheet: Any, as_typed: Any) -> Iterator[Row]:
    for view in (sheet, as_typed):
        view.reset_dimensions()  # some programs declare them wrongly
    for number, (values, typed) in enumerate(zip(sheet.values, as_typed.values, strict=True), 1):
        if any(cell is not None for cell in typed):
            yield _row(number, [_result(*pair) for pair in zip(values[:MOST_COLUMNS], typed, strict=False)])


def _result(value: Any, typed: Any) -> Any:
    is_formula = isinstance(typed, str) and typed.startswith("=") and value != typed
    return (
        _Formula(typed)
        if is_formula and (value is None or _TYPED_DEVIATIONS.fullmatch(typed[:100]))
        else value
    )
