"""The messages that the source holds. Run as a script (``make messages``), it updates the catalogues."""

import ast
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

from dimchain.files import EXAMPLE_WORDS
from dimchain.i18n import LANGUAGES

ROOT = Path(__file__).parents[1]
PACKAGES = [ROOT / "solver/dimchain", ROOT / "course/dimcourse"]
HEADER = "# The {language} text of {package}. It is model-written, and no native speaker has reviewed it."


def messages(package):
    """Each message with the first file that uses it."""
    found = {}
    # Python's own parser, because Babel's misses a message inside another call's arguments.
    for path in sorted(package.rglob("*.py")):
        calls = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            if getattr(call.func, "id", "") in ("_", "N_") and isinstance(call.args[0], ast.Constant):
                found.setdefault(call.args[0].value, path.relative_to(package).as_posix())
    for file, _line, message, *_rest in extract_from_dir(
        package, [("**/templates/**.html", "jinja2")], keywords={"_": None}
    ):
        found.setdefault(message, file)
    for example in sorted(package.glob("examples/*.toml")):
        for match in EXAMPLE_WORDS.finditer(example.read_text(encoding="utf-8")):
            found.setdefault(match[0], f"examples/{example.name}")
    return found


def translations(package, language):
    path = package / "locale" / f"{language}.po"
    if not path.exists():
        return {}
    with path.open("rb") as file:
        return {message.id: message.string for message in read_po(file) if message.id}


def update(package, language, known):
    catalogue = Catalog(
        language, header_comment=HEADER.format(language=language, package=package.name), fuzzy=False
    )
    for message, file in messages(package).items():
        catalogue.add(message, known.get(message, ""), locations=[(file, 0)]).flags.clear()
    (package / "locale").mkdir(exist_ok=True)
    with (package / "locale" / f"{language}.po").open("wb") as file:
        file.write(
            f'{catalogue.header_comment}\nmsgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n'.encode()
        )
        write_po(file, catalogue, width=None, omit_header=True, include_lineno=False)


if __name__ == "__main__":
    for package in PACKAGES:
        for language in LANGUAGES[1:]:
            update(package, language, translations(package, language))
