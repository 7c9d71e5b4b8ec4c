"""Which way a link acts, as sheets say it: by a sign, a number, a word, an arrow or a signed nominal."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from dimchain.errors import InputError, quoted
from dimchain.files.fields import Typed
from dimchain.files.sheets.cells import SheetCell
from dimchain.files.sheets.headings import BACKWARD, FORWARD, Vocabulary, tidy_signs, words_of
from dimchain.files.sheets.size_cells import Values, ambiguous
from dimchain.i18n import _

CLOSING = Vocabulary("closing closure замик* замык* вихідн* исходн*")
_FACTOR = re.compile(r"([-+]?) ?((?:\d+(?:[.,]\d+)?|[.,]\d+)(?: ?/ ?\d+)?)")
_LETTERS = {"p": "+", "i": "+", "n": "-", "d": "-"}
_ARROWS = {"->": "→", "-->": "→", "=>": "→", ">": "→", "<-": "←", "<--": "←", "<=": "←", "<": "←"}

Said = Mapping[str, SheetCell]


def direction_of(text: str) -> str | None:
    """The ratio that a cell gives, as text.

    >>> [direction_of(text) for text in ("+", "−0,5", "зменшувальна", "Increasing (+)", "hole")]
    ['1', '-0,5', '-1', '1', None]
    """
    text = tidy_signs(_LETTERS.get(text.lower(), text))
    if factor := _FACTOR.fullmatch(text):
        return factor[1].strip("+") + factor[2].replace(" ", "")
    words = words_of(_ARROWS.get(text, re.sub(r"(?i)^(\w+) to \w+$", lambda found: text.split()[-1], text)))
    forward, backward = FORWARD.among(words), BACKWARD.among(words)
    return None if forward == backward or len(words) > 4 else "1" if forward else "-1"


def is_negative(values: Values) -> SheetCell | None:
    """The cell that gives the size a minus."""
    for key in ("nominal", "size"):
        if key in values and not values[key].cell.spoiled:
            text = values[key].text
            return values[key].cell if text.startswith("-") and ".." not in text else None
    limits = [values[key] for key in ("max", "min", "upper", "lower") if key in values]
    return limits[0].cell if limits and all((limit.number or 0) < 0 for limit in limits) else None


def ratios(said: Sequence[Said], sizes: Sequence[Values]) -> list[Typed | None]:
    """Each link's ratio, from its cells of direction and the sign of its size.

    A column of numbers with no minus in it gives only magnitudes. All else that gives a sign must agree.
    """
    read = [{key: _read(cell) for key, cell in row.items()} for row in said]
    signing = {
        key
        for row, cells in zip(read, said, strict=True)
        for key, ratio in row.items()
        if ratio.startswith("-") or not _FACTOR.fullmatch(cells[key].text)
    }
    found: list[Typed | None] = []
    for row, cells, values in zip(read, said, sizes, strict=True):
        signs = {ratio.startswith("-"): cells[key] for key, ratio in row.items() if key in signing}
        if minus := is_negative(values):
            signs.setdefault(True, minus)
        if len(signs) > 1:
            raise ambiguous(
                signs[True],
                _("a decreasing link"),
                _("an increasing one, as {cell} says", cell=signs[False].place),
                _("Give each link's direction once."),
            )
        if not signs and not row:
            found.append(None)
            continue
        magnitude = next((ratio.lstrip("-") for ratio in row.values() if ratio.lstrip("-") != "1"), "1")
        place = next(iter((*signs.values(), *cells.values()))).place
        found.append(Typed("-" * (True in signs) + magnitude, place))
    return found


def _read(cell: SheetCell) -> str:
    text = cell.value()
    ratio = direction_of(cell.shown) if cell.shown else None
    if (ratio := ratio or direction_of(text)) is None:
        raise InputError(
            _("Cannot read the direction {text}.", text=quoted(text)),
            _("Write + or −, increasing or decreasing, or the ratio as a number."),
            cell=cell.place,
        )
    return ratio


def as_number(ratio: str) -> Decimal:
    above, _slash, below = ratio.replace(",", ".").partition("/")
    return Decimal(above) / (Decimal(below or 1) or 1)
