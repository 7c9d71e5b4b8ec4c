"""Thin views over lessons and exercises. Their scripts and styles are in ``static/``, their HTML in ``templates/``."""
