"""The cells of an .xlsx, .ods or .xls workbook. Every library here is pure Python, so that a browser can run it."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from io import BytesIO, StringIO
from typing import Any, NamedTuple
from xml.etree.ElementTree import fromstring

from dimchain.errors import InputError
from dimchain.files.archives import open_archive
from dimchain.files.sheets.number_formats import as_displayed, formatted
from dimchain.i18n import _
from dimchain.sizes.decimals import LARGEST, to_decimal

MOST_ROWS = 20_000
MOST_COLUMNS = 200
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
# "+1.6 -0.9" and "60 -0.1" after a spreadsheet has worked them out.
_TYPED_DEVIATIONS = re.compile(r"= *[-+]? *[\d.]+( *[-+/] *[-+]?[\d.]+)+")
_TABLE, _OFFICE, _TEXT, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{space}:1.0}}"
    for space in ("table", "office", "text", "style", "datastyle")
)


class Formula(str):
    """A formula whose result cannot stand for it."""


class Stored(NamedTuple):
    """``shown`` is empty unless the cell's format adds something to the value."""

    value: Any
    shown: str = ""


@dataclass
class Grid:
    """Rows by their numbers. ``merged`` has the first row, last row and column index of each tall merged cell."""

    rows: dict[int, list[Stored]] = field(default_factory=dict)
    merged: list[tuple[int, int, int]] = field(default_factory=list)

    def add(self, number: int, cells: list[Stored]) -> None:
        if any(cell.value not in (None, "") for cell in cells):
            require_within_rows(number)
            self.rows[number] = cells[:MOST_COLUMNS]


def require_within_rows(number: int) -> None:
    if number > MOST_ROWS:
        raise InputError(_("The table has more rows than the limit of {limit}.", limit=MOST_ROWS))


def read_workbook(content: bytes) -> list[Grid]:
    """Every visible sheet."""
    try:
        if content.startswith(OLD_EXCEL):
            return list(_xls(content))
        archive = open_archive(content)
        return list(_ods(archive) if "content.xml" in archive.namelist() else _xlsx(content, archive))
    except (InputError, ImportError):
        raise
    except Exception:  # the libraries raise whatever their XML parser or zipfile met
        cause = (
            _("This workbook has a password, or is damaged, or is no workbook.")
            if content.startswith(OLD_EXCEL)
            else _("This is not a workbook that can be read.")
        )
        raise InputError(cause, _("Save it as .xlsx or .csv.")) from None


def _number(value: Any) -> Decimal | None:
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return to_decimal(value) if is_number and abs(value) <= int(LARGEST) else None


def _stored(value: Any, code: str | None) -> Stored:
    if code and "@" in code and isinstance(value, str) and re.fullmatch(r"\d{1,5}([.,]\d+)?", value):
        return Stored(value, formatted(to_decimal(value), code.rpartition(";")[2]))
    number = _number(value) if code and code != "General" else None
    return Stored(value, formatted(number, code) if code and number is not None else "")


def _xlsx(content: bytes, archive: zipfile.ZipFile) -> Iterator[Grid]:
    import openpyxl
    from openpyxl.utils import column_index_from_string

    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
        books: list[Any] = [
            openpyxl.load_workbook(BytesIO(content), read_only=True, data_only=only) for only in (True, False)
        ]
        for sheet, as_typed in zip(books[0].worksheets, books[1].worksheets, strict=True):
            if sheet.sheet_state != "visible":
                continue
            for view in (sheet, as_typed):
                view.reset_dimensions()  # some programs declare them wrongly
            grid = Grid()
            for number, (cells, typed) in enumerate(zip(sheet.rows, as_typed.values, strict=True), 1):
                pairs = zip(cells[:MOST_COLUMNS], typed, strict=False)
                grid.add(
                    number, [_stored(_result(cell.value, text), cell.number_format) for cell, text in pairs]
                )
            # openpyxl lists merged cells only if it holds the whole sheet in memory.
            spans = re.findall(
                rb'mergeCell ref="([A-Z]{1,2})(\d{1,5}):[A-Z]+(\d{1,5})"', archive.read(sheet._worksheet_path)
            )
            grid.merged = [
                (int(first), int(last), column_index_from_string(letters.decode()) - 1)
                for letters, first, last in spans
            ]
            yield grid


