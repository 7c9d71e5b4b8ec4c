from decimal import Decimal, localcontext

import pytest

from dimchain import InputError, Size, language, parse_size, parse_tolerance
from dimchain.sizes.iso import GRADES, IsoClass, size_ranges
from plans import example, limits

SPELLINGS = {
    (59.85, 60.15): [
        "60 ±0.15",
        "60±0,15",
        "60 +-0.15",
        "60 +/- 0.15",
        "60 ± 0,15 мм",
        "60\u00a0mm ±.15",
        "60 (±0.15)",
    ],
    (29.74, 30.26): ["30 ±IT14/2", "30 js14"],
    (59.94, 59.97): ["60 -0.03 -0.06", "60 -0.06 -0.03", "60-0,03-0,06", "60 −0.03/−0.06"],
    (19.8, 19.85): ["19.8 +0.05/-0", "19.8 0 +0.05"],
    (31.25, 31.5): ["31.5 0/−0.25", "31,5 0,0 -0,25"],
    (31.0, 33.8): ["32 (+1,8; -1,0)", "32 (+1.8, -1.0)", "32+1.8-1"],
    (12.39, 12.5): ["12,5 -0,11"],
    (47.43, 47.59): ["47.43+0.16"],
    (20.86, 21.0): ["21 - 0,14"],
    (89.98, 90.34): ["90,34–0,36"],
    (169.875, 170.125): ["170 js11", "170 Js11", "170JS11", "170 IT11", "170 js11 (±0.125)"],
    (39.84, 40.0): ["40h11", "40 h 11"],
    (39.911, 39.95): ["40e8", "40 е8"],
    (30.0, 30.021): ["Ø30 H7", "⌀30Н7", "30 H7 (+0.021)"],
    (89.13, 90.0): ["90h14(-0,87)"],
    (49.6, 50.0): ["49.6..50", "49,6 ... 50"],
    (0.34, 0.85): ["0,34…0,85"],
    (0.8, 1.2): ["0.8–1.2", "0.8 - 1.2"],
    (0.0, 0.05): ["0 +0.05 0"],
    (-0.05, 0.1): ["-0.05..0.1"],
    (119.7, 120.3): ["120 ISO 2768-m", "120 ISO 2768-mK"],
}


@pytest.mark.parametrize(
    ("text", "expected"), [(text, value) for value, texts in SPELLINGS.items() for text in texts]
)
def test_spellings(text, expected):
    assert limits(parse_size(text)) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("60", "no tolerance"),
        ("60 0.15", "Cannot read"),
        ("1 200 ±0.5", "Cannot read"),
        ("60 ±0.1 ±0.2", "Cannot read"),
        ("nan", "Cannot read"),
        ("", "Cannot read"),
        ("60 ±-0.1", "negative"),
        ("50..49.6", "negative"),
        ("50–49.6", "two limits"),
        ("90h14(-0,74)", "contradict"),
        ("40 q7", "not a tolerance class"),
        ("40 h19", "not a tolerance class"),
        ("3151 h11", "has no h11"),
        ("1 h14", "has no h14"),
        ("1 a11", "has no a11"),
        ("20 t6", "has no t6"),
        ("2 ISO 2768-v", "no tolerance"),
        ("0.4 ISO 2768-m", "no tolerance"),
        ("99999999 ±1", "out of range"),
    ],
)
def test_refused_spellings(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_size(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("±0.13", (60.87, 61.13)),
        ("0 -0.4", (60.6, 61)),
        ("-0.4", (60.6, 61)),
        ("h13", (60.54, 61)),
        (0.8, (60.6, 61.4)),
        ("0,8", (60.6, 61.4)),
        ("IT12", (60.85, 61.15)),
    ],
)
def test_tolerances(text, expected):
    assert limits(parse_tolerance(text).at(Decimal(61))) == expected


# Limit deviations in µm, as ISO 286-2 tabulates them.
@pytest.mark.parametrize(
    ("text", "upper", "lower"),
    [
        ("25 g6", -7, -20), ("25 k6", 15, 2), ("25 k8", 33, 0), ("50 p6", 42, 26), ("50 s6", 59, 43),
        ("100 j6", 13, -9), ("60 c11", -140, -330), ("50 h7", 0, -25), ("50.001 h7", 0, -30),
        ("25 F8", 53, 20), ("100 D10", 260, 120), ("25 J7", 12, -9), ("25 K7", 6, -15), ("25 K8", 10, -23),
        ("25 M7", 0, -21), ("25 N7", -7, -28), ("25 N9", 0, -52), ("25 P7", -14, -35), ("25 P9", -22, -74),
        ("50 S7", -34, -59), ("2 K7", 0, -10), ("2 N9", -4, -29), ("2 P7", -6, -16), ("300 M6", -9, -41),
        ("600 N7", -44, -114), ("600 K7", 0, -70), ("3150 H18", 33000, 0), ("10 h01", 0, -0.4),
    ],
)  # fmt: skip
def test_iso_286(text, upper, lower):
    size = parse_size(text)
    assert (float(1000 * size.upper), float(1000 * size.lower)) == (upper, lower)


def test_grades_follow_the_standards_formula():
    units = dict(
        zip(GRADES[6:], [7, 10, 16, 25, 40, 64, 100, 160, 250, 400, 640, 1000, 1600, 2500], strict=True)
    )
    for over, up_to in size_ranges()[1:]:
        middle = float(over * up_to) ** 0.5
        unit = 0.45 * middle ** (1 / 3) + 0.001 * middle if up_to <= 500 else 0.004 * middle + 2.1
        for grade, count in units.items():
            assert float(1000 * IsoClass("h", grade).at(up_to).tolerance) == pytest.approx(
                count * unit, rel=0.1
            )


def test_arithmetic_is_exact_whatever_the_callers_precision():
    assert Size(170.2, 0.13).max == Decimal("170.33")
    with localcontext(prec=3):
        solution = example("gear-shaft")
    assert solution["S4"].nominal == Decimal("170.33")


def test_a_printed_size_reads_back_in_either_language():
    for size in example("gear-shaft").sizes.values():
        with language("uk"):
            printed = str(size)
        assert "." not in printed
        assert parse_size(printed) == parse_size(str(size)) == size
