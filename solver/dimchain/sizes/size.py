"""A size with its deviations, and the ways a tolerance is stated before its nominal is known."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import ClassVar, Protocol

from dimchain.errors import InputError
from dimchain.i18n import _
from dimchain.sizes.decimals import ZERO, Number, show, to_decimal


@dataclass(frozen=True, slots=True, init=False)
class Size:
    """A nominal with an upper and a lower deviation, in millimetres. Sums are worst cases (max-min).

    >>> layer = Size(100, 0, -0.4) - Size(97, 0, -0.9)
    >>> print(layer, layer.min, layer.max)
    3 +0.9/−0.4 2.6 3.9
    """

    nominal: Decimal
    upper: Decimal
    lower: Decimal
    iso_class: str = field(compare=False)

    ZERO: ClassVar["Size"]

    def __init__(self, nominal: Number, upper: Number = 0, lower: Number = 0, iso_class: str = "") -> None:
        write = object.__setattr__
        write(self, "nominal", nominal if isinstance(nominal, Decimal) else to_decimal(nominal))
        write(self, "upper", upper if isinstance(upper, Decimal) else to_decimal(upper))
        write(self, "lower", lower if isinstance(lower, Decimal) else to_decimal(lower))
        write(self, "iso_class", iso_class)
        if self.upper < self.lower:
            raise InputError(_("The tolerance is negative: the upper limit is below the lower one."))

    @classmethod
    def from_limits(cls, smallest: Decimal, largest: Decimal, nominal: Decimal | None = None) -> "Size":
        """The size with these limits; its nominal is their middle unless one is given."""
        if nominal is None:
            nominal = (smallest + largest) / 2
        return cls(nominal, largest - nominal, smallest - nominal)

    @property
    def min(self) -> Decimal:
        return self.nominal + self.lower

    @property
    def max(self) -> Decimal:
        return self.nominal + self.upper

    @property
    def mean(self) -> Decimal:
        return self.nominal + (self.upper + self.lower) / 2

    @property
    def tolerance(self) -> Decimal:
        return self.upper - self.lower

    def __add__(self, other: "Size") -> "Size":
        return Size(self.nominal + other.nominal, self.upper + other.upper, self.lower + other.lower)

    def __neg__(self) -> "Size":
        return Size(-self.nominal, -self.lower, -self.upper)

    def __sub__(self, other: "Size") -> "Size":
        return self + -other

    def __mul__(self, ratio: Decimal | int | float) -> "Size":
        factor = ratio if isinstance(ratio, Decimal) else to_decimal(ratio)
        upper, lower = (self.upper, self.lower) if factor >= 0 else (self.lower, self.upper)
        return Size(factor * self.nominal, factor * upper, factor * lower)

    __rmul__ = __mul__

    def __str__(self) -> str:
        return f"{show(self.nominal)} {Deviations(self.upper, self.lower)}"

    def __repr__(self) -> str:
        return f"<Size {self}>"


Size.ZERO = Size(ZERO)


def show_limits(size: Size) -> str:
    return f"{show(size.min)}…{show(size.max)}"


class Tolerance(Protocol):
    """Deviations that may depend on the nominal, as an ISO class does."""

    def at(self, nominal: Decimal) -> Size: ...


@dataclass(frozen=True, slots=True)
class Deviations:
    """A tolerance that is the same at any nominal."""

    upper: Decimal
    lower: Decimal

    @classmethod
    def symmetric(cls, width: Decimal) -> "Deviations":
        if width < 0:
            raise InputError(
                _("The tolerance {width} is negative.", width=show(width)),
                _('A bare number is the width of the field. For a field below the nominal, write "0 -0.4".'),
            )
        return cls(width / 2, -width / 2)

    @property
    def width(self) -> Decimal:
        return self.upper - self.lower

    def at(self, nominal: Decimal) -> Size:
        return Size(nominal, self.upper, self.lower)

    def __str__(self) -> str:
        if show(self.upper) == show(-self.lower):
            return f"±{show(self.upper)}"
        return f"{show(self.upper, signed=True)}/{show(self.lower, signed=True)}"
