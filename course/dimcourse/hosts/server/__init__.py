"""The course under Voila: `dimchain serve`."""
