"""The matrix player."""
