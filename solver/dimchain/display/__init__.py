"""Results for people: formulas and tables."""
