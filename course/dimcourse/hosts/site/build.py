"""The whole course as plain files, for any web server and any sub-path."""

import hashlib
from pathlib import Path

from dimcourse.hosts.notebooks import labs_folder
from dimcourse.hosts.site.formulas import formula_fonts, with_formulas_set
from dimcourse.hosts.site.offline import offline_files
from dimcourse.hosts.site.page import page_html
from dimcourse.hosts.site.prose import page_name
from dimcourse.hosts.site.runtime import runtime_files


def site_files(labs: Path | None = None) -> dict[str, bytes]:
    """By their paths in the site. Each notebook in ``labs``, by default the course's own, becomes a page."""
    borrowed = runtime_files() | formula_fonts()
    edition = hashlib.sha1(b"".join(borrowed.values())).hexdigest()[:12]
    site = borrowed | {name: html.encode() for name, html in pages(labs or labs_folder(), edition).items()}
    return site | offline_files(site)


def pages(labs: Path, edition: str) -> dict[str, str]:
    labs = labs.resolve()
    paths = sorted(path.relative_to(labs) for path in labs.rglob("*.ipynb"))
    return with_formulas_set(
        {
            page_name(path.as_posix()): page_html(labs / path, "../" * (len(path.parts) - 1), edition)
            for path in paths
            if not any(part.startswith(".") for part in path.parts)
        }
    )
