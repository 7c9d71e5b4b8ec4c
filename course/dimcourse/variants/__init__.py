"""From a variant's code to its plan."""
