"""What a notebook needs around its cells: its language, its style and the list of labs."""

from pathlib import Path

from dimchain.i18n import LANGUAGES, set_language
from dimcourse.screens.page.frame import PAGE_SCRIPTS, progress_words
from dimcourse.screens.page.outline import course_pages
from dimcourse.screens.screen import Screen


class Page(Screen):
    """Sets the language from the notebook's folder, so that the code cells are the same in every language."""

    scripts = (*PAGE_SCRIPTS, "page/page.js")
    styles = ("page/page.css", "page/labs.css")
    languages = LANGUAGES

    def __init__(self, language: str | None = None) -> None:
        folder = Path.cwd().name
        self.language = language or (folder if folder in LANGUAGES else LANGUAGES[0])
        set_language(self.language)
        labs = [
            {"lab": page.lab, "number": page.number, "subject": page.subject}
            for page in course_pages(Path.cwd())
            if page.is_lab
        ]
        super().__init__(language=self.language, languages=list(LANGUAGES), labs=labs, words=progress_words())
