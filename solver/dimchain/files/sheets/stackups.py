"""A stack-up sheet as people keep it: one link a row and no ``row`` column. It is a chain that closes on A0."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import pairwise

from dimchain.errors import InputError, listed, quoted
from dimchain.files.fields import LONGEST_NAME, LONGEST_TEXT, Typed
from dimchain.files.sheets.cells import Row, SheetCell
from dimchain.files.sheets.columns import Column, Table, is_numeric, name_ignored, under_no_heading
from dimchain.files.sheets.directions import CLOSING, as_number, direction_of, is_negative, ratios
from dimchain.files.sheets.flat import FlatRow
from dimchain.files.sheets.headings import Vocabulary, split_unit, tidy_signs, words_of
from dimchain.files.sheets.size_cells import Measures, Value, nominal_of, values_of
from dimchain.files.sheets.stackup_columns import DIRECTION_KEYS, settled_columns, sheet_unit
from dimchain.i18n import _
from dimchain.model.cautions import caution
from dimchain.sizes.decimals import ZERO
from dimchain.sizes.names import fold

_TOTAL_WORDS = (
    "total* subtotal* sum sums σ result* net rss worst wc statistical разом усього всього підсум* сума сумарн* "
    "итог* всего сумма суммарн* результ*"
)
_REQUIRED_WORDS = "requir* req reqd spec specification target allowed allowable вимог* потрібн* задан* треб* необх* допустим*"
_GAP_WORDS = "gap clearance play endplay float interference зазор* натяг* люфт* a0 aδ aσ δ"
_TOTAL, _REQUIRED, _GAP = map(Vocabulary, (_TOTAL_WORDS, _REQUIRED_WORDS, _GAP_WORDS))
_BESIDE = Vocabulary(
    "case stack stackup up min* max* nom* mean end axial tol* of the link value calculated assembly grand "
    "ланка звено осьов* осев* мін* мин* макс* номін* номин* допуск* a"
)
_NOT_TICKED = ("0", "-", "–", "—", "−", "no", "n", "false", "ні", "нет")
_CLOSING_NAME = re.compile(r"[^\W\d]_?(?:0|[Δ∆Σ∑]|delta)", re.IGNORECASE)


@dataclass
class _Line:
    """One row below the header."""

    row: Row
    name: str
    values: dict[str, Value]
    said: dict[str, SheetCell]
    words: list[str] = field(default_factory=list)

    @property
    def first(self) -> SheetCell:
        return next(cell for cell in self.row if cell.text)

    @property
    def has_numbers(self) -> bool:
        return any(value.cell.spoiled or is_numeric(value.cell.text) for value in self.values.values())

    @property
    def is_closing(self) -> bool:
        return CLOSING.among(self.words) or bool(_CLOSING_NAME.fullmatch(self.name.replace(" ", "")))

    @property
    def hints_at_result(self) -> bool:
        return self.is_closing or any(words.among(self.words) for words in (_TOTAL, _REQUIRED, _GAP))

    @property
    def names_result(self) -> bool:
        """It says nothing else: "Total gap", but not "Total length" or "Bearing clearance"."""
        vocabularies = (_TOTAL, _REQUIRED, _GAP, _BESIDE, CLOSING)
        only = all(any(word in words for words in vocabularies) for word in words_of(self.name) or self.words)
        return self.is_closing or (self.hints_at_result and only)


def names_total(text: str) -> bool:
    return _TOTAL.among(words_of(text))


def stackup_rows(table: Table) -> list[FlatRow]:
    columns, ignored = settled_columns(table)
    unit = sheet_unit(table, columns)
    links, others = _sorted_out(list(_lines(table, columns, unit)), columns)
    if not links:
        raise InputError(_("The table has a header, but no link under it."), cell=table.header[0].place)
    for line in links:
        _refuse_split_number(line.row, table.columns)
    name_ignored([column for column in ignored if column.texts(line.row for line in links)])
    measures = Measures(columns, [line.values for line in links], "in" if unit == "in" else "mm")
    rows: list[dict[str, str]] = [
        {"row": Typed("link", line.first.place), "name": name, "ratio": ratio, **measures.cells(line.values)}
        | {
            key: Typed(cell.value(), cell.place)
            for key in ("law", "cp")
            if key in columns and (cell := columns[key].of(line.row)).text.strip("-–—")
        }
        for line, name, ratio in zip(links, _names(links), _ratios(links, columns), strict=True)
    ]
    closing = _requirement(others, measures, has_unknown=any("size" not in row for row in rows))
    measures.name_widths()
    _name_doubts(links, rows, columns)
    _name_skipped([line for line in others if not _is_total(line, links)])
    title = next((cells for row in table.above if (cells := [cell.text for cell in row if cell.text])), [])
    return [
        *([{"row": "title", "name": ", ".join(title)[:LONGEST_TEXT]}] if title else []),
        *([{"row": "unit", "name": "in"}] if unit == "in" else []),
        {"row": "closing", "name": "A0", **closing},
        *rows,
    ]


def _lines(table: Table, columns: dict[str, Column], unit: str) -> Iterator[_Line]:
    group: SheetCell | None = None
    for row in table.rows:
        texts = [cell.text for cell in row if cell.text]
        if texts == [cell.text for cell in table.header if cell.text] or texts[0].startswith("# "):
            continue
        own_unit = split_unit(columns["unit"].of(row).text)[1] if "unit" in columns else ""
        values = values_of(row, columns, own_unit or unit)
        if len(texts) == 1 and len(texts[0]) > 5 and not is_numeric(texts[0]) and direction_of(texts[0]):
            group = next(cell for cell in row if cell.text)  # "Increasing links", over those that are
            continue
        cells = {
            key: (cell := columns[key].of(row)).above or cell for key in DIRECTION_KEYS if key in columns
        }
        said = {key: cell for key, cell in cells.items() if cell.text}
        words = [word for text in texts if not is_numeric(text) for word in words_of(text)]
        name = columns["name"].of(row).text if "name" in columns else ""
        if name:
            words = [
                word for text in (name, *(cell.text for cell in said.values())) for word in words_of(text)
            ]
        line = _Line(row, name, values, said, words)
        for key, sign in (("adds", "+"), ("subtracts", "-")):
            _take_sided(line, key, sign, columns)
        if group and not line.said and line.has_numbers and not line.hints_at_result:
            line.said["group"] = group
        yield line


def _take_sided(line: _Line, key: str, sign: str, columns: dict[str, Column]) -> None:
    """Increasing and decreasing links may have a column each, for their sizes or for a tick."""
    value = line.values.pop(key, None)
    if key not in columns:
        return
    cell = columns[key].of(line.row)
    if {"nominal", "size"} & set(columns):
        is_alone = not {"adds", "subtracts"} <= set(columns)
        is_ticked = cell.text.lower() not in _NOT_TICKED
        if cell.text and (is_ticked or is_alone):
            said = sign if is_ticked else {"+": "-", "-": "+"}[sign]
            line.said[key] = replace(cell, text=said, shown="", spoiled="")
    elif value and (value.number != 0 or not line.said):
        if "size" in line.values and line.values["size"].number == 0:
            line.said.pop("adds")
        line.values["size"], line.said[key] = value, replace(cell, text=sign, shown="", spoiled="")


def _sorted_out(lines: list[_Line], columns: dict[str, Column]) -> tuple[list[_Line], list[_Line]]:
    """The links, and the totals, requirements and notes."""
    links: list[_Line] = []
    others: list[_Line] = []
    # With a column for each side, a total has a direction too, so that proves nothing.
    directed = any(set(line.said) - {"adds", "subtracts"} for line in lines)
    ended = False
    for index, line in enumerate(lines):
        if links and _lower_deviation_joins(line, links[-1]):
            continue
        has_direction = any(direction_of(cell.text) for cell in line.said.values())
        is_last = not any(later.has_numbers and not later.hints_at_result for later in lines[index + 1 :])
        apart = bool(links) and line.first.line > lines[index - 1].first.line + 1
        if directed and has_direction:
            is_total = line.names_result and _TOTAL.among(line.words)
            is_link = not is_total and bool(line.values or line.name)
            is_link &= not any(CLOSING.among(words_of(cell.text)) for cell in line.said.values())
        elif not line.has_numbers or ended:
            is_link = bool(directed and line.said and line.values) and not ended and not line.hints_at_result
        elif directed:
            follows = any(later.said for later in lines[index + 1 :])
            is_link = not line.hints_at_result and (
                follows or not (apart or not line.name or _is_sum(line, links))
            )
        else:
            sums = is_last and (line.hints_at_result or not line.name) and _is_sum(line, links)
            sums |= (
                is_last
                and not line.name
                and "name" in columns
                and all(link.name for link in links)
                and bool(links)
            )
            sums |= is_last and _is_sum(line, links) and 0 < _spread(line) == sum(map(_spread, links))
            stray = apart and len(line.values) == 1 and all(len(link.values) > 1 for link in links)
            is_link = not (line.names_result or sums or stray)
        (links if is_link else others).append(line)
        ended |= (
            not is_link
            and line.has_numbers
            and len(links) > 1
            and (apart or _TOTAL.among(line.words) or is_last)
        )
    return links, others


def _lower_deviation_joins(line: _Line, link: _Line) -> bool:
    """As on a drawing, the lower deviation may stand in the row under the upper one."""
    above, below = link.values.get("tolerance"), line.values.get("tolerance")
    if (
        not above
        or not below
        or sum(bool(cell.text) for cell in line.row) > 1
        or line.first.line != link.first.line + 1
    ):
        return False
    if above.number is None or below.number is None or below.number >= above.number:
        return False
    text = " ".join("+" * value.is_bare + value.text for value in (above, below))
    link.values["tolerance"] = replace(above, cell=replace(above.cell, text=text, shown=""))
    return True


def _is_sum(line: _Line, links: Sequence[_Line]) -> bool:
    def signed(link: _Line) -> Decimal:
        nominal = nominal_of(link.values) or ZERO
        ratio = next(filter(None, (direction_of(cell.text) for cell in link.said.values())), None)
        return as_number(ratio) * abs(nominal) if ratio else nominal

    return len(links) > 1 and nominal_of(line.values) == sum(map(signed, links))


def _spread(line: _Line) -> Decimal:
    """Grows by each link's share in a worst-case total, however the tolerances are given."""
    if {"max", "min"} <= set(line.values):
        return (line.values["max"].number or ZERO) - (line.values["min"].number or ZERO)
    others = (value for key, value in line.values.items() if key not in ("nominal", "size"))
    cells = (
        replace(value.cell, text=value.text.lstrip("± "), shown="")
        for value in others
        if not value.cell.spoiled
    )
    return sum((abs(Value(cell, "mm").number or ZERO) for cell in cells), ZERO)


