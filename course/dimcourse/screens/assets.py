"""The widgets' scripts, styles and templates."""

import json
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Any

import jinja2
from markupsafe import Markup

from dimchain.sizes.notation import HTML
from dimcourse.drawing import Drawing
from dimcourse.i18n import _
from dimcourse.reports.document import Block, Picture
from dimcourse.reports.html import HtmlWriter, document_style
from dimcourse.tutor.frames import Scene

# What a script cannot run without.
_NEEDS = {"panel.js": ("storage.js", "holdings.js", "keeper.js", "line.js")}


def static(*names: str) -> str:
    """The files joined into one module: a widget's script cannot import its neighbours."""
    folder = files("dimcourse.screens") / "static"
    parts = (part for name in names for part in (*_NEEDS.get(name, ()), name))
    return "\n".join((folder / part).read_text(encoding="utf-8") for part in parts)


def style(*names: str) -> str:
    return document_style() + static("course.css", *names)


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("dimcourse.screens"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals["_"] = _
    environment.filters["link_name"] = lambda link: Markup(HTML.name(link.label))
    return environment


def render(template: str, **values: Any) -> str:
    return _templates().get_template(template).render(**values)


class Figures(dict[str, str]):
    """The drawings that some HTML refers to. Each travels to the browser once, and is then only restyled."""

    def key(self, drawing: Drawing) -> str:
        self[drawing.key] = drawing.svg
        return drawing.key

    def place(self, scene: Scene) -> Markup:
        marks = {"lit": scene.lit, "hidden": scene.hidden, "dimmed": scene.dimmed, "wrong": scene.wrong}
        return Markup(
            '<div class="dc-figure" data-figure="{}" data-marks="{}" data-signs="{}"></div>'
        ).format(self.key(scene.drawing), json.dumps(marks), json.dumps(scene.signs))

    def blocks(self, blocks: Iterable[Block]) -> Markup:
        return Markup(_Placing(self).blocks(blocks))


class _Placing(HtmlWriter):
    def __init__(self, figures: Figures) -> None:
        self.figures = figures

    def drawing(self, picture: Picture) -> str:
        return f'<div data-copy="{self.figures.key(picture.drawing)}"></div>'
