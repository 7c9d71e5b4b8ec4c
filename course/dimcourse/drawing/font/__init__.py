"""DejaVu Sans as tables of outlines and metrics, so that a drawing is the same everywhere and needs no font.

``tests/glyph_tables.py`` makes the tables from the font. Its licence is beside them.
"""

import json
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal

Style = Literal["regular", "oblique", "bold"]
EM = 256  # the tables' units: a hundredth of a millimetre in a label


@dataclass(frozen=True)
class Font:
    glyphs: dict[
        str, tuple[float, str]
    ]  # each letter's advance, and its outline as an SVG path with y downwards
    kerning: dict[str, float]

    def places(self, text: str) -> Iterator[float]:
        """Where each letter starts, and last where the text ends."""
        x = 0.0
        for index, letter in enumerate(text):
            yield x
            x += self._advance(letter) + self.kerning.get(text[index : index + 2], 0)
        yield x

    def _advance(self, letter: str) -> float:
        """A letter that the tables lack is left to the reader's fonts, and is given ample room."""
        if letter in self.glyphs:
            return self.glyphs[letter][0]
        if unicodedata.combining(letter):
            return 0
        return EM if unicodedata.east_asian_width(letter) in "WF" else EM * 3 // 4


@cache
def font(style: Style) -> Font:
    return Font(**json.loads((files(__name__) / f"{style}.json").read_bytes()))
