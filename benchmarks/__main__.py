"""Prints each figure beside its baseline from the same run. docs/performance.md gives the method."""

import sys
from importlib import import_module

GROUPS = ("solver", "teaching", "pages", "classroom")

for group in sys.argv[1:] or GROUPS:
    print(f"\n{group}")
    for figure in import_module(f"benchmarks.{group}").figures():
        print(figure, flush=True)
