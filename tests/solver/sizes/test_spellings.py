"""Sizes as they are typed, pasted from a drawing, or saved by a program."""

from decimal import Decimal

import pytest

from dimchain import InputError, loads, parse_size, parse_tolerance
from plans import limits

SPELLINGS = {
    (50.0, 50.2): [
        "50.2/50.0", "50/50.2", "50,2 / 50,0", "Ø50.2/Ø50.0", "50.2/50.0 mm", "50-50.2", "50–50.2", "50 — 50.2",
        "50 -50.2", "50- 50.2", "50--50.2", "50~50.2", "５０～５０．２", "50 to 50.2", "from 50 to 50.2", "від 50 до 50,2",
        "от 50 до 50,2 мм", "min 50 max 50.2", "MAX: 50.2, MIN: 50", "50.2 max / 50 min", "50 мін. 50,2 макс.",
        "(50..50.2)", "50 mm - 50.2 mm", "5..5.02 cm",
    ],
    (29.9, 30.0): ["30-0.1", "30 -0.1", "30 – 0,1", "30₋₀.₁", "30－０．１", "30 mm -100 µm", "30 0/-100 мкм"],
    (29.9, 30.2): [
        "30（+0.2/-0.1）", "30 [+0.2; -0.1]", "30【＋0.2，－0.1】", "30⁺⁰·²₋₀.₁", "30^{+0.2}_{-0.1}", "30 +0.2^-0.1",
        "30 (+0.2)(-0.1)", "\u200e30\u200b +0.2 -0.1", "30 -0.1/+0.2",
    ],
    (29.9, 30.1): ["(30±0,1) мм", "30 -/+0.1", "%%c30 %%p0.1", "φ30±0.1", "30 ±0.1 [mm]", "30 ±100 µm", "30 ±0.1, мм"],
    (30.0, 30.021): ["30 (H7)", "３０Ｈ７", "30 mm H7 (+21 µm)"],
    (1199.475, 1200.525): [
        "1\u00a0200 js12", "1\u202f200\u00a0js12", "1\u2009200 js12", "1'200 js12", "1,200.0 js12", "1.200,0 js12",
    ],
    (1.1, 1.3): ["1,200 ±0,1", "1.200 ±0.1"],
    (20.3708, 20.8788): [
        "0.812 ±0.010 in", '.812 ±.010"', '.812" ±.010"', "0.812in±0.010in", "0.812 in ±0.010", "0,812 ±0,01 дюйма",
        ".822/.802 in", '.802"-.822"', ".802–.822 inch", "0.812 ±0.010 IN.", "0.812″ ±0.01″", "0.812 ±0.01 (in)",
        "0.812 in ±0.254 mm", "0.812 in ±10 thou", "0.812'' +.01/-.01",
    ],
    (37.703125, 38.496875): ["1 1/2 ±1/64 in", '1-1/2" ±1/64"', '1½" ±1/64'],
    (12.6, 12.8): ['1/2" ±0.1 mm'],
    (25.4, 25.421): ['1" H7', "1 H7 in"],
    (0.4, 0.9): ["0.9/0.4", "400..900 µm"],
    (-0.1, 0.1): ["0.1 -0.2"],
}  # fmt: skip


@pytest.mark.parametrize(
    ("text", "expected"), [(text, value) for value, texts in SPELLINGS.items() for text in texts]
)
def test_a_spelling_reads_the_same_alone_and_in_a_file(text, expected):
    assert limits(parse_size(text)) == expected
    chain = (
        'format = 1\nkind = "chain"\nclosing.name = "A0"\n'
        f'links = [{{ name = "A1", ratio = 1, size = """{text} """ }}]'
    )
    assert limits(loads(chain).links[0].size) == expected


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("30.1-29.9", ("29.9..30.1", "30.1 0 -29.9")),
        ("30.1 -29.9", ("29.9..30.1", "30.1 0 -29.9")),
        ("50/0.2", ("0.2..50", "50 ±0.1")),
        ("3/4", ("3..4", "3/4 in")),
        ("20 ±5 µm", ("20 mm ±5 µm", "20 µm ±5 µm")),
    ],
)
def test_a_true_ambiguity_gets_both_readings(text, readings):
    with pytest.raises(InputError) as caught:
        parse_size(text)
    assert all(reading in caught.value.advice for reading in readings)


@pytest.mark.parametrize(
    "text", ['"60 ±0.1"', "60² ±1", "+0.2/-0.1", "30 H7/g6", "1 +0.1 mm -0.1 in", "60 ±0.1 ft", "1/2/3", "in"]
)
def test_what_is_no_size_is_refused(text):
    with pytest.raises(InputError, match="Cannot read"):
        parse_size(text)


@pytest.mark.parametrize(
    ("text", "upper", "lower"),
    [
        ('±.005"', "0.127", "-0.127"),
        ("0.010 in", "0.127", "-0.127"),
        ("+.002/-.001 in", "0.0508", "-0.0254"),
        ("±1/64 in", "0.396875", "-0.396875"),
        ("+21/0 мкм", "0.021", "0"),
        ("（＋０．２）", "0.2", "0"),
    ],
)
def test_a_tolerance_may_name_its_unit(text, upper, lower):
    found = parse_tolerance(text)
    assert (found.upper, found.lower) == (Decimal(upper), Decimal(lower))
