"""One folder for each screen, with its Python, templates, script and style. Start at ``screen.py``."""
