"""The reader's language. A package, and each lab, keeps its own gettext catalogue in ``locale/<language>.po``."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from importlib.resources import files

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


def read_catalogue(text: str) -> dict[str, str]:
    """The finished translations in the text of a ``.po`` file.

    The file is read as it stands, so that no stale or missing ``.mo`` file can ship.
    """
    unwrapped = re.sub(r'"[ \t]*\n[ \t]*"', "", text)
    entries = re.findall(r'(?m)^(#,.*fuzzy.*\n(?:#.*\n)*)?msgid +(".+")\s+msgstr +(".+")', unwrapped)
    # Gettext's strings are escaped as JSON's are.
    pairs = ",".join(f"{message}:{translation}" for fuzzy, message, translation in entries if not fuzzy)
    return dict(json.loads(f"{{{pairs}}}", strict=False))


class Translator:
    """The ``_`` of one package: translates a message, then fills its ``{fields}``.

    Each folder inside the package's folder ``parts`` may add a catalogue of its own.
    """

    def __init__(self, package: str, parts: str | None = None) -> None:
        self.package = package
        self.parts = parts
        self._catalogues: dict[str, dict[str, str]] = {"en": {}}

    def __call__(self, message: str, /, **fields: object) -> str:
        text = self._catalogue(current_language()).get(message, message)
        return text.format(**fields) if fields else text

    def reworded(self, text: str) -> str:
        """A message that was worded in any language, in the reader's. Any other text stays as it is."""
        catalogues = [self._catalogue(code) for code in LANGUAGES]
        if not any(text in catalogue for catalogue in catalogues):
            sources = (message for known in catalogues for message, said in known.items() if said == text)
            text = next(sources, text)
        return self(text)

    def _catalogue(self, code: str) -> dict[str, str]:
        if code not in self._catalogues:
            self._catalogues[code] = self._load(code)
        return self._catalogues[code]

    def _load(self, code: str) -> dict[str, str]:
        top = files(self.package)
        translations = {}
        for folder in (top, *((top / self.parts).iterdir() if self.parts else ())):
            catalogue = folder / "locale" / f"{code}.po"
            if catalogue.is_file():
                translations.update(read_catalogue(catalogue.read_text(encoding="utf-8")))
        return translations


_ = Translator("dimchain")
