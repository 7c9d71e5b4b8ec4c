"""The one solver, and its Solution."""
