"""The screens' scripts, styles and templates, by their paths under ``screens/``."""

from functools import cache
from importlib.resources import files
from typing import Any

import jinja2
from markupsafe import Markup

from dimchain.sizes.notation import HTML
from dimcourse.i18n import _


@cache
def source(*names: str) -> str:
    return "\n".join((files("dimcourse.screens") / name).read_text(encoding="utf-8") for name in names)


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(source),
        auto_reload=False,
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
