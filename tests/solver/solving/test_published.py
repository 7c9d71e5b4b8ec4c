"""The published examples. docs/method.md names the sources, and lists their misprints."""

import itertools
from decimal import Decimal

import pytest

from plans import example, limits, scheme_file, solved

GEAR_SHAFT = [
    ("S10", (10, 11), "A1", "+S10", (59.94, 59.97), None),
    ("S9", (2, 11), "A4", "+S9", (169.85, 170.15), None),
    ("S4", (2, 12), "Z11", "+S4 -S9", (170.20, 170.46), (0.05, 0.61)),
    ("S5", (4, 12), "A3", "+S5 -S4 +S9", (140.20, 140.46), None),
    ("S6", (6, 12), "A2", "+S6 -S4 +S9", (100.20, 100.46), None),
    ("S8", (9, 12), "Z10", "+S8 -S4 +S9 -S10", (60.63, 60.83), (0.05, 0.84)),
    ("S7", (8, 12), "Z9", "+S7 -S8", (61.33, 61.73), (0.50, 1.10)),
    ("S3", (2, 13), "Z12", "+S3 -S4", (170.96, 171.49), (0.50, 1.29)),
    ("S2", (2, 15), "A5", "+S2", (219.50, 220.50), None),
    ("S1", (2, 14), "Z13", "+S1 -S3", (172.49, 173.49), (1.00, 2.53)),
    ("B1", (7, 14), "Z8", "+B1 -S1 +S4 -S7", (66.02, 68.02), (1.00, 4.66)),
    ("B2", (5, 14), "Z6", "+B2 -S1 +S4 -S6", (104.75, 106.95), (1.00, 4.72)),
    ("B3", (3, 14), "Z4", "+B3 -S1 +S4 -S5", (144.75, 146.95), (1.00, 4.72)),
    ("B4", (1, 14), "Z2", "+B4 -S1", (174.99, 177.49), (1.50, 5.00)),
    ("B5", (1, 16), "Z15", "+B5 -B4 +S1 -S2", (227.00, 229.50), (1.50, 8.50)),
]


@pytest.mark.parametrize(("name", "lines", "closing", "terms", "size", "allowance"), GEAR_SHAFT)
def test_gear_shaft(name, lines, closing, terms, size, allowance):
    solution = example("gear-shaft")
    step = solution.step(name)
    assert tuple(sorted(solution.links[name].between)) == lines
    assert step.closing == closing
    assert step.chain.ratios == {term[1:]: int(term[0] + "1") for term in terms.split()}
    assert limits(solution[name]) == size
    assert allowance is None or limits(solution[closing]) == allowance


def test_gear_shaft_counts_and_order():
    solution = example("gear-shaft")
    assert solution.ok and solution.by_hand
    assert solution.scheme.counts == (5, 10, 10, 5, 16)
    # Always the unknown that is made last, among the chains with only one.
    assert (
        " ".join(step.unknown for step in solution.steps) == "S10 S9 S4 S8 S7 S6 S5 S3 S2 S1 B1 B2 B3 B4 B5"
    )


@pytest.mark.parametrize(
    ("name", "quantity", "values"),
    [
        ("stepped-shaft", "tolerance", {"K1": "0.14", "Z2": "1.4", "Z4": "0.69"}),
        ("stepped-shaft", "mean", {"A22": "75", "A11": "187.6", "A01": "188.8", "Z2": "1.2"}),
        ("connecting-rod", "tolerance", {"Z3": "0.88", "Z7": "1.08", "K1": "1.24"}),
        ("connecting-rod", "mean", {"A27": "21.44", "A21": "125.2", "A11": "128.64"}),
        ("slotted-shaft", "mean", {"S6": "75.3185", "S5": "184.8435", "S4": "279.9435"}),
        ("slotted-shaft", "mean", {"S1": "183.1835", "B1": "119.9965", "B2": "403.9"}),
    ],
)
def test_exact_values(name, quantity, values):
    solution = example(name)
    assert {link: getattr(solution[link], quantity) for link in values} == {
        link: Decimal(value) for link, value in values.items()
    }


@pytest.mark.parametrize(
    ("name", "closing"),
    [
        ("slotted-shaft", {"K4": (174.065, 174.935), "K2": (119.6115, 120.3885), "Z5": (0.05, 0.237)}),
        ("slotted-shaft", {"Z9": (0.2, 2.04), "Z13": (0.2, 3.85)}),
        ("gap", {"A0": (0.2, 2.0)}),
        ("flanged-sleeve", {"Z5": (1.59, 2.51), "Z3": (0.485, 1.215), "Z6": (0.635, 1.365)}),
        ("flanged-sleeve", {"Z8": (1.545, 5.055), "Z2": (1.14, 5.66), "Z7": (0.79, 1.41)}),
    ],
)
def test_closing_links(name, closing):
    solution = example(name)
    assert solution.ok
    assert {link: limits(solution[link]) for link in closing} == closing


def test_gap_margins():
    assert example("gap").margins("A0") == (Decimal("0.05"), Decimal("0.05"))


def test_the_connecting_rod_cannot_hold_k1():
    solution = example("connecting-rod")
    (problem,) = solution.problems
    assert limits(solution["K1"]) == (122.88, 124.12)
    assert (problem.links, problem.excess, problem.heaviest.name) == (("K1",), Decimal("0.24"), "A20")
    for said in ("K1", "A20 − A27 + A21", "0.24", "A20 weighs most"):
        assert said in problem.message
    assert [step.closing for step in solution.steps if not step.ok] == ["K1"]


def test_seven_surfaces_has_tolerances_alone():
    solution = example("seven-surfaces")
    published = {"K1": 0.05, "K2": 0.32, "K3": 0.01, "Z1": 0.304, "Z2": 0.2, "Z3": 0.592}
    assert {name: round(float(solution.tolerances[name]), 3) for name in published} == published
    assert not solution.sizes
    assert solution.to_dict()["links"]["K2"]["nominal"] is None


def test_ivashchenkos_chain():
    pairs = [
        (1, 15),
        (7, 15),
        (8, 15),
        (15, 9),
        (9, 2),
        (9, 14),
        (14, 6),
        (9, 13),
        (13, 5),
        (13, 10),
        (13, 3),
        (13, 11),
        (11, 12),
    ]
    lines = sorted({line for pair in pairs for line in pair})
    components = [(f"{a}-{b}", "blank", (a, b), "tolerance = 0.1") for a, b in pairs]
    closing = [(f"K{a}", "design", (a, b), "") for a, b in itertools.pairwise(lines)]
    assert solved(scheme_file(lines, *components, *closing)).step("K12").chain.ratios == {
        "13-11": 1,
        "11-12": -1,
    }
