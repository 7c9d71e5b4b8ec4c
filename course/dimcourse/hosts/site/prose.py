"""A notebook's Markdown as HTML, with its links leading to the site's pages."""

import re
from collections.abc import Callable
from html import escape, unescape
from pathlib import PurePosixPath
from urllib.parse import urlsplit

import mistune

from dimcourse.hosts.notebooks import START_PAGE

# Formulas are taken out first, as Jupyter does, or Markdown would read their _ and * as emphasis.
_CODE_OR_FORMULA = re.compile(
    r"(?P<ticks>`+).+?(?P=ticks)|\\\$|\$\$(?P<display>.+?)\$\$|\$(?P<inline>(?:[^$\n]|\n(?!\n))+?)\$",
    re.DOTALL,
)
_PLACE = re.compile("\ue000([0-9]+)\ue001")


def page_name(notebook: str) -> str:
    """
    >>> page_name("uk/lab1.ipynb"), page_name("../start.ipynb")
    ('uk/lab1.html', '../index.html')
    """
    path = PurePosixPath(notebook)
    return str(path.with_name("index.html") if path.name == START_PAGE else path.with_suffix(".html"))


def linked(html: str) -> str:
    """With each link to a notebook of the course leading to its page."""

    def rewritten(link: re.Match[str]) -> str:
        address = urlsplit(unescape(link[1]))
        if address.scheme or address.netloc or not address.path.endswith(".ipynb"):
            return link[0]
        return f'href="{escape(address._replace(path=page_name(address.path)).geturl())}"'

    return re.sub(r'href="([^"]*)"', rewritten, html)


def prose(markdown: str, formula: Callable[[str, bool], str]) -> str:
    """``formula`` gives the markup for some TeX, and is told whether that stands on a line of its own."""
    formulas: list[str] = []

    def taken_out(found: re.Match[str]) -> str:
        if not (tex := found["display"] or found["inline"]):
            return found[0]
        formulas.append(formula(tex, bool(found["display"])))
        return f"\ue000{len(formulas) - 1}\ue001"

    html = str(_to_html(_CODE_OR_FORMULA.sub(taken_out, markdown)))
    return linked(_PLACE.sub(lambda place: formulas[int(place[1])], html))


class _Renderer(mistune.HTMLRenderer):
    def heading(self, text: str, level: int, **attrs: object) -> str:
        """With the id that Jupyter gives it, so that a link to a section works on every host."""
        words = unescape(re.sub(r"<[^>]*>", "", _PLACE.sub("", text)))
        return f'<h{level} id="{escape(words.replace(" ", "-"))}">{text}</h{level}>\n'


_to_html = mistune.create_markdown(renderer=_Renderer(escape=False), plugins=["table", "strikethrough"])
