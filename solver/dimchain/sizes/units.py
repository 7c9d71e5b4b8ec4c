"""The unit in which people type and read lengths. Inside the library every length is in millimetres."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from enum import StrEnum
from functools import wraps
from typing import Concatenate, ParamSpec, Protocol, TypeVar

from dimchain.i18n import _

INCH = Decimal("25.4")


class Unit(StrEnum):
    MM = "mm"
    IN = "in"

    @property
    def millimetres(self) -> Decimal:
        return INCH if self is Unit.IN else Decimal(1)

    @property
    def symbol(self) -> str:
        return _("in") if self is Unit.IN else _("mm")


_current: ContextVar[Unit] = ContextVar("unit", default=Unit.MM)


def current_unit() -> Unit:
    return _current.get()


@contextmanager
def lengths_in(unit: Unit | str) -> Iterator[None]:
    """Inside the block, a typed length that names no unit is in this one, and so is each length shown.

    >>> from dimchain import Size
    >>> with lengths_in("in"):
    ...     print(Size(25.4, 0.254, -0.254))
    1 ±0.01
    """
    token = _current.set(Unit(unit))
    try:
        yield
    finally:
        _current.reset(token)


class _HasUnit(Protocol):
    @property
    def unit(self) -> Unit: ...


S = TypeVar("S", bound=_HasUnit)
P = ParamSpec("P")
R = TypeVar("R")


def in_its_unit(view: Callable[Concatenate[S, P], R]) -> Callable[Concatenate[S, P], R]:
    """The view shows lengths in the unit of its first argument: a source or a solution."""

    @wraps(view)
    def wrapped(source: S, /, *args: P.args, **kwargs: P.kwargs) -> R:
        with lengths_in(source.unit):
            return view(source, *args, **kwargs)

    return wrapped