def _is_total(line: _Line, links: Sequence[_Line]) -> bool:
    """Or a note below the links: nothing that the user could have meant to count."""
    if not line.has_numbers:
        return not (line.name and links[0].first.line < line.first.line < links[-1].first.line)
    if not line.name and not line.words:
        return _is_sum(line, links) or {"adds", "subtracts"} <= set(line.said)
    return (
        line.names_result
        and (_TOTAL.among(line.words) or _is_sum(line, links))
        and not _REQUIRED.among(line.words)
    )


def _refuse_split_number(row: Row, columns: Sequence[Column]) -> None:
    width = max(column.index for column in columns if column.title or column.key) + 1
    texts = [cell.text for cell in row]
    is_split = any(re.search(r"\d$", left) and right[:1].isdigit() for left, right in pairwise(texts))
    if any(texts[width : width + 1]) and is_split and not any(re.search(r"\d[.,]\d", text) for text in texts):
        raise under_no_heading(row[width])


def _names(links: Sequence[_Line]) -> Iterator[Typed]:
    taken, own = {"A0"}, {fold(line.name) for line in links}
    for number, line in enumerate(links, 1):
        name = stem = (line.name or f"A{number}")[:LONGEST_NAME].strip()
        count = 1
        while fold(name) in taken or (name != line.name and fold(name) in own):
            count += 1
            name = f"{stem[: LONGEST_NAME - 7].strip()} ({count})"
        taken.add(fold(name))
        yield Typed(name, line.first.place)


