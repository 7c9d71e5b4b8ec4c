"""Finding a stack-up in a sheet, and settling from its cells what a heading leaves open."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, zip_longest

from dimchain.files.flat_words import VALUES, lookup
from dimchain.files.sheets.cells import Row, SheetCell
from dimchain.files.sheets.columns import (
    DEEPEST_HEADER,
    Column,
    Table,
    chosen,
    is_numeric,
    refuse_slip,
    table_at,
)
from dimchain.files.sheets.directions import CLOSING, direction_of
from dimchain.files.sheets.headings import split_unit, tidy_signs, words_of
from dimchain.files.sheets.size_cells import MEASURE_KEYS

DIRECTION_KEYS = ("direction", "ratio")
_SIZE_KEYS = ("nominal", "size", "adds", "subtracts", "max", "upper")
_READ_KEYS = (*MEASURE_KEYS, *DIRECTION_KEYS, "adds", "subtracts", "name", "law", "cp", "unit", "quantity")
_SPELT_OUT = {
    "nominal": ("nominal", "номінал", "номинал"),
    "tolerance": ("tolerance", "допуск"),
    "direction": ("direction", "напрямок", "направление"),
}
_SAMPLE = 60
_UNIT_NOTE = re.compile(
    r"(?i)(?:\bunits?\W+|(?:dimension|size|value|dim)s?\W+(?:are )?in |\()(?:inch(?:es)?\b|in\.?(?:\)|$))|\binches\b|дюйм"
)


def find_stackup(sheet: Sequence[Row]) -> Table | None:
    """The header that names most; if there is none, the links may run across the sheet."""
    across = list(zip_longest(*sheet, fillvalue=SheetCell("", ""))) if len(sheet) < 20 else []
    for rows in (sheet, [row for row in across if any(cell.text for cell in row)]):
        tables = [
            table_at(rows, start) for start in range(min(len(rows), DEEPEST_HEADER)) if _may_head(rows[start])
        ]
        scored = [(score, table) for table in tables if (score := _score(table)) > 1]
        if scored:
            return max(scored, key=lambda pair: pair[0])[1]
    return None


def _may_head(row: Row) -> bool:
    texts = [cell.text for cell in row if cell.text]
    is_title = len(texts) == 1 and bool(row[0].text)
    return not is_title and not any(re.fullmatch(r"[-+±−]?[\d.,]+", text) for text in texts)


def _score(table: Table) -> int:
    columns = list(_by_content(table))
    first_rows = table.rows[:4]
    if not any(
        column.key in _SIZE_KEYS and any(map(_is_size, column.texts(first_rows))) for column in columns
    ):
        return 0
    headed = {column.key for column in table.columns if column.key}
    return (
        len({column.key for column in columns if column.key in _READ_KEYS}) + len(headed) - 1 if headed else 0
    )


def _is_size(text: str) -> bool:
    return is_numeric(text) or text.startswith("=")


def settled_columns(table: Table) -> tuple[dict[str, Column], list[Column]]:
    """The column for each key, and those that will not be read."""
    columns = list(_by_content(table))
    used = {key: column for key, column in chosen(columns, table.rows).items() if key in _READ_KEYS}
    for column in columns:
        if not column.key and column.texts(table.rows):
            refuse_slip(
                column, (word for key, words in _SPELT_OUT.items() if key not in used for word in words)
            )
    read = {column.index for key, column in used.items() if key != "quantity"}
    return used, [column for column in columns if column.index not in read and column.key != "number"]


def _by_content(table: Table) -> Iterator[Column]:
    rows = [row for row in table.rows[:_SAMPLE] if any(_is_size(cell.text) for cell in row)]
    width = max((len(row) for row in rows), default=0)
    places = {index: cell.place for row in rows[::-1] for index, cell in enumerate(row) if cell.text}
    columns = [*table.columns, *(Column(index, "", "", "") for index in range(len(table.columns), width))]
    columns = [
        column if column.title else replace(column, place=places.get(column.index, "")) for column in columns
    ]
    for index, (left, right) in enumerate(pairwise(columns)):
        below = [tidy_signs(text) for text in right.texts(rows)]
        # One heading merged over both deviations.
        if left.key == "tolerance" and not right.title and any(re.match(r"-[.\d]", text) for text in below):
            columns[index : index + 2] = replace(left, key="es"), replace(left, index=right.index, key="ei")
    has_size = any(
        column.key in ("nominal", "size", "max") and any(map(_is_size, column.texts(rows)))
        for column in columns
    )
    has_sides = {"plus", "minus"} <= {column.key for column in columns}
    # "+" and "−" hold deviations beside a nominal, and the sizes themselves where there is none.
    sided = {"plus": "adds", "minus": "subtracts"} if has_sides and not has_size else {}
    for column in columns:
        if column.key in sided and not any(other.key == "adds" for other in columns):
            yield replace(column, key=sided[column.key])
        else:
            yield _settled(column, column.texts(rows), needs_size=not has_size and not has_sides)


def _settled(column: Column, texts: list[str], *, needs_size: bool) -> Column:
    if not texts:
        return column
    key, half = column.key, len(texts) / 2
    numeric = sum(map(_is_size, texts))
    directions = [direction_of(text) for text in texts if not CLOSING.among(words_of(text))]
    worded = sum(bool(direction_of(text)) and not is_numeric(text) for text in texts)
    are_signs = bool(directions) and set(directions) <= {"1", "-1"}
    if (
        key in ("", "type", "half", "name", "number", "plus")
        and are_signs
        and (worded > half or "-1" in directions)
    ):
        is_name = key in ("name", "plus") and len(set(texts)) > 2
        return column if is_name else replace(column, key="direction", doubt=column.doubt + 5 * (not key))
    if key == "type":
        return replace(column, key="direction" if worded >= half or are_signs else "")
    if key in ("size", "nominal", "min", "number") and numeric < half and sum(map(_is_words, texts)) > half:
        return replace(column, key="name", doubt=column.doubt + 1 + 8 * (key == "number"))
    if key in ("name", "tolerance", "half") and needs_size and numeric > half and not _counts(texts):
        # "Link, mm", or "Size and tolerance" in one cell.
        is_whole = all(
            re.match(r"[-+Ø]?[\d.,]*[1-9][\d.,]* ?[-+±A-Za-z]", tidy_signs(text)) for text in texts
        )
        if is_whole or (key == "name" and column.unit):
            return replace(column, key="size")
    if key in ("name", "") and _counts(texts):
        return replace(column, key="number" if key or not column.title else "")
    if not key and column.index < 2 and not numeric:
        return replace(column, key="name", doubt=8)
    if key == "law" and not any(lookup(VALUES, text) for text in texts):
        return replace(column, key="")
    if key == "unit" and not any(split_unit(text)[1] for text in texts):
        return replace(column, key="")
    return column


def _is_words(text: str) -> bool:
    return text[0].isalpha() and not re.fullmatch(r"(?i)[xх]|tbd|n/?a", text)


def _counts(texts: list[str]) -> bool:
    """1, 2, 3, and perhaps a word for a total."""
    numbers = [text.rstrip(".") for text in texts if text[0].isdigit()]
    return len(numbers) > len(texts) / 2 and numbers == [str(number + 1) for number in range(len(numbers))]


def sheet_unit(table: Table, columns: dict[str, Column]) -> str:
    """Of the columns that name none: inches or millimetres as the sizes have it, or as a title or a note says."""
    for key in (*_SIZE_KEYS, *MEASURE_KEYS):
        if key in columns and (unit := columns[key].unit):
            if unit in ("in", "mil", "mm"):
                return "mm" if unit == "mm" else "in"
            if key in _SIZE_KEYS[:4]:
                return unit
    if "unit" in columns:
        return "in" if {split_unit(text)[1] for text in columns["unit"].texts(table.rows)} == {"in"} else "mm"
    notes = [row for row in table.rows if not any(is_numeric(cell.text) for cell in row)]
    lines = (" ".join(cell.text for cell in row).strip() for row in (*table.above, *notes))
    # "A 2 inch shaft" names a part, and "25.4 mm to the inch" no unit.
    said = [line for line in lines if not re.search(r"(?i)\d\W*(?:inch|дюйм)|\b(?:mm|мм)\b", line)]
    return "in" if any(map(_UNIT_NOTE.search, said)) else "mm"