def _result(value: Any, typed: Any) -> Any:
    is_formula = isinstance(typed, str) and typed.startswith("=") and value != typed
    lost = is_formula and (value is None or _TYPED_DEVIATIONS.fullmatch(typed[:100]))
    return Formula(typed) if lost else value


def _xls(content: bytes) -> Iterator[Grid]:
    import xlrd  # type: ignore[import-untyped,unused-ignore]

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, logfile=StringIO(), ragged_rows=True
    )

    def stored(cell: Any) -> Stored:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return Stored(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return Stored(xlrd.error_text_from_code[cell.value])
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return _stored(cell.value, style and style.format_str)

    for sheet in book.sheets():
        if not sheet.visibility:
            grid = Grid(merged=[(top + 1, below, left) for top, below, left, _right in sheet.merged_cells])
            for index in range(sheet.nrows):
                grid.add(index + 1, [stored(cell) for cell in sheet.row(index)])
            yield grid


def _ods(archive: zipfile.ZipFile) -> Iterator[Grid]:
    parts = [_xml(archive.read(name)) for name in ("content.xml", "styles.xml") if name in archive.namelist()]
    styles = {
        style.get(f"{_STYLE}name"): style
        for part in parts
        for style in part.iterfind(f"./*/*[@{_STYLE}name]")
    }
    hidden = {
        name for name, style in styles.items() if style.find(f"*[@{_TABLE}display='false']") is not None
    }
    codes = {name: _ods_code(style, styles) for name, style in styles.items()}
    for table in parts[0].iterfind(f"./*/{_OFFICE}spreadsheet/{_TABLE}table"):
        if table.get(f"{_TABLE}style-name") in hidden:
            continue
        grid, number = Grid(), 1
        for row in table.iter(f"{_TABLE}table-row"):
            cells: list[Stored] = []
            for cell in row:
                if (height := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                    grid.merged.append((number, number + height - 1, len(cells)))
                repeats = min(int(cell.get(f"{_TABLE}number-columns-repeated", 1)), MOST_COLUMNS - len(cells))
                cells += [_ods_cell(cell, codes.get(cell.get(f"{_TABLE}style-name"), ""))] * repeats
            while cells and cells[-1].value == "":
                cells.pop()
            repeats = int(row.get(f"{_TABLE}number-rows-repeated", 1))
            for offset in range(repeats if cells else 0):
                grid.add(number + offset, cells)
            number += repeats
        yield grid


def _xml(content: bytes) -> Any:
    text = content.decode()
    if "<!ENTITY" in text:  # no spreadsheet declares any, and they can expand without bound
        raise ValueError(text[:100])
    return fromstring(text)


def _ods_code(style: Any, styles: dict[str, Any]) -> str:
    """A cell style's number format in Excel's notation, for files whose stored text is only the bare value."""

    def section(number_style: Any) -> str:
        return "".join(
            '"{}"'.format((part.text or "").replace('"', "″")) if part.tag == f"{_NUMBER}text" else "0"
            for part in number_style
            if part.tag in (f"{_NUMBER}text", f"{_NUMBER}number")
        )

    own = styles.get(style.get(f"{_STYLE}data-style-name"))
    if own is None or own.tag != f"{_NUMBER}number-style":
        return ""
    conditional = (
        f"[{case.get(f'{_STYLE}condition', '').removeprefix('value()')}]"
        + section(styles.get(case.get(f"{_STYLE}apply-style-name"), ()))
        for case in own.iterfind(f"{_STYLE}map")
    )
    return ";".join((*conditional, section(own)))


def _ods_cell(cell: Any, code: str) -> Stored:
    text = " ".join(map(_ods_text, cell.iterfind(f"{_TEXT}p")))
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula", "").removeprefix("of:")
    if _TYPED_DEVIATIONS.fullmatch(formula[:100]) or (formula and not kind and not text):
        return Stored(Formula(formula))
    if kind == "date":
        return Stored(datetime.date.fromisoformat(cell.get(f"{_OFFICE}date-value")[:10]))
    if kind not in ("float", "percentage", "currency") or text.startswith("#"):
        return Stored(text)
    value = float(cell.get(f"{_OFFICE}value"))
    number = _number(value)
    return Stored(value, "" if number is None else as_displayed(number, text) or formatted(number, code))


def _ods_text(node: Any) -> str:
    gap = " " if node.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else ""
    return gap + (node.text or "") + "".join(_ods_text(child) + (child.tail or "") for child in node)
