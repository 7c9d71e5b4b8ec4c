"""The notices of everything in the site that others wrote."""

import json
import re
import sysconfig
from collections.abc import Iterator
from html import escape
from pathlib import Path

from dimcourse.hosts.site.packages import NPM_VERSIONS, PYTHON, WHEEL_VERSIONS, npm_package, wheel

_PYODIDE = """\
Pyodide is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source is at https://github.com/pyodide/pyodide and is not changed here.
It is built with Emscripten (MIT or NCSA; musl, MIT; LLVM's libraries, Apache-2.0 with the LLVM exception).
The notices of the libraries inside Python are at https://docs.python.org/3/license.html"""
_PYTHON = """\
Copyright (c) 2001 Python Software Foundation; All Rights Reserved. Python is under the PSF License Version 2.
Here its standard library is compiled to bytecode, without docstrings.
"""
_HIGHS = """\
It is a build of the HiGHS solver (MIT): https://github.com/ERGO-Code/HiGHS
One statement of its loader is changed here, so that it starts without waiting.

"""
_TYPST_FONTS = """\
Typst carries the fonts Libertinus Serif (SIL Open Font License 1.1), New Computer Modern (GUST Font License)
and DejaVu Sans Mono. Their notices are at https://github.com/typst/typst-assets/blob/main/NOTICE"""


def licences_page(font_licence: Path) -> str:
    sections = "\n".join(
        f"<h2>{escape(title)}</h2>\n<pre>{escape(text.strip())}</pre>"
        for title, text in _notices(font_licence)
    )
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Licences</title>
<style>
body {{ max-width: 50rem; margin: 2rem auto; padding: 0 1rem; font-family: system-ui, sans-serif }}
pre {{ white-space: pre-wrap; overflow-wrap: anywhere }}
</style>
<main>
<h1>Licences</h1>
<p>The <a href="index.html">course</a> runs in your browser on the work of these projects.</p>
{sections}
</main>
</html>
"""


def _notices(font_licence: Path) -> Iterator[tuple[str, str]]:
    yield f"Pyodide {NPM_VERSIONS['pyodide']}", _PYODIDE
    python = Path(sysconfig.get_path("stdlib"), "LICENSE.txt")
    yield f"Python {PYTHON}", _PYTHON + (python.read_text(encoding="utf-8") if python.exists() else "")
    for name, preface in (("highs", _HIGHS), ("katex", "")):
        licence = (npm_package(name) / "LICENSE").read_text(encoding="utf-8")
        yield f"{name} {NPM_VERSIONS[name]}", preface + licence
    for name, version in WHEEL_VERSIONS.items():
        with wheel(name) as archive:
            paths = sorted(archive.namelist())
            texts = [
                archive.read(path).decode()
                for path in paths
                if re.search(r"/(LICEN[CS]E|NOTICE)[^/]*$", path)
            ]
            yield f"{name} {version}", "\n\n".join(texts)
            for path in paths:
                if path.endswith(".cyclonedx.json"):
                    yield f"Inside {name}", _components(archive.read(path))
    yield "Typst's fonts", _TYPST_FONTS
    yield "DejaVu fonts", font_licence.read_text(encoding="utf-8")


def _components(bill_of_materials: bytes) -> str:
    lines = []
    for part in json.loads(bill_of_materials)["components"]:
        terms = [
            entry.get("expression") or entry["license"].get("id", "") for entry in part.get("licenses", ())
        ]
        lines.append(f"{part['name']} {part['version']}: {', '.join(terms)}. {part.get('author', '')}")
    return "\n".join(lines)
