"""Chance that is the same on every machine and in every release, which Python's ``random`` does not promise."""

import hashlib
import itertools
from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")


class Dice:
    def __init__(self, *seed: object) -> None:
        self._seed = "\n".join(map(str, seed))
        self._throws = itertools.count()

    def below(self, limit: int) -> int:
        return int.from_bytes(hashlib.sha256(f"{self._seed}\n{next(self._throws)}".encode()).digest()) % limit

    def pick(self, options: Sequence[T]) -> T:
        return options[self.below(len(options))]

    def chance(self, percent: int) -> bool:
        return self.below(100) < percent

    def shuffled(self, items: Sequence[T]) -> list[T]:
        left = list(items)
        return [left.pop(self.below(len(left))) for _ in items]
