"""Safe names for files that are named after people and parts, and writing files whole or not at all."""

import re
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from dimchain.errors import InputError
from dimcourse.i18n import _


def file_stem(*parts: str) -> str:
    """Letters and digits in any alphabet, joined by hyphens.

    >>> file_stem("Олена / ../", "Gear shaft")
    'Олена-Gear-shaft'
    """
    return "-".join(re.findall(r"[^\W_]+", " ".join(parts)))[:80] or "work"


def write_whole(path: Path, content: bytes) -> None:
    """If the write fails, an older file at ``path`` stays as it was."""
    with _writing(path, path.parent) as drafts:
        (drafts / "draft").write_bytes(content)
        (drafts / "draft").replace(path)


def write_files(folder: Path, files: Iterable[tuple[str, bytes]], instead_of: Iterable[str] = ()) -> None:
    """Every file is made before any older one is touched. Those of ``instead_of`` that are not made again go."""
    folder.mkdir(parents=True, exist_ok=True)
    with _writing(folder, folder) as drafts:
        made = {}
        for index, (name, content) in enumerate(files):
            made[name] = drafts / str(index)
            made[name].write_bytes(content)
        for name, draft in made.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            draft.replace(folder / name)
        for name in set(instead_of) - set(made):
            (folder / name).unlink(missing_ok=True)


@contextmanager
def _writing(target: Path, beside: Path) -> Iterator[Path]:
    """A folder for drafts, with the permissions of the folder that they are to be moved into.

    Not tempfile's: on Windows that is closed to other users, and a file moved out of it stays closed.
    """
    drafts = beside / f".dimchain-{secrets.token_hex(6)}"
    try:
        drafts.mkdir()
        try:
            yield drafts
        finally:
            shutil.rmtree(drafts, ignore_errors=True)
    except OSError as error:
        advice = _("Check that its folder exists, and that the file is not open in another program.")
        raise InputError(
            _("Cannot write the file ({reason}).", reason=error.strerror), advice, file=str(target)
        ) from None


def zipped(files: Iterable[tuple[str, bytes]]) -> bytes:
    output = BytesIO()
    with ZipFile(output, "w", ZIP_DEFLATED) as archive:
        for name, content in files:
            archive.writestr(name, content)
    return output.getvalue()
