"""Exact decimals, a size with its deviations, how it is typed and set, and the ISO tables."""
