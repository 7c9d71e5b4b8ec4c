import json
from xml.etree import ElementTree

import pytest
from matplotlib.textpath import text_to_path

import glyph_tables
from dimcourse.drawing import Drawing
from dimcourse.drawing.labels import words
from dimcourse.drawing.raster import font


@pytest.mark.parametrize("style", glyph_tables.FILES)
def test_the_glyph_tables_are_the_fonts(style):
    stored = json.loads((glyph_tables.FOLDER / f"{style}.json").read_bytes())
    assert stored == glyph_tables.table(style), "run: python tests/glyph_tables.py"


@pytest.mark.parametrize("look", [(False, False), (True, False), (False, True)])
@pytest.mark.parametrize("text", ["AVATAR Toe", "Шліфування ґрунту їжака", "170,33 ±0,13 − Ø40"])
def test_text_is_as_wide_as_freetype_sets_it(text, look):
    expected, _height, _descent = text_to_path.get_text_width_height_descent(
        text, font(11, *look), ismath=False
    )
    assert words(text, 11, italic=look[0], bold=look[1]).width == pytest.approx(expected, abs=1.5)


def test_letters_beyond_the_tables_are_left_to_the_readers_fonts_as_text():
    drawing = Drawing("<own>\x01")
    drawing.part("link:<own>").text(words("轴<own>&"), 0, 0)
    root = ElementTree.fromstring(drawing.svg)
    assert "".join(root.itertext()) == "轴<own>&"
    assert [node.get("data-id") for node in root.iter() if node.get("data-id")] == ["link:<own>"]
