"""Reading the course's own JSON files, each of which carries its kind and its format version."""

from typing import TypeVar

import msgspec

from dimchain.errors import InputError
from dimchain.files.text import decode
from dimcourse.i18n import _

T = TypeVar("T")


class _Head(msgspec.Struct):
    format: int
    kind: str


def read_stored(content: str | bytes, shape: type[T], kind: str, newest: int, advice: str) -> T:
    text = decode(content, tidy=False)
    try:
        head = msgspec.json.decode(text, type=_Head)
        if head.kind == kind and head.format > newest:
            raise InputError(
                _(
                    "The file has format {version}, newer than the {known} that this dimchain reads.",
                    version=head.format,
                    known=newest,
                ),
                _("Upgrade dimchain to open it."),
            )
        return msgspec.json.decode(text, type=shape)
    except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
        raise InputError(
            _("This is not the right kind of file, or it is damaged ({detail}).", detail=str(error)[:120]),
            advice,
        ) from None
