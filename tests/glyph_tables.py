"""The drawings' glyph tables, from the DejaVu Sans that comes with matplotlib. Run as a script, it writes them."""

import json
from pathlib import Path

import matplotlib
from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

FOLDER = Path(__file__).parents[1] / "course/dimcourse/drawing/font"
FILES = {"regular": "DejaVuSans.ttf", "oblique": "DejaVuSans-Oblique.ttf", "bold": "DejaVuSans-Bold.ttf"}
LATIN, GREEK, CYRILLIC = range(0x20, 0x180), range(0x391, 0x3CA), range(0x400, 0x460)
LETTERS = [*map(chr, (*LATIN, *GREEK, *CYRILLIC)), *"Ґґʼ–—‘’“”„…′″№←↑→↓↗−√∅⌀≈≠≤≥✓✗₀₁₂₃₄₅₆₇₈₉\u202f\u2009"]
UNIT = 8  # of the font's own


class RelativePen(BasePen):
    """An SVG path in whole units. Relative moves take half the bytes."""

    path, at = "", (0, 0)

    def _add(self, command, *points):
        ends = [(round(x / UNIT), -round(y / UNIT)) for x, y in points]
        self.path += command + " ".join(f"{x - self.at[0]} {y - self.at[1]}" for x, y in ends).replace(
            " -", "-"
        )
        self.at = ends[-1]

    def _moveTo(self, point):
        self._add("m", point)
        self.start = self.at

    def _lineTo(self, point):
        self._add("l", point)

    def _qCurveToOne(self, control, point):
        self._add("q", control, point)

    def _closePath(self):
        self.path, self.at = self.path + "z", self.start


def table(style):
    font = TTFont(Path(matplotlib.get_data_path()) / "fonts/ttf" / FILES[style])
    shapes, names = font.getGlyphSet(), font.getBestCmap()
    letters = {names[ord(letter)]: letter for letter in LETTERS if ord(letter) in names}
    glyphs = {}
    for name, letter in letters.items():
        shapes[name].draw(pen := RelativePen(shapes))
        glyphs[letter] = [shapes[name].width / UNIT, pen.path]
    pairs = font["kern"].kernTables[0].kernTable.items()
    kerning = {
        letters[a] + letters[b]: shift / UNIT for (a, b), shift in pairs if a in letters and b in letters
    }
    return {"glyphs": glyphs, "kerning": kerning}


if __name__ == "__main__":
    for style in FILES:
        text = json.dumps(table(style), ensure_ascii=False, separators=(",", ":"))
        (FOLDER / f"{style}.json").write_text(text + "\n", encoding="utf-8")
