"""Each rule of the method on a case small enough to check by hand."""

from decimal import Decimal

import pytest

from dimchain import InputError, Size
from plans import chain_file, edited, knot_file, limits, scheme_file, solved

KNOWN = 'name = "A", ratio = 1, size = "100 0 -0.2"'


@pytest.mark.parametrize(
    ("closing", "unknown", "expected"),
    [
        ('size = "40 +0.3 -0.2"', "ratio = -1", Size(60, 0, -0.3)),
        ('size = "140 +0.3 -0.2"', "ratio = 1", Size(40, 0.3, 0)),
        ('size = "80 +0.1 -0.3"', "ratio = -0.5", Size(40, 0.2, -0.2)),
        ('size = "40 ±0.3"', 'ratio = -1, tolerance = "0 -0.1"', Size(59.95, 0, -0.1)),
        ("min = 39.7, max = 40.3", "ratio = -1", Size(60, 0.1, -0.3)),
        ("min = 1", 'ratio = -1, tolerance = "±0.1"', Size(98.7, 0.1, -0.1)),
        ("max = 2", 'ratio = -1, tolerance = "±0.1"', Size(98.1, 0.1, -0.1)),
        ("min = 1", 'ratio = -1, tolerance = "h13"', Size(98.8, 0, -0.54)),
        # 49.41..49.8 under 50 would be h13 of 0.39; the nominal decides.
        ("min = 50", 'ratio = -1, tolerance = "h13"', Size(49.8, 0, -0.39)),
        # The largest is 50.2: ±0.195 puts the nominal over 50, and ±0.23 puts it under.
        ("min = 49.6", 'ratio = -1, tolerance = "js13"', Size(49.97, 0.23, -0.23)),
        ("min = 1", 'ratio = -1, tolerance = "±0.1", round = 0.5', Size(98.5, 0.1, -0.1)),
        ("min = 228.6", 'ratio = 1, tolerance = "0 -0.72", round = "auto"', Size(129.6, 0, -0.72)),
        ("min = 228.6", 'ratio = 1, tolerance = "0 -1.24", round = "auto"', Size(131, 0, -1.24)),
        ('size = "40.03 ±0.3"', "ratio = -1, tolerance = 0.2, round = 0.1", Size(59.9, 0.1, -0.1)),
        ('size = "40.03 ±0.21"', "ratio = -1, tolerance = 0.2, round = 0.1", Size(59.87, 0.1, -0.1)),
        (
            "min = 1",
            "ratio = -1, tolerance = { omega = 0.12, rho = 0.05, epsilon = 0.03 }",
            Size(98.7, 0.1, -0.1),
        ),
    ],
)
def test_one_unknown(closing, unknown, expected):
    solution = solved(chain_file(closing, KNOWN, f'name = "U", {unknown}'))
    assert solution.ok
    assert solution["U"] == expected


def test_a_ratio_that_does_not_divide_still_holds():
    solution = solved(chain_file('size = "110 ±0.3"', KNOWN, 'name = "U", ratio = 3'))
    assert solution.ok
    assert limits(solution["U"]) == pytest.approx((9.9 / 3, 10.3 / 3))


@pytest.mark.parametrize(("allowed", "excess"), [("±0.05", "0.1"), ("±0.1", "0")])
def test_nothing_left_is_a_result(allowed, excess):
    (problem,) = solved(chain_file(f'size = "40 {allowed}"', KNOWN, 'name = "U", ratio = -1')).problems
    assert (problem.code, problem.excess, problem.heaviest.name) == ("nothing-left", Decimal(excess), "A")


@pytest.mark.parametrize(
    ("closing", "code", "excess"),
    [("min = 99.9", "too-small", "0.1"), ('size = "99.7 ±0.25"', "too-large", "0.05")],
)
def test_a_missed_limit(closing, code, excess):
    (problem,) = solved(chain_file(closing, KNOWN)).problems
    assert (problem.code, problem.excess) == (code, Decimal(excess))


def test_zmin_from_its_parts():
    parts = 'zmin = { Rz = "50 µm", h = 0.05, rho = 0.3, epsilon = 0.1 }'
    assert solved(edited("stepped-shaft", ("zmin = 0.5", parts)))["A01"].mean == Decimal("188.8")


