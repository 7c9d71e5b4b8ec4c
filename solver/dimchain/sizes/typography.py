"""From a size as it was typed or pasted to plain characters, with its units set apart."""

import re
from decimal import Decimal
from typing import NamedTuple

from dimchain.errors import InputError, quoted
from dimchain.i18n import _
from dimchain.sizes.decimals import ONE, plain_characters, to_decimal
from dimchain.sizes.units import INCH, current_unit

MICROMETRE = Decimal("0.001")
NUMBER = r"(?:\d+(?:[.,]\d+)?|[.,]\d+)"

_LONGEST = 120
_UNITS = {
    ONE: r"mm|мм|millimet(?:re|er)s?",
    MICROMETRE: r"[µμu]m|мкм|microns?",
    Decimal(10): r"cm|см",
    INCH: r"in|inch|inches|дюйм(?:а|и|ів|ов)?",
    INCH / 1000: r"thou|mils?",
}
_UNIT_WORD = "|".join(f"({words})" for words in _UNITS.values())
_UNIT = re.compile(rf"(?i)(?<![^\W\d])(?:{_UNIT_WORD})\b(?:\.(?!\.))?")
_BRACKETED_UNIT = re.compile(rf"(?i)\( ?((?:{_UNIT_WORD})\.?) ?\)")
_INCH_MARK = re.compile(r"""(?<=[\d)]) ?(?:["″”“]|''|′′|’’)""")
_SIGNS = str.maketrans(
    dict.fromkeys("[{【〔", "(")
    | dict.fromkeys("]}】〕", ")")
    | dict.fromkeys("~〜", "..")
    | {"…": "..", "∓": "±", "⁄": "/", "∕": "/", "。": ".", "、": ","}
    | {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)
_RAISED, _LOWERED = "⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "₊₋₀₁₂₃₄₅₆₇₈₉"
_SCRIPT = re.compile("|".join(f"[{row[:3]}][{row[2:]}.,·˙]*" for row in (_RAISED, _LOWERED)))
_ON_THE_LINE = str.maketrans(_RAISED + _LOWERED + "·˙", "+-0123456789" * 2 + "..")
_FRACTION = re.compile(r"(?<![\w.,/])(?:([1-9]\d*)(?: +|-))?(\d*[13579])/(2|4|8|16|32|64|128)(?![.,]?\d)")


class Tidied(NamedTuple):
    """``first`` is the millimetres in a unit of the first number, and ``rest`` in one of the others.

    ``unit_trails`` if the first number has no unit of its own, and took that of a later one.
    """

    text: str
    first: Decimal
    rest: Decimal
    unit_trails: bool = False


def tidy(typed: str) -> Tidied:
    """The text is empty if nothing can be made of it.

    >>> tidy("Ø３０（＋０，２）").text, tidy('1 1/2 +/- .01"')[:2]
    ('30(+0,2)', ('1.5 ± .01', Decimal('25.4')))
    """
    bare = current_unit().millimetres
    if len(typed) > _LONGEST:
        return Tidied("", bare, bare)
    text = re.sub(r"[\^_]\{([^{}]*)\}|[\^_]", r" \1", plain_characters(typed))  # as TeX and CAD stack them
    text = _SCRIPT.sub(lambda run: " " + run[0].translate(_ON_THE_LINE), text).translate(_SIGNS)
    text = re.sub(r"(?i)%%p", "±", re.sub(r"(?i)%%c", "", " ".join(text.split())))
    text = _BRACKETED_UNIT.sub(r" \1", _INCH_MARK.sub(" in ", text))
    text = re.sub(r"\+ ?/? ?-|- ?/ ?\+", "±", text).lstrip("Øø⌀∅ФфΦφϕ ")

    units = [(found.start(), list(_UNITS)[(found.lastindex or 1) - 1]) for found in _UNIT.finditer(text)]
    lead = re.match(rf"[^\d]*{NUMBER}(?:(?: +|-)\d+/\d+|/\d+(?= ?[^\W\d]))? *", text)
    own = {scale for place, scale in units if not lead or place <= lead.end()}
    others = {scale for place, scale in units if lead and place > lead.end()}
    if len(own) > 1 or len(others) > 1:
        return Tidied("", bare, bare)
    first, rest = min(own or others or {bare}), min(others or own or {bare})
    text = " ".join(_UNIT.sub(" ", text).split()).rstrip(",")
    if INCH in (first, rest):
        text = _FRACTION.sub(_as_decimal, text)
    return Tidied(text.lstrip("Øø⌀∅Фф "), first, rest, bool(others) and not own)


def _as_decimal(match: re.Match[str]) -> str:
    whole, above, below = (Decimal(part or 0) for part in match.groups())
    return f"{whole + above / below:f}" if above < below else match[0]


def scaled(number: str | Decimal, millimetres: Decimal) -> Decimal:
    found = to_decimal(number)
    return found if millimetres == 1 else to_decimal(found * millimetres)


def parse_length(typed: str | Decimal) -> Decimal:
    """Millimetres, from a number that may name its unit.

    >>> print(parse_length("250 µm"), parse_length('1/8"'))
    0.250 3.1750
    """
    if not isinstance(typed, str):
        return scaled(typed, current_unit().millimetres)
    text, first, rest, _trails = tidy(typed)
    if first != rest or not re.fullmatch(rf"[+-]?(?:{NUMBER}|\d+[.,])", text):
        raise InputError(_("{text} is not a number.", text=quoted(typed)))
    return scaled(text, first)


def names_unit(typed: str) -> bool:
    return bool(_UNIT.search(typed) or _INCH_MARK.search(typed))
