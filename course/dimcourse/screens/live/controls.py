"""The controls of a live view. ``entry`` is what the browser's form holds, and ``read`` gives its value."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Slider:
    label: str
    value: float
    least: float
    most: float
    step: float

    @property
    def entry(self) -> str:
        return str(self.value)

    @property
    def digits(self) -> int:
        return 0 if self.step >= 1 else 2

    def read(self, entry: str) -> float:
        return float(entry)


@dataclass(frozen=True)
class Chooser:
    """``options`` are (label, value). A value may be any object, so the browser sends its place."""

    label: str
    options: Sequence[tuple[str, object]]
    index: int | None = 0

    @property
    def value(self) -> object:
        return self.read(self.entry)

    @property
    def entry(self) -> str:
        return str(self.index) if self.options and self.index is not None else ""

    def read(self, entry: str) -> object:
        return self.options[int(entry)][1] if entry else None


Control = Slider | Chooser
