"""The reader's language. Each package keeps its own gettext catalogue in ``locale/<language>.po``."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from gettext import GNUTranslations
from importlib.resources import files
from io import BytesIO

LANGUAGES = ("en", "uk")

_default = "en"
_override: ContextVar[str | None] = ContextVar("language", default=None)


def current_language() -> str:
    return _override.get() or _default


def set_language(code: str) -> None:
    """Word every later message of this process in the language ``code``."""
    global _default
    _default = _known(code)


@contextmanager
def language(code: str) -> Iterator[None]:
    """Word the messages inside a ``with`` block in the language ``code``."""
    token = _override.set(_known(code))
    try:
        yield
    finally:
        _override.reset(token)


def _known(code: str) -> str:
    if code not in LANGUAGES:
        raise ValueError(f"unknown language {code!r}; choose from {', '.join(LANGUAGES)}")
    return code


def N_(message: str) -> str:
    """Marks a message for the catalogue that is translated later, when it is read."""
    return message


class Translator:
    """The ``_`` of one package: translates a message, then fills its ``{fields}``."""

    def __init__(self, package: str) -> None:
        self.package = package

    def __call__(self, message: str, /, **fields: object) -> str:
        code = current_language()
        text = message if code == "en" else _catalogue(self.package, code).gettext(message)
        return text.format(**fields) if fields else text


@cache
def _catalogue(package: str, code: str) -> GNUTranslations:
    # Compiled in memory, so that no stale or missing .mo file can ship.
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = BytesIO()
    write_mo(compiled, read_po(BytesIO((files(package) / "locale" / f"{code}.po").read_bytes())))
    compiled.seek(0)
    return GNUTranslations(compiled)


_ = Translator("dimchain")
