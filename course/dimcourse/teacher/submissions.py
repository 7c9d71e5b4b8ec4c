"""The handed-in files, from a folder or from Moodle's zip. Nothing is unpacked to disk, and nothing is run."""

import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile

from dimchain.errors import InputError
from dimchain.files.archives import MOST_ENTRIES, is_zip, open_archive
from dimchain.files.text import LARGEST_FILE, read_bytes
from dimcourse.i18n import _
from dimcourse.tutor.work import Work, read_work

_BLIND = ("Participant", "Учасник", "Участник")
# The first such name in a path is Moodle's; the student chose what follows it.
_FROM_MOODLE = re.compile(r"(?:^|/)([^/]*?)_([0-9]{1,18})_assignsubmission_")


@dataclass(frozen=True)
class Submission:
    """It has either ``work``, or the ``fault`` that kept it from being read."""

    path: str
    work: Work | None = None
    fault: str = ""

    @property
    def sender(self) -> str:
        """The name that Moodle gave the file or its folder; blind marking hides it."""
        found = _FROM_MOODLE.search(self.path)
        return found[1] if found and found[1].strip() not in _BLIND else ""

    @property
    def participant(self) -> int:
        """The sender's number in the assignment, or 0 if the file did not come through Moodle."""
        found = _FROM_MOODLE.search(self.path)
        return int(found[2]) if found else 0


def read_submissions(path: Path) -> Iterator[Submission]:
    if not path.exists():
        raise InputError(_("There is no such file or folder."))
    if path.is_file():
        yield from (
            _from_archive(path) if path.suffix.lower() == ".zip" else from_file(path.name, read_bytes(path))
        )
        return
    files = sorted(file for file in path.rglob("*") if file.is_file() and not file.is_symlink())
    if len(files) > MOST_ENTRIES:
        raise InputError(_("The folder has more files than the limit of {limit}.", limit=MOST_ENTRIES))
    for file in files:
        name = file.relative_to(path).as_posix()
        try:
            yield from (
                _from_archive(file, f"{name}/")
                if file.suffix.lower() == ".zip"
                else _read(name, read_bytes(file))
            )
        except InputError as error:
            yield Submission(name, fault=error.cause)


def from_file(name: str, content: bytes) -> Iterator[Submission]:
    return (
        _from_archive(content) if is_zip(content) and name.lower().endswith(".zip") else _read(name, content)
    )


def _from_archive(source: Path | bytes, prefix: str = "") -> Iterator[Submission]:
    archive = open_archive(source)
    for entry in archive.infolist():
        if entry.is_dir():
            continue
        try:
            with archive.open(entry) as stream:
                content = stream.read(LARGEST_FILE + 1)
        except (BadZipFile, RuntimeError, NotImplementedError, zlib.error, EOFError, OSError, ValueError):
            yield Submission(
                prefix + entry.filename, fault=_("This entry of the archive is damaged, or has a password.")
            )
        else:
            yield from _read(prefix + entry.filename, content)


def _read(name: str, content: bytes) -> Iterator[Submission]:
    path = PurePosixPath(name)
    if path.name.startswith(".") or "__MACOSX" in path.parts or path.name in ("Thumbs.db", "desktop.ini"):
        return
    try:
        yield Submission(name, read_work(content))
    except InputError as error:
        stray = path.suffix.lower() != ".json"
        yield Submission(name, fault=_("This is not a file of saved work.") if stray else error.cause)
