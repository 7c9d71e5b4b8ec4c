"""Measurements as people give them: ``A01=30.4±0.1`` on a command line, or a table with a row for each blank."""

import re
from collections.abc import Iterable, Iterator

from dimchain.errors import InputError, located, quoted
from dimchain.files.flat_words import heading
from dimchain.files.sheets.cells import Row, read_sheets
from dimchain.i18n import _
from dimchain.sizes.names import fold
from dimchain.sizes.size import Size, Tolerance
from dimchain.sizes.spelling import parse_size

_NAME_HEADINGS = (
    "",
    "id",
    "no",
    "name",
    "number",
    "blank",
    "part",
    "номер",
    "назва",
    "заготовка",
    "деталь",
    "зп",
)


_NOTE_HEADINGS = ("note", "notes", "remarks", "comment", "date", "примітка", "коментар", "дата")
_SUMMARIES = ("total", "sum", "mean", "average", "разом", "усього", "всього", "середнє")


def read_measurements(typed: Iterable[str], gauge: Tolerance | None = None) -> dict[str, Size]:
    """A bare number takes the ``gauge``'s tolerance."""
    sizes: dict[str, Size] = {}
    for text in typed:
        name, equals, size = text.partition("=")
        if not equals or fold(name) in sizes:
            raise InputError(
                _("Cannot use the measurement {text}.", text=quoted(text)),
                _("Give each size once, like A01=30.4±0.1."),
                place="measured",
            )
        with located(fold(name)):
            sizes[fold(name)] = _measurement(size, gauge)
    return sizes


def _measurement(text: str, gauge: Tolerance | None) -> Size:
    if gauge is None and re.fullmatch(r"[0-9]+([.,][0-9]+)?", text.strip()):
        raise InputError(
            _("The size {text} has no tolerance.", text=quoted(text)),
            _("Add the gauge's, as in 30.4±0.1, or give it once for all with --gauge ±0.1."),
        )
    size = parse_size(text, gauge)
    if size.mean <= 0:
        raise InputError(_("This must be greater than zero."))
    return size


def read_blanks(
    content: bytes, gauge: Tolerance | None = None
) -> Iterator[tuple[str, dict[str, Size] | InputError]]:
    """Each row's name with its measurements, or with what is wrong in it. The header names the sizes."""
    rows = next(filter(None, read_sheets(content)), [])
    numeric = [
        index
        for index, row in enumerate(rows)
        if any(cell.text[:1].isdigit() and "-" not in cell.text[:3] for cell in row[len(row) > 1 :])
    ]
    if not numeric or not numeric[0]:
        raise InputError(
            _("The table needs a header that names the measured sizes, and a row for each blank.")
        )
    header = rows[numeric[0] - 1]
    for number, row in enumerate(rows[numeric[0] :], 1):
        names = [
            cell.text
            for title, cell in zip(header, row, strict=False)
            if heading(title.text) in _NAME_HEADINGS and cell.text
        ]
        if heading(" ".join(names)) in _SUMMARIES:
            continue
        try:
            yield " ".join(names) or str(number), _row_sizes(header, row, gauge)
        except InputError as error:
            yield " ".join(names) or str(number), error


def _row_sizes(header: Row, row: Row, gauge: Tolerance | None) -> dict[str, Size]:
    sizes = {}
    for title, cell in zip(header, row, strict=False):
        if heading(title.text) not in (*_NAME_HEADINGS, *_NOTE_HEADINGS) and (text := cell.value()):
            with located(cell.place):
                sizes[re.sub(r"[,( ]+(mm|мм)\)?$", "", title.text)] = _measurement(text, gauge)
    return sizes