def _ratios(links: Sequence[_Line], columns: dict[str, Column]) -> Iterator[Typed]:
    found = ratios([line.said for line in links], [line.values for line in links])
    directed = any(line.said for line in links)
    signed = any(is_negative(line.values) for line in links)
    if not directed and not signed and len(links) > 1:
        message = _("The sheet gives no directions, so every link was read as increasing.")
        caution("no-direction", message, cell=links[0].first.place)
    for line, ratio in zip(links, found, strict=True):
        if ratio is None and directed:
            cells = (columns[key].of(line.row) for key in DIRECTION_KEYS if key in columns)
            raise InputError(
                _("This link has no direction: it may be increasing or decreasing."),
                _("Write + or −, increasing or decreasing, or the ratio as a number."),
                cell=next((cell.place for cell in cells if cell.place), line.first.place),
            )
        yield ratio or Typed("1", line.first.place)


def _requirement(others: list[_Line], measures: Measures, *, has_unknown: bool) -> dict[str, Typed]:
    """From a row that says it is required, or is the closing link; that row leaves ``others``."""
    for line in sorted(others, key=lambda line: not _REQUIRED.among(line.words)):
        is_wanted = line.is_closing or (has_unknown and _GAP.among(line.words))
        if not line.has_numbers or not (
            _REQUIRED.among(line.words) or (is_wanted and not _TOTAL.among(line.words))
        ):
            continue
        try:
            cells = measures.closing_cells(line.values)
        except InputError:
            if has_unknown:
                raise
            continue
        if cells:
            others.remove(line)
            return cells
    return {}


