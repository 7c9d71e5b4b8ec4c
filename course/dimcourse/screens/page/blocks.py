"""Blocks as a cell's output. They need no script."""

from dimcourse.reports.document import Block
from dimcourse.reports.html import to_html

# A chart full of drawings is laid out only when it is scrolled to, so that the page opens sooner.
_HEAVY, _ON_SIGHT = 50_000, "content-visibility: auto; contain-intrinsic-height: auto 800px"


class Html:
    """Markup of our own making, shown as a cell's output."""

    def __init__(self, markup: str) -> None:
        style = _ON_SIGHT if len(markup) > _HEAVY else ""
        self.markup = f'<div class="dc tex2jax_ignore mathjax_ignore" style="{style}">{markup}</div>'

    def _repr_html_(self) -> str:
        return self.markup


def show(*blocks: Block) -> Html:
    return Html(to_html(*blocks))
