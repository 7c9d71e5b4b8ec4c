"""Safe names for files that are named after people and parts, and writing a file whole or not at all."""

import re
import tempfile
from pathlib import Path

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
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".dimchain-") as folder:
            draft = Path(folder) / "draft"
            draft.write_bytes(content)
            draft.replace(path)
    except OSError as error:
        advice = _("Check that its folder exists, and that the file is not open in another program.")
        raise InputError(
            _("Cannot write the file ({reason}).", reason=error.strerror), advice, file=str(path)
        ) from None
