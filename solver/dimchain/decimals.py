"""Lengths are decimals, so that 170.2 + 0.13 is 170.33. This module makes them and prints them."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal

from dimchain.errors import InputError, quoted
from dimchain.i18n import _, current_language

Number = Decimal | int | float | str

ZERO = Decimal(0)
ONE = Decimal(1)
ARITHMETIC = Context(prec=28)
# Only a root or a division by a ratio is ever inexact, and then by far less than this.
NOISE = Decimal("1e-12")
_MILLION = 10**6
LARGEST = Decimal(_MILLION)
_FINEST = Decimal("1e-9")

DASHES = str.maketrans(dict.fromkeys("−–—‒‑‐", "-"))
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)", re.ASCII)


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
        text = value.translate(DASHES).strip()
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


def show(value: Decimal, *, signed: bool = False) -> str:
    """A number for people: exact if it ends within six places, otherwise to a micrometre.

    >>> show(Decimal("-0.060")), show(Decimal(2).sqrt(), signed=True)
    ('−0.06', '+1.414')
    """
    number = cleaned(value)
    if number != number.quantize(Decimal("1e-6"), context=ARITHMETIC):
        number = number.quantize(Decimal("0.001"), ROUND_HALF_UP, ARITHMETIC)
    text = plain(number).replace("-", "−")
    if current_language() == "uk":
        text = text.replace(".", ",")
    return f"+{text}" if signed and number > 0 else text


def percent(share: float, places: int = 4) -> str:
    return f"{show(to_decimal(round(100 * share, places)))} %"
