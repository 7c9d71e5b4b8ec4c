"""A notebook's language and style, and its static blocks."""
