"""Formulas are set while the site is built, by KaTeX. They need no script, and their fonts come with the site."""

import json
import re
import subprocess
from html import escape, unescape
from importlib.resources import files

from dimchain.errors import InputError
from dimcourse.hosts.site.packages import node, npm_package
from dimcourse.i18n import _

_MARKED = re.compile(r'<dc-formula data-display="(True|False)">(.*?)</dc-formula>', re.DOTALL)


def marked(tex: str, display: bool) -> str:
    """Stands for the formula until ``with_formulas_set``, which starts Node only once."""
    return f'<dc-formula data-display="{display}">{escape(tex)}</dc-formula>'


def has_formulas(html: str) -> bool:
    return bool(_MARKED.search(html))


def with_formulas_set(pages: dict[str, str]) -> dict[str, str]:
    wanted = {found: name for name, html in pages.items() for found in _MARKED.findall(html)}
    script = (files("dimcourse.hosts.site") / "set_formulas.cjs").read_text(encoding="utf-8")
    done = subprocess.run(
        [node(), "-e", script, npm_package("katex")],
        input=json.dumps([[unescape(tex), display == "True"] for display, tex in wanted]).encode(),
        capture_output=True,
    )
    if done.returncode:
        raise InputError(_("Cannot set the formulas."), done.stderr.decode(errors="replace").strip())
    results = dict(zip(wanted, json.loads(done.stdout), strict=True))
    for found, result in results.items():
        if "error" in result:
            raise InputError(_("Cannot set the formulas."), result["error"], file=wanted[found])
    return {
        name: _MARKED.sub(lambda found: results[found.groups()]["html"], html) for name, html in pages.items()
    }


def formula_style(root: str) -> str:
    """For a page that reaches the top of the site by ``root``. Every browser that runs the site reads WOFF2."""
    style = (npm_package("katex") / "dist/katex-swap.min.css").read_text(encoding="utf-8")
    return re.sub(r"src:url\((fonts/[^)]+\.woff2)\)[^;}]*", rf"src:url({root}\1)", style)


def formula_fonts() -> dict[str, bytes]:
    package = npm_package("katex")
    fonts = {f"fonts/{path.name}": path.read_bytes() for path in sorted(package.glob("dist/fonts/*.woff2"))}
    return fonts | {"fonts/LICENSE.txt": (package / "LICENSE").read_bytes()}
