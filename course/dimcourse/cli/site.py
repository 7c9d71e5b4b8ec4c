"""The command that writes the course as a static site."""

from pathlib import Path
from typing import Annotated

import typer

from dimcourse.cli.options import Json, Lang, Language, print_json
from dimcourse.hosts.site.folder import older_site, write_site
from dimcourse.i18n import _


def site(
    folder: Annotated[Path, typer.Argument(metavar="OUT", help=_("The folder to write the site into."))],
    as_json: Json = False,
    lang: Lang = Language.en,
) -> None:
    older_site(folder)  # refuses a wrong folder before the long work

    from dimcourse.hosts.site.build import site_files

    files = site_files()
    write_site(folder, files)
    size = sum(map(len, files.values()))
    if as_json:
        print_json({"folder": str(folder), "files": sorted(files), "bytes": size})
        return
    print(_("The site is in {folder}: {size} MB.", folder=folder, size=round(size / 1e6)))
    print(_("Copy the folder to any web server. To try it, run this in it, and open http://127.0.0.1:8000"))
    print("    python -m http.server --bind 127.0.0.1")
