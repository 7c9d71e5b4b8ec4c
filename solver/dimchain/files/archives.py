"""Opening a zip archive or a workbook, within the limits and without unpacking anything to disk."""

import zipfile
from io import BytesIO
from pathlib import Path

from dimchain.errors import InputError
from dimchain.i18n import _

LARGEST_UNPACKED = 200 * 2**20
MOST_ENTRIES = 5000


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def open_archive(source: bytes | Path) -> zipfile.ZipFile:
    """zipfile never reads past an entry's declared size, so the declared sizes can be trusted as limits."""
    try:
        archive = zipfile.ZipFile(BytesIO(source) if isinstance(source, bytes) else source)
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise InputError(_("The archive or workbook is damaged."), _("Save or download it again.")) from None
    entries = archive.infolist()
    if len(entries) > MOST_ENTRIES:
        raise InputError(_("The archive has more entries than the limit of {limit}.", limit=MOST_ENTRIES))
    if sum(entry.file_size for entry in entries) > LARGEST_UNPACKED:
        raise InputError(_("Unpacked, this would be larger than the limit of 200 MB."))
    return archive
