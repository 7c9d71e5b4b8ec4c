"""Names of sizes and faces: what counts as the same name, and how one is set in type."""

import re
import unicodedata

LOOKALIKES = str.maketrans("АВСЕНІКМОРЅТХУасеіорѕхук", "ABCEHIKMOPSTXYaceiopsxyk")


def fold(name: str) -> str:
    """The name in Latin letters, if its Cyrillic ones only look like those.

    >>> fold(" А1 ") == "A1", fold("Вал")
    (True, 'Вал')
    """
    tidy = " ".join(unicodedata.normalize("NFC", name).split())
    latin = tidy.translate(LOOKALIKES)
    return latin if latin.isascii() else tidy


def split_name(name: str) -> tuple[str, str]:
    """The letters of a name, and the number that is set below the line.

    >>> split_name("S10"), split_name("end play")
    (('S', '10'), ('end play', ''))
    """
    match = re.fullmatch(r"([^\W\d_]{1,2})_?(\d+(?:\.\d+)?)", name)
    return (match[1], match[2]) if match else (name, "")
