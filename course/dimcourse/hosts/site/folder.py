"""Puts a site into a folder. A list of its files, kept beside them, tells them from the teacher's own."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from dimchain.errors import InputError
from dimcourse.filenames import write_files
from dimcourse.i18n import _

LIST = "dimchain-site.json"
PACKAGE = "dimchain-scorm.zip"
# What a repository that is to publish the site holds before the first build.
_HARMLESS = (".", "CNAME", "README", "LICENSE", PACKAGE)


def older_site(folder: Path) -> list[str]:
    """The files of the site that is there. Refuses a folder that holds something else instead."""
    if not folder.exists():
        return []
    with suppress(OSError, ValueError, KeyError, TypeError):
        names = json.loads((folder / LIST).read_bytes())["files"]
        return [name for name in names if folder.resolve() in (folder / name).resolve().parents]
    if folder.is_dir() and all(path.name.startswith(_HARMLESS) for path in folder.iterdir()):
        return []
    raise InputError(
        _("Something is there already, and it is not a site of this course."),
        _("Name a new or an empty folder."),
        file=str(folder),
    )


def write_site(folder: Path, site: Mapping[str, bytes]) -> None:
    """The whole site is on the disk before any file of an older one is touched."""
    older = older_site(folder)
    for name in site:
        path = folder / name
        if path.is_dir() or any((folder / parent).is_file() for parent in Path(name).parents):
            raise InputError(
                _("Something else is in this file's way."), _("Move it, and try again."), file=str(path)
            )
    listing = json.dumps({"format": 1, "files": sorted(site)}, indent=1).encode()
    write_files(folder, [(LIST, listing), *site.items()], instead_of=older)
    for emptied in sorted({parent for name in older for parent in Path(name).parents[:-1]}, reverse=True):
        with suppress(OSError):
            (folder / emptied).rmdir()
