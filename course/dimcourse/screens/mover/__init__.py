"""A part to drag inside its blank."""
