"""Sizes and tolerances as people type them."""

import re
from decimal import Decimal

from dimchain.decimals import DASHES, ZERO, Number, to_decimal
from dimchain.errors import InputError, quoted
from dimchain.i18n import _
from dimchain.iso import GeneralTolerance, IsoClass
from dimchain.names import LOOKALIKES
from dimchain.sizes import Deviations, Size, Tolerance

_LONGEST = 120
_NUMBER = r"(?:\d+(?:[.,]\d+)?|[.,]\d+)"
_DEVIATION = rf"(?:[+-] ?{_NUMBER}|0(?:[.,]0+)?(?![.,]?\d))"
_SIZE = re.compile(rf"([+-]?{_NUMBER})(?![.,]?\d) ?(.*)")
_LIMITS = re.compile(rf"([+-]?{_NUMBER}) ?(?:\.{{2,3}}|÷) ?([+-]?{_NUMBER})")
_DASHED = re.compile(rf"({_NUMBER})(?:-| - )({_NUMBER})")
_SYMMETRIC = re.compile(rf"± ?(-?{_NUMBER})")
_PAIR = re.compile(rf"({_DEVIATION})(?: ?[/;,]? ?({_DEVIATION}))?")
_CLASS = re.compile(r"([A-Za-z]{1,2}) ?(\d{1,2})(?![.,]?\d) ?(.*)")
_HALF_GRADE = re.compile(r"± ?IT ?(\d{1,2}) ?/ ?2", re.IGNORECASE)
_GENERAL = re.compile(r"ISO ?2768(?:-1)? ?-? ?([fmcv])[HKL]?", re.IGNORECASE)


def parse_size(text: str, general: Tolerance | None = None) -> Size:
    """Read a size in any of its usual spellings. A bare nominal takes the ``general`` tolerance.

    >>> for text in "60±0,15", "31.5 0/−0.25", "90,34–0,36", "Ø30 H7", "0.8–1.2":
    ...     print(parse_size(text))
    60 ±0.15
    31.5 0/−0.25
    90.34 0/−0.36
    30 +0.021/0
    1 ±0.2
    """
    tidy = _tidy(text)
    if limits := _limits(tidy, text):
        return Size.from_limits(*limits)
    match = _SIZE.fullmatch(tidy)
    if match and not match[2]:
        if general is None:
            raise InputError(
                _("The size {text} has no tolerance.", text=quoted(text)),
                _("Add its deviations or its class; write ±0 if it is exact."),
            )
        return general.at(to_decimal(match[1]))
    stated = _tolerance(match[2]) if match else None
    if match is None or stated is None:
        raise InputError(
            _("Cannot read the size {text}.", text=quoted(text)),
            _("Write it like 60 ±0.15, 60 +0.1 -0.2, 60 h11 or 59.8..60."),
        )
    nominal = to_decimal(match[1])
    size, spelt_out = stated[0].at(nominal), stated[1]
    if spelt_out and spelt_out.at(nominal) != size:
        raise InputError(
            _(
                "The deviations in {text} contradict its class, which gives {size}.",
                text=quoted(text),
                size=size,
            ),
            _("Keep either the class or the deviations."),
        )
    return size


def parse_tolerance(text: Number) -> Tolerance:
    """Read a size without its nominal, or a bare width, which is placed symmetrically.

    >>> print(parse_tolerance("0 -0.4"), parse_tolerance(0.8), parse_tolerance("IT12"))
    0/−0.4 ±0.4 IT12
    """
    if not isinstance(text, str):
        return Deviations.symmetric(to_decimal(text))
    tidy = _tidy(text)
    if re.fullmatch(_NUMBER, tidy):
        return Deviations.symmetric(to_decimal(tidy))
    stated = _tolerance(tidy)
    if stated is None:
        raise InputError(
            _("Cannot read the tolerance {text}.", text=quoted(text)),
            _("Write it without a nominal, like ±0.13, 0 -0.4, h13, IT12 or 0.8."),
        )
    if stated[1]:
        raise InputError(
            _("The tolerance {text} has both a class and deviations, but no nominal.", text=quoted(text)),
            _("Keep either the class or the deviations."),
        )
    return stated[0]


def _tidy(text: str) -> str:
    if len(text) > _LONGEST:
        return ""
    tidy = re.sub(r"(?i)(?<![^\W\d])(mm|мм)\b\.?", " ", text.translate(DASHES))
    tidy = re.sub(r"\+ ?/? ?-", "±", " ".join(tidy.split())).replace("…", "..")
    return tidy.translate(LOOKALIKES).lstrip("Øø⌀∅Фф ")


def _limits(tidy: str, typed: str) -> tuple[Decimal, Decimal] | None:
    if match := _LIMITS.fullmatch(tidy):
        return to_decimal(match[1]), to_decimal(match[2])
    if match := _DASHED.fullmatch(tidy):
        # A dash joins two limits (0.8–1.2) or brings a deviation (90–0.36); the numbers tell which.
        first, second = to_decimal(match[1]), to_decimal(match[2])
        if second > first:
            return first, second
        if second > first / 2:
            raise InputError(
                _("{text} may be two limits, or a nominal and a deviation.", text=quoted(typed)),
                _("Write limits smallest first, as 49.6..50, and deviations as 50 0 -0.4."),
            )
    return None


def _tolerance(text: str) -> tuple[Tolerance, Deviations | None] | None:
    """The tolerance, and the deviations that are spelt out after a class."""
    if match := _GENERAL.fullmatch(text):
        return GeneralTolerance(match[1].lower()), None
    if match := _HALF_GRADE.fullmatch(text):
        return IsoClass("IT", match[1]), None
    if match := _CLASS.fullmatch(text):
        letter = match[1].upper() if match[1] == "Js" or match[1].lower() == "it" else match[1]
        spelt_out = _deviations(match[3])
        return None if match[3] and not spelt_out else (IsoClass(letter, match[2]), spelt_out)
    deviations = _deviations(text)
    return (deviations, None) if deviations else None


def _deviations(text: str) -> Deviations | None:
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1].strip()
    if match := _SYMMETRIC.fullmatch(text):
        return Deviations.symmetric(2 * to_decimal(match[1]))
    if match := _PAIR.fullmatch(text):
        first, second = (+to_decimal(part.replace(" ", "")) if part else ZERO for part in match.groups())
        return Deviations(max(first, second), min(first, second))
    return None
