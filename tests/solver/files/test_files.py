"""Unusable files name their place and cause; files as people save them read like clean ones."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dimchain
from dimchain import InputError
from plans import chain_file, edited, scheme_file, solved


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("format = 1", "format = 2\nhologram = true", ["format", "newer", "Upgrade"]),
        ("format = 1", "", ["format", "missing"]),
        ('kind = "plan"', 'kind = "plna"', ["kind", "“plan”"]),
        ('kind = "plan"', 'kinb = "plan"', ["kinb", "“kind”"]),
        ('tolerance = "±0.13"', 'tolerence = "±0.13"', ["015", "S4", "tolerence", "“tolerance”"]),
        ('tolerance = "±0.13"', "tolerance = -0.13", ["S4", "negative"]),
        ('tolerance = "±0.13"', "tolerance = nan", ["S4", "out of range"]),
        ('tolerance = "±0.13"', "tolerance = true", ["S4", "not a number"]),
        ('tolerance = "±0.13"', 'tolerance = "±0.13", size = "170 ±0.1"', ["S4", "Both"]),
        ('tolerance = "±0.13", ', "", ["S4", "Z11", "tolerance"]),
        ('tolerance = "±0.13", zmin = 0.5', 'tolerance = "±0.13"', ["S3", "S4 (Z12)", "zmin"]),
        ("zmin = 0.5", "zmin = -0.5", ["S4", "zmin", "negative"]),
        ("zmin = 0.5", "zmin = 0.5, zmax = 0.2", ["S4", "below"]),
        ("zmin = 0.5", "zmin = { Rz = 50 }", ["S4", "rz", "µm"]),
        ("zmin = 0.5", "zmin = 0,5", ["line 47", "decimal comma"]),
        ('name = "S4"', 'name = "S3"', ["S3", "twice"]),
        ('name = "S4"', 'name = "А1"', ["A1", "twice"]),
        ('name = "S4"', 'name = "Z2"', ["Z2", "twice"]),
        ('id = "b"', 'id = "a"', ["faces", "twice"]),
        ('from = "e", to = "b"', 'from = "g", to = "b"', ["S5", "no face “g”"]),
        ('["a", "f"], size', '["c", "d"], size', ["design", "A1", "A2", "A5", "loop"]),
        (
            '{ name = "A5", between = ["a", "f"], size = "220 ±0.5" },',
            "",
            ["design", "“f”", "under-dimensioned"],
        ),
        ('["a", "f"], tolerance', '["c", "d"], tolerance', ["blank", "B1", "B2", "B5", "loop"]),
        ('{ name = "B5", between = ["a", "f"], tolerance = "+1.6 -0.9" },', "", ["S2", "from solid"]),
        ('"60 -0.03 -0.06"', '"-60 ±0.1"', ["A1", "negative"]),
        ('"60 -0.03 -0.06"', "60", ["A1", "no tolerance"]),
        ('["d", "e"], size', '["d"], size', ["A1", "two ends"]),
        ('looks = "left"', 'looks = "up"', ["faces, a, looks", "left, right"]),
        ('title = "Gear shaft"', 'title = "Gear shaft', ["line 5", "not valid TOML"]),
    ],
)
def test_an_unusable_plan(old, new, said):
    with pytest.raises(InputError) as refusal:
        solved(edited("gear-shaft", (old, new)))
    assert [words for words in said if words not in str(refusal.value)] == []


CUT, DESIGN = ("S1", "cut", (1, 2), "tolerance = 0.1"), ("A1", "design", (1, 2), 'size = "10 ±0.1"')
SECOND = ("A2", "design", (2, 3), 'size = "10 ±0.3"')


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            edited("stepped-shaft", ('from = "c", to = "a"', 'from = "b", to = "a"')),
            ["operation 1", "A11", "“b” does not exist yet"],
        ),
        (edited("stepped-shaft", ('"112 ±0.07"', '"200 ±0.07"')), ["A22", "negative", "K1"]),
        (
            edited("stepped-shaft", ('{ name = "A22", from = "c", to = "b", tolerance = 0.05 },', "")),
            ["“b” is never made"],
        ),
        (
            scheme_file([1, 2, 3], CUT, ("S2", "cut", (2, 1), ""), DESIGN, SECOND),
            ["S1, S2", "loop", "rest: 3"],
        ),
        (scheme_file([1, 2, 3], CUT, ("S2", "cut", (3, 2), ""), DESIGN, SECOND), ["S1, S2", "arrows", "2"]),
        (scheme_file([1, 2], ("S1", "cut", (1, 9), ""), DESIGN), ["S1", "no surface 9"]),
        (scheme_file([1, 2], ("S1", "cut", (1, 2), "zmin = 1"), DESIGN), ["S1", "takes no “zmin”"]),
        (chain_file("min = 1", 'name = "A", ratio = 1', 'name = "B", ratio = -1'), ["A, B", "one unknown"]),
        (chain_file("min = 1", 'name = "A", ratio = 0'), ["A", "ratio 0"]),
        (chain_file("", 'name = "A", ratio = 1'), ["closing", "Nothing fixes"]),
        (chain_file("min = 1", *(f'name = "A{n}", ratio = 1' for n in range(2001))), ["limit of 2000"]),
        ("#" * (5 * 2**20 + 1), ["5 MB"]),
        ("a = " + "[" * 5000, ["TOML"]),
        ("# Вал\n# ".encode() + b"\xff", ["line 2", "damaged"]),
        ('title = "Вал-шестерня"'.encode("gbk"), ["encoding", "UTF-8"]),
        (b"\x89PNG\r\n\x1a\n\0\0", ["not a text file"]),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_other_unusable_files(text, said):
    with pytest.raises(InputError) as refusal:
        solved(text)
    assert [words for words in said if words not in str(refusal.value)] == []


CLEAN = edited("gear-shaft", ("Gear shaft", "Вал-шестерня «Б»"))


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(" = ", "\u00a0=\u00a0"),
        CLEAN.replace('"left"', "“Left”"),
        CLEAN.replace("zmin", "Zmin").replace('"plan"', '" PLAN"'),
        CLEAN.replace('"A1"', '"А1"').replace('to = "a"', 'to = "а"'),
        CLEAN.replace("zmin = 0.5", 'zmin = "0,5"'),
    ],
    ids=range(12),
)
def test_as_people_save_it(content):
    assert dimchain.loads(content) == dimchain.loads(CLEAN)


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(dimchain.example_names()), st.data())
def test_a_mangled_file_is_solved_or_refused(name, data):
    text = dimchain.example_text(name)
    places = [index for index, char in enumerate(text) if char in '"=' or char.isdigit()]
    start = data.draw(st.sampled_from(places)) + 1
    junk = data.draw(
        st.sampled_from(["", "0", "9", "-", "1e400", "[]", "{}", "h", "a", "1979-05-27", ",", "٣", "\\u0000"])
    )
    try:
        solution = solved(text[:start] + junk + text[start + data.draw(st.integers(0, 3)) :])
    except InputError as error:
        assert error.cause
    else:
        assert solution.to_dict()["chains"]
