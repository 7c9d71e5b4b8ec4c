"""What a page that shows solutions says to an assignment, and what it offers instead."""

from markupsafe import Markup

from dimchain.errors import InputError
from dimcourse.screens.assets import render
from dimcourse.variants.codes import NEWEST_GENERATOR, Code, Level, level_names, new_code, read_code


def declined(code: str) -> Markup:
    """Its button sends the action ``practice``, with the level as its value."""
    try:
        level = read_code(code).level or Level.normal  # a teacher's own part has none
    except InputError:
        level = Level.normal
    return Markup(render("common/declined.html", code=code, level=level, name=level_names()[level]))


def practice_code(level: str) -> Code:
    return new_code(Level(level), False, generator=NEWEST_GENERATOR)
