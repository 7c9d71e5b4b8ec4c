"""What a notebook needs around its cells: its language and its style."""

from pathlib import Path

from dimchain.i18n import LANGUAGES, set_language
from dimcourse.screens.screen import Screen


class Page(Screen):
    """Sets the language from the notebook's folder, so that the code cells are the same in every language."""

    scripts = ("page/page.js",)
    styles = ("page/page.css",)
    languages = LANGUAGES

    def __init__(self, language: str | None = None) -> None:
        folder = Path.cwd().name
        self.language = language or (folder if folder in LANGUAGES else LANGUAGES[0])
        set_language(self.language)
        super().__init__(language=self.language, languages=list(LANGUAGES))
