"""Which Windows code page a file is in: Cyrillic, Western, or one that would come out garbled.

A file marks none of them, and a table has too few words for a general detector to be sure. So the words are
checked for spelling that the language cannot have, and the detector is asked only about a doubtful file.
"""

import math
import re
from itertools import pairwise

from dimchain.errors import InputError
from dimchain.i18n import _

_SAMPLE = 50_000
# Ukrainian and Russian letters from the commonest, and roughly their shares in a text, per cent.
_SHARES = {
    letter: share
    for letters, share in (
        ("оа", 9),
        ("ниет", 6.5),
        ("врісклм", 4),
        ("дпуяз", 2.5),
        ("ыьбгчй", 1.5),
        ("хжшюц", 0.9),
    )
    for letter in letters
}
_RAREST = 0.5
_PAIR_ODDS = (-0.6, 0.5, -1.0)  # of neighbours with no vowel, one and two: real words alternate
_VOWELS = "аеєёиіїоуыэюя"
_NOT_CYRILLIC = re.compile(r"[ЂЃѓЉЊЌЋЏђљњќћџјЈЅѕЎ¤¦¬¶‰‹›†‡‚\ufffd]|[^\W\d][§©®™€±°·•µ]+[^\W\d]{2}")
_MISSPELT = re.compile(
    rf"^[ьъы].|[{_VOWELS}ьй][ьъы]|[^{_VOWELS}]й|[^{_VOWELS}ь]{{6}}|[{_VOWELS}]{{4}}|ъ[^еёюя]|[ыэъё].*[іїєґ]|[іїєґ].*[ыэъё]"
)
_NOT_WESTERN = re.compile(
    r"[\ufffd¤¦¨¬¯¸ƒ†‡ˆ‰‹›˜]|[^\W\d][£¥¹³¾¿¡¼½¶±][^\W\d_²]|[a-z]{2}[¹¿]|(?<!\w)[£¥³][a-z]{2}|[À-ÿ]{4}|[a-zß-ÿ][À-ÖÙ-Þ]"
)
# What Czech, Polish, Turkish and Baltic letters turn into. Western languages have these only in other places.
_DOUBTFUL_WESTERN = re.compile(
    r"[ðþýÐÞÝ]|[ìùò][a-zà-ÿ]|ø[íáì]|\bÈ[a-zà-ÿ]|è[nkíá]\w|[íá]è|[a-z]ê\b|œ[^uid]|[ñæ]\b|[a-z][³¾]"
)
_OTHER_CYRILLIC = ("koi8-u", "cp866", "iso8859-5", "mac-cyrillic")


def unknown_encoding() -> InputError:
    return InputError(_("The file's encoding is not a known one."), _("Save it as text in UTF-8."))


def code_page(content: bytes) -> str:
    """For bytes that are not UTF-8."""
    content = content[:_SAMPLE] if max(content[:_SAMPLE]) > 0x7F else content
    # Cyrillic letters come in runs, while a Western accent stands among ASCII letters.
    western = re.search(
        rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][a-z]|\xd8 ?\d|[a-z][\x9a\x9c\x9e\xb3\xb9][a-z]", content
    )
    encoding = "cp1252" if western and not re.search(rb"[\xc0-\xff]{3}", content) else "cp1251"
    if _is_east_asian(content) or not (_is_western if encoding == "cp1252" else _is_cyrillic)(content):
        raise unknown_encoding()
    return encoding


def _is_east_asian(content: bytes) -> bool:
    """Every run is pairs from the common Chinese or Korean characters, which only Cyrillic capitals resemble."""
    runs = re.findall(rb"[\x80-\xff]+", content)
    if not all(re.fullmatch(rb"(?:[\xa1-\xa6\xb0-\xd7][\xa1-\xfe])+", run) for run in runs):
        return False
    words = [run.decode("cp1251") for run in runs]
    return not all(word.isalpha() and (word.isupper() or word.istitle()) for word in words) or (
        _likeness(" ".join(words)) <= 0 or any(map(_is_odd, words))
    )


def _is_western(content: bytes) -> bool:
    text = content.decode("cp1252", errors="replace")
    if _NOT_WESTERN.search(text):
        return False
    # Only Icelandic has these letters, and it is never without its accents.
    icelandic = re.search("ð", text) and re.search("[áíóú]", text) and not re.search("[çâîø]", text)
    return bool(icelandic) or not _DOUBTFUL_WESTERN.search(text)


def _is_cyrillic(content: bytes) -> bool:
    text = content.decode("cp1251", errors="replace")
    words = set(re.findall(r"[Ѐ-ӿ]{2,}", text))
    foreign, odd = len(_NOT_CYRILLIC.findall(text)), sum(map(_is_odd, words))
    if foreign > min(2, len(words) / 10) or odd > len(words) / 3:
        return False
    runs = b" ".join(set(re.findall(rb"[\x80-\xff]{2,}", content)))
    own, letters = _likeness(runs.decode("cp1251", errors="replace")), sum(map(len, words))
    if any(_likeness(runs.decode(other, errors="replace")) > max(own, 0) + 4 for other in _OTHER_CYRILLIC):
        return False
    if (
        odd > len(words) / 10
        or own < min(letters / 10 - 4, 0)
        or (own < 0 and all(map(str.islower, words)) and letters > 6)
    ):
        return _detector_agrees(content)
    return True


def _is_odd(word: str) -> bool:
    """Abbreviations are short, and may break any rule."""
    cases = "".join("A" if letter.isupper() else "a" for letter in word)
    if re.search(r"^aAA|aAaA|AAaA|AaAA$", cases) and not re.search("aaa", cases):
        return True
    return len(word) > 3 and bool(re.match("aAA", cases) or _MISSPELT.search(word.lower()))


def _likeness(text: str) -> float:
    """The log odds that the letters outside ASCII are Ukrainian or Russian, and not random ones."""
    letters = sum(
        math.log(_SHARES.get(char, _RAREST) / 3)
        for char in text.lower()
        if not char.isascii() and char not in "±°№«»–—…µ\u00a0’“”"
    )
    words = re.findall(r"[Ѐ-ӿ]+", text.lower().replace("ь", ""))
    pairs = ((first in _VOWELS) + (second in _VOWELS) for word in words for first, second in pairwise(word))
    return letters + sum(_PAIR_ODDS[vowels] for vowels in pairs)


def _detector_agrees(content: bytes) -> bool:
    from charset_normalizer import from_bytes

    best = from_bytes(b" ".join(re.findall(rb"[^\s,;]*[\x80-\xff][^\s,;]*", content))).best()
    return best is not None and "cp1251" in best.could_be_from_charset