def test_zmax_is_checked():
    (problem,) = solved(edited("stepped-shaft", ("zmin = 0.5", "zmin = 0.5, zmax = 1.5"))).problems
    assert (problem.links, problem.excess) == (("Z2",), Decimal("0.4"))


def test_a_layer_with_no_zmin_must_not_be_negative():
    (problem,) = solved(edited("flanged-sleeve", ('"29.1 ±0.355", zmin = 0.5', '"31 ±0.355"'))).problems
    assert (problem.links, problem.excess) == (("Z8",), Decimal("0.355"))


def test_later_chains_use_the_rounded_size():
    solution = solved(edited("gear-shaft", ("format = 1", "format = 1\nround = 0.1")))
    assert [solution[name].nominal for name in ("S4", "S5", "S3")] == [
        Decimal(value) for value in ("170.4", "140.4", "171.6")
    ]


def test_rounding_yields_to_a_given_blank():
    # A11 = 187.6 would round to 188, and leave the bar of 188.9 less than its zmin.
    solution = solved(
        edited(
            "stepped-shaft",
            ("format = 1", "format = 1\nround = 1"),
            ("tolerance = 0.8", 'size = "188.9 ±0.4"'),
        )
    )
    assert solution.ok
    assert solution["A11"].nominal == Decimal("187.6")


def test_a_given_size_leaves_its_allowance_to_be_checked():
    solution = solved(edited("gear-shaft", ('tolerance = "±0.13"', 'size = "170.5 ±0.1"')))
    assert solution.ok and not solution.step("Z11").unknowns
    assert limits(solution["Z11"]) == (0.25, 0.75)
    assert solution["S5"] == Size(140.5, 0.16, -0.16)


@pytest.mark.parametrize(("tolerance", "expected"), [("", (19.9, 20.2)), ("tolerance = 0.25", (19.95, 20.2))])
def test_two_design_sizes_on_one_unknown_both_hold(tolerance, expected):
    solution = solved(
        scheme_file(
            [1, 2, 3],
            ("B", "blank", (1, 3), 'size = "50 ±0.1"'),
            ("S", "cut", (1, 2), tolerance),
            ("A1", "design", (2, 3), 'size = "29.8 ±0.4"'),
            ("A2", "design", (1, 2), 'size = "20 ±0.2"'),
        )
    )
    assert solution.ok
    assert limits(solution["S"]) == expected


@pytest.mark.parametrize(
    ("tolerance", "width"),
    [("tolerance = 0.1", ["0.1"] * 3), ("", ["0.2"] * 3), ('tolerance = "js11"', ["0.09", "0.13", "0.13"])],
)
def test_no_order_one_at_a_time(tolerance, width):
    solution = solved(knot_file(tolerance))
    assert solution.ok and not solution.by_hand
    assert [solution[name].mean for name in ("S1", "S2", "S3")] == [10, 20, 30]
    assert [solution[name].tolerance for name in ("S1", "S2", "S3")] == [Decimal(value) for value in width]


def test_faces_made_together_narrow_the_tolerance_but_move_no_mean():
    apart = solved(edited("slotted-shaft", ('together = [{ between = ["2", "4"], tolerance = 0.1 }]', "")))
    assert apart["Z5"].tolerance == Decimal("0.32") + Decimal("0.29") + Decimal("0.087")
    assert [problem.links for problem in apart.problems] == [("Z5",)]
    assert apart["S5"].mean == Decimal("184.8435")


def test_general_tolerance_fills_a_bare_nominal():
    assert solved(
        edited("gear-shaft", ("format = 1", 'format = 1\ngeneral_tolerance = "c"'), ('"220 ±0.5"', "220"))
    )["S2"] == Size(220, 1.2, -1.2)


def test_a_zmax_broken_by_rounding_alone_says_so():
    rounded = ("format = 1", "format = 1\nround = 1")
    for zmax, blamed in ((1.95, True), (1.8, False)):  # unrounded, Z2 is 0.5…1.9
        (problem,) = solved(
            edited("stepped-shaft", rounded, ("zmin = 0.5", f"zmin = 0.5, zmax = {zmax}"))
        ).problems
        assert ("Without rounding" in problem.message) is blamed


def test_faces_must_lie_in_the_order_in_which_they_are_listed():
    with pytest.raises(InputError, match=r"design: By A3, A2, the face “b” lies 10 mm to the right of “c”"):
        solved(edited("gear-shaft", ("140 ±0.41", "90 ±0.41")))
