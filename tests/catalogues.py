"""The messages that the source holds. Run as a script (``make messages``), it updates the catalogues."""

import ast
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

from dimchain.files.examples import EXAMPLE_WORDS
from dimchain.i18n import LANGUAGES

ROOT = Path(__file__).parents[1]
PACKAGES = [ROOT / "solver/dimchain", ROOT / "course/dimcourse"]
HEADER = "# The {language} text of {name}. It is model-written, and no native speaker has reviewed it."


def uses(package):
    """Each use of a message, with its file."""
    # Python's own parser, because Babel's misses a message inside another call's arguments.
    for path in sorted(package.rglob("*.py")):
        calls = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            if getattr(call.func, "id", "") in ("_", "N_") and isinstance(call.args[0], ast.Constant):
                yield call.args[0].value, path
    for file, _line, message, *_rest in extract_from_dir(
        package, [("**.html", "jinja2")], keywords={"_": None}
    ):
        yield message, package / file
    for example in sorted(package.glob("examples/*.toml")):
        for match in EXAMPLE_WORDS.finditer(example.read_text(encoding="utf-8")):
            yield match[0], example


def folders(package):
    """Those that keep a catalogue: the package, and each of its labs."""
    return [package, *sorted(path.parent for path in package.glob("lessons/*/__init__.py"))]


def messages(package):
    """For each folder, its messages with the first file that uses each. A lab has those that it alone uses."""
    files = {}
    for message, path in uses(package):
        files.setdefault(message, []).append(path)
    found = {folder: {} for folder in folders(package)}
    for message, paths in files.items():
        folder = next(folder for folder in reversed(found) if all(folder in path.parents for path in paths))
        found[folder][message] = paths[0].relative_to(folder).as_posix()
    return found


def translations(folder, language):
    path = folder / "locale" / f"{language}.po"
    if not path.exists():
        return {}
    with path.open("rb") as file:
        return {message.id: message.string for message in read_po(file) if message.id}


def translated(package, language):
    """From all the package's catalogues, so that a message keeps its translation when it moves."""
    return {
        message: text
        for folder in folders(package)
        for message, text in translations(folder, language).items()
        if text
    }


def update(package, language, known):
    for folder, own in messages(package).items():
        catalogue = Catalog(language, fuzzy=False)
        for message, file in own.items():
            catalogue.add(message, known.get(message, ""), locations=[(file, 0)]).flags.clear()
        header = HEADER.format(language=language, name=folder.name)
        (folder / "locale").mkdir(exist_ok=True)
        with (folder / "locale" / f"{language}.po").open("wb") as file:
            file.write(
                f'{header}\nmsgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n'.encode()
            )
            write_po(file, catalogue, width=None, omit_header=True, include_lineno=False)


if __name__ == "__main__":
    for package in PACKAGES:
        for language in LANGUAGES[1:]:
            update(package, language, translated(package, language))
