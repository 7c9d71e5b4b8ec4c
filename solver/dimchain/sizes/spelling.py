"""Sizes and tolerances as people type them."""

import re
from decimal import Decimal

from dimchain.errors import InputError, quoted
from dimchain.i18n import _
from dimchain.sizes.decimals import ZERO, Number, plain, to_decimal
from dimchain.sizes.iso import GeneralTolerance, IsoClass
from dimchain.sizes.names import LOOKALIKES
from dimchain.sizes.size import Deviations, Size, Tolerance
from dimchain.sizes.typography import MICROMETRE, NUMBER, Tidied, parse_length, scaled, tidy
from dimchain.sizes.units import current_unit

_SIGNED = rf"([+-]?{NUMBER})"
_DEVIATION = rf"(?:[+-] ?{NUMBER}|0(?:[.,]0+)?(?![.,]?\d))"
_SIZE = re.compile(rf"([+-]?{NUMBER})(?![.,]?\d) ?(.*)")
_MIN, _MAX = (rf"(?:{words})\.? ?[:=]? ?" for words in ("min|мін|мин", "max|макс"))
_SMALLEST_FIRST, _LARGEST_FIRST = (
    [re.compile(form, re.IGNORECASE) for form in forms]
    for forms in (
        (
            rf"(?:from |від |от )?{_SIGNED} ?(?:\.{{2,3}}|÷|to|до) ?{_SIGNED}",
            rf"{_MIN}{_SIGNED} ?[/;,]? ?{_MAX}{_SIGNED}",
            rf"{_SIGNED} ?{_MIN}[/;,]? ?{_SIGNED} ?{_MAX}",
        ),
        (rf"{_MAX}{_SIGNED} ?[/;,]? ?{_MIN}{_SIGNED}", rf"{_SIGNED} ?{_MAX}[/;,]? ?{_SIGNED} ?{_MIN}"),
    )
)
_SLASHED = re.compile(rf"({NUMBER}) ?/ ?[Øø⌀∅]?({NUMBER})")
_DASHED = re.compile(rf"({NUMBER})(?:--?| --? )({NUMBER})")
_LOOSELY_DASHED = re.compile(rf"({NUMBER})(?: -|- )({NUMBER})")
_SYMMETRIC = re.compile(rf"± ?(-?{NUMBER})")
_PAIR = re.compile(rf"({_DEVIATION})(?: ?[/;,]? ?({_DEVIATION}))?")
_CLASS = re.compile(r"([A-Za-z]{1,2}) ?(\d{1,2})(?![.,]?\d) ?(.*)")
_HALF_GRADE = re.compile(r"± ?IT ?(\d{1,2}) ?/ ?2", re.IGNORECASE)
_GENERAL = re.compile(r"ISO ?2768(?:-1)? ?-? ?([fmcv])[HKL]?", re.IGNORECASE)


def parse_size(text: str, general: Tolerance | None = None) -> Size:
    """Read a size in any of its usual spellings. A bare nominal takes the ``general`` tolerance.

    >>> for text in "60±0,15", "31.5 0/−0.25", "90,34–0,36", "Ø30 H7", "0.8–1.2", "50.2/50", "1 ±.01 in":
    ...     print(parse_size(text))
    60 ±0.15
    31.5 0/−0.25
    90.34 0/−0.36
    30 +0.021/0
    1 ±0.2
    50.1 ±0.1
    25.4 ±0.254
    """
    tidied = tidy(text)
    tidied = tidied._replace(text=_unbracketed(tidied.text))
    if limits := _limits(tidied, text):
        return Size.from_limits(*limits)
    match = _SIZE.fullmatch(tidied.text)
    if match and not match[2]:
        if general is None:
            raise InputError(
                _("The size {text} has no tolerance.", text=quoted(text)),
                _("Add its deviations or its class; write ±0 if it is exact."),
            )
        return general.at(scaled(match[1], tidied.first))
    stated = _tolerance(match[2], tidied.rest) if match else None
    if match is None or stated is None:
        raise _unreadable(text, tidied.text)
    nominal = _nominal(match, tidied, stated[0], text)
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
        return Deviations.symmetric(parse_length(to_decimal(text)))
    bare, first, rest, _trails = tidy(text)
    if re.fullmatch(NUMBER, bare):
        return Deviations.symmetric(scaled(bare, first))
    stated = _tolerance(bare, rest) if first == rest else None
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