def _name_doubts(links: Sequence[_Line], rows: Sequence[FlatRow], columns: dict[str, Column]) -> None:
    if not links[-1].said and _is_sum(links[-1], links[:-1]):
        message = _(
            "{name} equals the sum of the links above it, but was read as a link.", name=rows[-1]["name"]
        )
        caution("possible-total", message, links=(fold(rows[-1]["name"]),), cell=links[-1].first.place)
    for line, row in zip(links, rows, strict=True):
        minus, size = is_negative(line.values), row.get("size", "")
        if minus and nominal_of(line.values) and "±" not in size and not {"max", "min"} & set(line.values):
            message = _(
                "The minus was read as the link's direction, and the deviations as those of its size: {size}.",
                size=size,
            )
            caution("signed-nominal", message, links=(fold(row["name"]),), cell=minus.place)
        count = columns["quantity"].of(line.row) if "quantity" in columns else None
        if count and tidy_signs(count.text) not in ("", "1", "-"):
            message = _(
                "{name} was counted once, though its quantity is {count}. If all of them are in the chain, give each a row.",
                name=row["name"],
                count=quoted(count.text),
            )
            caution("quantity", message, links=(fold(row["name"]),), cell=count.place)


def _name_skipped(lines: Sequence[_Line]) -> None:
    if lines:
        rows = listed(f"{quoted(line.name or line.first.text)} ({line.first.place})" for line in lines)
        message = _("These rows were taken for results or notes, and not read: {rows}.", rows=rows)
        caution("ignored-row", message, cell=lines[0].first.place)
