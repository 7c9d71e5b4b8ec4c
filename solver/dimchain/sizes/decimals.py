"""Lengths are decimals, so that 170.2 + 0.13 is 170.33. This module makes them and prints them."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal

from dimchain.errors import InputError, quoted
from dimchain.i18n import _, current_language
from dimchain.sizes.units import Unit, current_unit

Number = Decimal | int | float | str

ZERO = Decimal(0)
ONE = Decimal(1)
ARITHMETIC = Context(prec=28)
# Only a root or a division by a ratio is ever inexact, and then by far less than this.
NOISE = Decimal("1e-12")
_MILLION = 10**6
LARGEST = Decimal(_MILLION)
_FINEST = Decimal("1e-9")

DASHES = str.maketrans(dict.fromkeys("−–—‒‑‐―﹣˗", "-"))
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"))
_CHARACTERS = DASHES | _FULL_WIDTH | _INVISIBLE
# Thousands set off by a no-break or thin space or an apostrophe, or by the separator that the fraction does not use.
_GROUPED = re.compile(
    r"(?<![\d.,])[1-9]\d{0,2}"
    r"(?:(?:[\u00a0\u2007-\u200a\u202f'’]\d{3})+(?!\d)|(?:,\d{3})+(?=\.\d)|(?:\.\d{3})+(?=,\d))"
)
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)", re.ASCII)


def plain_characters(text: str) -> str:
    """With ASCII digits and signs, and no thousands set apart.

    >>> plain_characters("−１,２００.５")
    '-1200.5'
    """
    text = text.translate(_CHARACTERS)
    return _GROUPED.sub(lambda digits: re.sub(r"\D", "", digits[0]), text)


def to_decimal(value: Number) -> Decimal:
    """A finite number of a sane size, from Python or as typed, with either separator.

    >>> to_decimal("−0,15"), to_decimal(0.1 + 0.2)
    (Decimal('-0.15'), Decimal('0.3'))
    """
    if isinstance(value, int) and abs(value) <= _MILLION:
        return Decimal(value)
    if isinstance(value, float) and 1e-4 <= abs(value) <= _MILLION and len(text := str(value)) <= 11:
        return Decimal(text)  # too short to have more than nine places
    if isinstance(value, str):
        text = (value if _PLAIN.fullmatch(value) else plain_characters(value)).strip()
        if len(text) > 40 or not _PLAIN.fullmatch(text):
            raise InputError(_("{text} is not a number.", text=quoted(value)))
        number = Decimal(text.replace(",", "."))
    else:
        number = Decimal(str(value)) if isinstance(value, float) else Decimal(value)
    if not number.is_finite() or number.copy_abs() > LARGEST:
        raise InputError(_("{text} is out of range: no number may exceed a million.", text=quoted(number)))
    rounded = number.quantize(_FINEST, context=ARITHMETIC)
    return number if rounded == number else rounded.normalize(ARITHMETIC)


def cleaned(value: Decimal) -> Decimal:
    """Without the last digits, which a root or a division leaves uncertain."""
    return ARITHMETIC.plus(value.quantize(NOISE, context=ARITHMETIC))


def plain(value: Decimal) -> str:
    """Every digit, with a point and an ASCII minus, as files and programs want it."""
    return f"{cleaned(value).normalize(ARITHMETIC):f}"


def _shortened(value: Decimal, step: str) -> Decimal:
    number = cleaned(value)
    if number == number.quantize(Decimal("1e-6"), context=ARITHMETIC):
        return number
    return number.quantize(Decimal(step), ROUND_HALF_UP, ARITHMETIC)


def in_unit(length: Decimal) -> Decimal:
    """Millimetres as a number of the unit in force. Inches that do not end within six places keep five."""
    unit = current_unit()
    return length if unit is Unit.MM else _shortened(ARITHMETIC.divide(length, unit.millimetres), "1e-5")


def show(value: Decimal, *, signed: bool = False) -> str:
    """A length for people, in the unit in force: exact if it ends within six places, otherwise to a micrometre.

    >>> show(Decimal("-0.060")), show(Decimal(2).sqrt(), signed=True)
    ('−0.06', '+1.414')
    """
    return show_number(in_unit(value), signed=signed)


def show_with_unit(length: Decimal) -> str:
    return f"{show(length)} {current_unit().symbol}"


def show_number(value: Decimal, *, signed: bool = False) -> str:
    """A ratio, a factor or any other number that no unit changes."""
    number = _shortened(value, "0.001")
    text = plain(number).replace("-", "−")
    if current_language() == "uk":
        text = text.replace(".", ",")
    return f"+{text}" if signed and number > 0 else text


def percent(share: float, places: int = 4) -> str:
    return f"{show_number(to_decimal(round(100 * share, places)))} %"


def json_number(value: Decimal | None) -> float | None:
    return None if value is None else float(cleaned(value))
