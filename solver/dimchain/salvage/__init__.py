"""Saving a defective blank, or a half-made part, by moving the finished part inside it."""

from dimchain.salvage.adapting import Adaptation, Strategy, adapt

__all__ = ["Adaptation", "Strategy", "adapt"]
