"""The matrix player with the learner's own experiments."""
