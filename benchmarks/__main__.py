"""Prints each figure beside its baseline from the same run. docs/performance.md gives the method."""

import sys
import time
from importlib import import_module

GROUPS = ("solver", "teaching", "pages", "site", "classroom")

if unknown := set(sys.argv[1:]) - set(GROUPS):
    sys.exit(f"No such group: {', '.join(sorted(unknown))}. Choose from {', '.join(GROUPS)}.")

for group in sys.argv[1:] or GROUPS:
    print(f"\n{group}", flush=True)
    start = time.monotonic()
    for figure in import_module(f"benchmarks.{group}").figures():
        print(figure, flush=True)
    print(f"  (this group took {time.monotonic() - start:.0f} s)")
