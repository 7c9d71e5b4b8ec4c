import json
import re

import pytest

from catalogues import PACKAGES, messages, translations
from command import dimchain
from dimchain.i18n import LANGUAGES
from dimcourse.hosts.notebooks import labs_folder

OTHERS = LANGUAGES[1:]


@pytest.mark.parametrize("language", OTHERS)
@pytest.mark.parametrize("package", PACKAGES, ids=lambda path: path.name)
def test_every_message_is_translated_with_the_same_fields(package, language):
    known = translations(package, language)
    assert set(known) == set(messages(package)), "run: make messages"
    fields = re.compile(r"\{[^}]*\}").findall
    assert [
        message for message, text in known.items() if not text or set(fields(text)) != set(fields(message))
    ] == []


@pytest.mark.parametrize("language", OTHERS)
@pytest.mark.parametrize("notebook", sorted(path.name for path in labs_folder().glob("*.ipynb")))
def test_a_translated_notebook_has_the_same_code_and_its_own_text(notebook, language):
    paths = labs_folder() / notebook, labs_folder() / language / notebook
    original, translated = (json.loads(path.read_bytes())["cells"] for path in paths)
    for first, second in zip(original, translated, strict=True):
        assert first["cell_type"] == second["cell_type"]
        assert (first["source"] == second["source"]) == (first["cell_type"] == "code")
        assert not first.get("outputs") and not second.get("outputs")
    for path in paths:
        for target in re.findall(r"\]\(([^)#]+\.ipynb)", path.read_text(encoding="utf-8")):
            assert (path.parent / target).exists()


def test_the_command_line_speaks_ukrainian():
    printed = dimchain("solve", "gear-shaft", "--lang", "uk").stdout
    assert all(words in printed for words in ("Вал-шестерня", "170,33 ±0,13", "З1", "Усі вимоги виконано"))
    assert "Такого файлу" in dimchain("--lang=uk", "solve", "nothing", status=2).stderr
    assert "B1" in json.loads(dimchain("solve", "gear-shaft", "--json", "--lang", "uk").stdout)["links"]
