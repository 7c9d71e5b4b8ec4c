"""The bundled examples."""

import re
from importlib.resources import files

from dimchain.errors import InputError, suggestion
from dimchain.i18n import _

# An example's title and the names of its blank and operations, which follow the reader's language.
EXAMPLE_WORDS = re.compile(r'(?:(?<=^title = ")|(?<=^name = "))[^"]+', re.MULTILINE)


def example_names() -> tuple[str, ...]:
    """The names of the bundled examples."""
    entries = (files("dimchain") / "examples").iterdir()
    return tuple(
        sorted(entry.name.removesuffix(".toml") for entry in entries if entry.name.endswith(".toml"))
    )


def example_text(name: str) -> str:
    """A bundled example as TOML, to copy and change."""
    if name not in example_names():
        raise InputError(_("There is no such example."), suggestion(name, example_names()), file=name)
    text = (files("dimchain") / "examples" / f"{name}.toml").read_text(encoding="utf-8")
    return EXAMPLE_WORDS.sub(lambda match: _(match[0]), text)
