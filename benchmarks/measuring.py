"""Timing, and a figure with its target."""

import statistics
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass


@dataclass
class Figure:
    """With a baseline, ``most`` limits the ratio to it; without one, the value itself."""

    name: str
    value: float
    unit: str
    most: float | None = None
    baseline: float | None = None

    def __str__(self) -> str:
        line, judged = f"  {self.name:<58}{self.value:>9.4g} {self.unit:<3}", self.value
        if self.baseline:
            judged = self.value / self.baseline
            line += f" against {self.baseline:.4g} {self.unit}: {judged:.2f} ×"
        if self.most is not None:
            line += f"  target ≤ {self.most:g}: {'met' if judged <= self.most else 'MISSED'}"
        return line


def seconds(job: Callable[[], object], times: int = 1) -> float:
    start = time.perf_counter()
    for _ in range(times):
        job()
    return (time.perf_counter() - start) / times


def in_turns(*jobs: Callable[[], object], rounds: int = 9, times: int = 1) -> list[float]:
    """Each job's median time, after one warming round. They take turns, so that a busy moment hits all alike."""
    laps = [[seconds(job, times) for job in jobs] for _ in range(rounds + 1)][1:]
    return [statistics.median(column) for column in zip(*laps, strict=True)]


def percentile_95(values: Sequence[float]) -> float:
    return statistics.quantiles(values, n=20, method="inclusive")[-1]
