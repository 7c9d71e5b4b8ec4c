"""Batches of parts made at random."""

from dimchain.simulation.batch import simulate

__all__ = ["simulate"]
