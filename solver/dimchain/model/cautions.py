"""Warnings: what an input says that is legal, but probably not meant. None of them changes a verdict."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class Caution:
    """``code`` is for programs, ``message`` for people; ``cell`` is of a spreadsheet."""

    code: str
    message: str
    links: tuple[str, ...] = ()
    cell: str = ""

    def __str__(self) -> str:
        return f"{self.cell}: {self.message}" if self.cell else self.message

    def to_dict(self) -> dict[str, Any]:
        return {"links": list(self.links), "message": self.message, "code": self.code, "cell": self.cell}


_collectors: ContextVar[tuple[list[Caution], ...]] = ContextVar("cautions", default=())


def caution(code: str, message: str, links: Iterable[str] = (), cell: str = "") -> None:
    """Record a warning about the file that is being read. One that is said twice counts once."""
    said = Caution(code, message, tuple(links), cell)
    for found in _collectors.get():
        if said not in found:
            found.append(said)


@contextmanager
def collecting() -> Iterator[list[Caution]]:
    """The list fills with each warning recorded inside the block; an outer block gets them too.

    >>> with collecting() as found:
    ...     caution("ignored-column", "The column is ignored.", cell="F1")
    >>> print(*found)
    F1: The column is ignored.
    """
    found: list[Caution] = []
    token = _collectors.set((*_collectors.get(), found))
    try:
        yield found
    finally:
        _collectors.reset(token)