def _limits(tidied: Tidied, typed: str) -> tuple[Decimal, Decimal] | None:
    def both(match: re.Match[str]) -> tuple[Decimal, Decimal]:
        return scaled(match[1], tidied.first), scaled(match[2], tidied.rest)

    text = tidied.text
    if match := next(filter(None, (form.fullmatch(text) for form in _SMALLEST_FIRST)), None):
        return both(match)
    if match := next(filter(None, (form.fullmatch(text) for form in _LARGEST_FIRST)), None):
        return both(match)[::-1]
    if match := _SLASHED.fullmatch(text):
        first, second = both(match)
        if re.fullmatch(r"1/2|[13]/4|[1357]/8", text):
            raise _ambiguous(typed, f"{match[1]}..{match[2]}", f"{text} in ±…")
        if 0 < 5 * second < first and first >= tidied.first:
            raise _ambiguous(typed, f"{match[2]}..{match[1]}", f"{match[1]} ±{_half(match[2])}")
        return min(first, second), max(first, second)
    if match := _DASHED.fullmatch(text):
        # A dash joins two limits (0.8–1.2) or brings a deviation (90–0.36); the numbers tell which.
        first, second = both(match)
        if second > first:
            return first, second
        if second > first / 2:
            raise _ambiguous(typed, f"{match[2]}..{match[1]}", f"{match[1]} 0 -{match[2]}")
    elif match := _LOOSELY_DASHED.fullmatch(text):
        # Spaced like a deviation, but no size of any length has one that is about as large as itself.
        first, second = both(match)
        if first >= 2 and first < second < first * 5 / 4:
            return first, second
        if first >= 2 and first * 9 / 10 < second < first:
            raise _ambiguous(typed, f"{match[2]}..{match[1]}", f"{match[1]} 0 -{match[2]}")
    return None


def _half(number: str) -> str:
    return plain(to_decimal(number) / 2)


def _ambiguous(typed: str, limits: str, deviations: str) -> InputError:
    return InputError(
        _("{text} may be two limits, or a nominal and a deviation.", text=quoted(typed)),
        _(
            "Write the one that you mean: {first} or {second}.",
            first=quoted(limits),
            second=quoted(deviations),
        ),
    )


def _nominal(match: re.Match[str], tidied: Tidied, stated: Tolerance, typed: str) -> Decimal:
    """A unit at the end is the nominal's too, but for micrometres: 10 ±50 µm is ten millimetres."""
    nominal = scaled(match[1], tidied.first)
    if not (tidied.unit_trails and tidied.rest == MICROMETRE):
        return nominal
    if isinstance(stated, Deviations) and nominal > max(stated.upper, -stated.lower):
        first, second = (f"{match[1]} {unit} {match[2]} µm" for unit in (current_unit(), "µm"))
        raise InputError(
            _("The nominal of {text} may be in either of two units.", text=quoted(typed)),
            _(
                "Write the one that you mean: {first} or {second}.",
                first=quoted(first),
                second=quoted(second),
            ),
        )
    return parse_length(match[1])


def _unreadable(typed: str, text: str) -> InputError:
    advice = _("Write it like 60 ±0.15, 60 +0.1 -0.2, 60 h11 or 59.8..60.")
    if spaced := re.match(r"([1-9]\d{0,2}) (\d{3})(?!\d)", text):
        advice = _("If the nominal is {number}, write it without the space.", number=spaced[1] + spaced[2])
    return InputError(_("Cannot read the size {text}.", text=quoted(typed)), advice)


def _unbracketed(text: str) -> str:
    inner = re.fullmatch(r"\(([^()]*)\)", text)
    return inner[1].strip() if inner else text


def _tolerance(text: str, scale: Decimal) -> tuple[Tolerance, Deviations | None] | None:
    """The tolerance, and the deviations that are spelt out after a class."""
    text = _unbracketed(text.translate(LOOKALIKES))
    if match := _GENERAL.fullmatch(text):
        return GeneralTolerance(match[1].lower()), None
    if match := _HALF_GRADE.fullmatch(text):
        return IsoClass("IT", match[1]), None
    if match := _CLASS.fullmatch(text):
        letter = match[1].upper() if match[1] == "Js" or match[1].lower() == "it" else match[1]
        spelt_out = _deviations(match[3], scale)
        return None if match[3] and not spelt_out else (IsoClass(letter, match[2]), spelt_out)
    deviations = _deviations(text, scale)
    return (deviations, None) if deviations else None


def _deviations(text: str, scale: Decimal) -> Deviations | None:
    text = _unbracketed(re.sub(r"\) ?\(", " ", text))
    if match := _SYMMETRIC.fullmatch(text):
        return Deviations.symmetric(2 * scaled(match[1], scale))
    if match := _PAIR.fullmatch(text):
        first, second = (+scaled(part.replace(" ", ""), scale) if part else ZERO for part in match.groups())
        return Deviations(max(first, second), min(first, second))
    return None
