"""Reading plans, schemes and single chains from files."""

import os
import re
from importlib.resources import files
from os import PathLike
from pathlib import Path

from dimchain.errors import InputError, located, suggestion
from dimchain.files.document import Source, read_document
from dimchain.files.text import decode, parse_toml, read_bytes
from dimchain.i18n import _

__all__ = ["Source", "example_names", "example_text", "load", "loads"]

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


def load(file: str | PathLike[str]) -> Source:
    """Read a file, or the bundled example of that name if there is no such file."""
    path, name = Path(file), str(file)
    with located(file=name):
        if name in example_names() and not path.is_file():
            return loads(example_text(name))
        if not os.path.lexists(name):
            advice = "" if path.suffix else suggestion(name, example_names())
            raise InputError(_("There is no such file or example."), advice)
        return loads(read_bytes(path))


def loads(content: str | bytes) -> Source:
    """Read the content of a TOML file."""
    return read_document(parse_toml(decode(content)))
