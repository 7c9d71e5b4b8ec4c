"""ISO 286's classes, remembered: a variant asks for the same few again and again."""

from decimal import ROUND_CEILING, Decimal
from functools import cache

from dimchain.sizes.iso import IsoClass
from dimchain.sizes.size import Size


@cache
def _at_whole(letter: str, grade: int, length: int) -> Size:
    return IsoClass(letter, str(grade)).at(Decimal(length))


def class_at(letter: str, grade: int, length: Decimal | int) -> Size:
    """Its nominal is the next whole millimetre, which lies in the same range."""
    return _at_whole(letter, grade, int(Decimal(length).to_integral_value(ROUND_CEILING)))
