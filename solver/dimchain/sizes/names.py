"""Names of sizes and faces: what counts as the same name, and how one is set in type."""

import re
import unicodedata

LOOKALIKES = str.maketrans("АВСЕНІКМОРЅТХУасеіорѕхук", "ABCEHIKMOPSTXYaceiopsxyk")
_BLANK_SIZE = re.compile(r"(?<!\w)(?<![^\W\d]-)З[0-9]{1,2}(?!\w)")
_BELOW = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def subscripted(text: str) -> str:
    """Text for a reader, who would take the Ukrainian blank size З4 for thirty-four.

    >>> subscripted("S4 = З4 − З12; група ТМ-З1")
    'S4 = З₄ − З₁₂; група ТМ-З1'
    """
    return _BLANK_SIZE.sub(lambda name: name[0].translate(_BELOW), text) if "З" in text else text


def fold(name: str) -> str:
    """The name in Latin letters, if its Cyrillic ones only look like those.

    >>> fold(" А1 ") == "A1", fold("Вал")
    (True, 'Вал')
    """
    tidy = " ".join(unicodedata.normalize("NFC", name).split())
    latin = tidy.translate(LOOKALIKES)
    return latin if latin.isascii() else tidy


def by_name(name: str) -> tuple[tuple[str, ...], str]:
    """A sort key that counts: it settles every tie, so that the order of a file's rows never does.

    >>> sorted(["A10", "B1", "A9"], key=by_name)
    ['A9', 'A10', 'B1']
    """
    return tuple(part.zfill(12) if part.isdigit() else part for part in re.split(r"([0-9]+)", name)), name


def split_name(name: str) -> tuple[str, str]:
    """The letters of a name, and the number that is set below the line.

    >>> split_name("S10"), split_name("end play")
    (('S', '10'), ('end play', ''))
    """
    match = re.fullmatch(r"([^\W\d_]{1,2})_?(\d+(?:\.\d+)?)", name)
    return (match[1], match[2]) if match else (name, "")
