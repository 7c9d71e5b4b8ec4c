"""Lab 3's verdicts. Right answers and slips alike are worked out by hand from the practicals' gear shaft."""

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import dimchain
from dimcourse.lessons.lab3.typed_equations import read_equation
from dimcourse.tutor.study import study_of
from gear_shaft import GEAR, between, verdict_at
from plans import edited
from students import Student

ROUNDED = edited("gear-shaft", ("format = 1", "format = 1\nround = 0.1"))
CLASSES = edited("gear-shaft", ('"0 -0.53"', '"h13"'))


@pytest.mark.parametrize(
    ("step", "answer", "code"),
    [
        ("limits:Z11", between("170,2", "170.460"), "right"),
        ("limits:Z11", between(170.46, 170.2), "max-min-swapped"),
        ("limits:Z11", between(169.9, 170.16), "max-min-swapped"),
        ("limits:Z11", between(169.94, 170.2), "max-min-swapped"),
        ("limits:Z11", between(170.2, 170.33), "half-for-whole"),
        ("limits:Z11", between(170.2, 170.72), "whole-for-half"),
        ("limits:Z11", between(170.05, 170.31), "nominals"),
        ("limits:Z11", between(170.15, 170.41), "zmin-forgotten"),
        ("limits:Z11", between(171, 171.26), "wrong-place"),
        ("limits:Z12", between(169.17, 169.7), "sign-flipped"),  # the practicals' own slip
        ("limits:A3", between(139.64, 141.02), "tolerances-added"),
        ("limits:A3", between(139.94, 140.72), "tolerances-subtracted"),
        ("size:Z11", {"size": "170,33 ±0,13"}, "right"),
        ("size:Z11", {"size": "170.46 -0.26"}, "right"),
        ("size:Z11", {"size": "S4 = 170.46 -0.26."}, "right"),
        ("size:Z11", {"size": "170.46 -0.3"}, "wrong-width"),
        ("closing:Z11", {"max": "170,46 − 169,85 = 0,61 мм"}, "right"),
        ("size:Z11", {"size": "170.2..170.46"}, "right"),
        ("size:Z11", {"size": "170.2 ±0.13"}, "wrong-nominal"),
        ("size:Z11", {"size": "170.33 ±0.26"}, "whole-for-half"),
        ("size:Z11", {"size": "170.33"}, "unreadable"),
        ("closing:Z11", {"max": "0,61"}, "right"),
        ("closing:Z11", {"max": 0.05}, "max-min-swapped"),
        ("closing:Z11", {"max": 0.31}, "tolerances-subtracted"),
    ],
)
def test_verdicts(step, answer, code):
    verdict = verdict_at("lab3", step, answer)
    assert verdict.code == code
    with dimchain.language("uk"):
        assert "{" not in verdict.message


@pytest.mark.parametrize(
    ("plan", "step", "answer", "code"),
    [
        (ROUNDED, "limits:Z11", between(170.2, 170.46), "right"),
        (ROUNDED, "size:Z11", {"size": "170.4 ±0.13"}, "right"),
        (ROUNDED, "size:Z11", {"size": "170.3 ±0.13"}, "rounded-wrong-way"),
        (ROUNDED, "size:Z11", {"size": "170.33 ±0.13"}, "not-rounded"),
        (CLASSES, "size:Z12", {"size": "171.59 h13"}, "right"),
        (CLASSES, "limits:Z12", between(170.96, 171.5), "iso-range"),
    ],
    ids=range(6),
)
def test_rounding_and_classes(plan, step, answer, code):
    assert verdict_at("lab3", step, answer, plan).code == code


@pytest.mark.parametrize(("nominal", "is_told"), [("170.65", True), ("170.7", False)])
def test_a_nominal_off_the_rounding_step_is_told_the_step(nominal, is_told):
    said = verdict_at("lab3", "size:Z11", {"size": f"{nominal} ±0.13"}, ROUNDED).message
    assert ("multiple of 0.1" in said) is is_told


def test_a_nominal_that_is_round_already_is_not_called_unrounded():
    said = verdict_at("lab3", "size:Z11", {"size": "170.2 +0.26"}, ROUNDED).message
    assert "not the route's deviations" in said and "forget" not in said


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("[Z8] = B1 − S1 + S4 − S7", "right"),
        ("b1=z8+s1-(s4-s7)", "right"),
        ("−[Z₈] + З₁ – S_1 + S4 - S7 = 0", "right"),
        ("В1 + S4 = З8 + S1 + S7", "right"),
        ("2 Z8 = 2*(B1 - S1 + S4 - S7)", "right"),
        ("Z8 = 31 - S1 + S4 - S7.", "right"),
        ("Z8min = B1min - S1max + S4min - S7max", "unreadable"),
        ("Z8 = B1 - S1 - S4 - S7", "sign-flipped"),
        ("Z8 = B1 - S1 + S4", "link-missing"),
        ("S1 = S1", "link-missing"),
        ("Z8 = B1 - S1 + S4 - S8", "link-not-in-chain"),
        ("Z8 = B1 - S1 + S4 - S7 + 1", "numbers-in-equation"),
        *(
            (text, "unreadable")
            for text in (
                "B1 - S1",
                "Z8 = S11",
                "Z8 = (B1",
                "Z8 = B1*S1",
                "Z8 = B1/0",
                "Z8 = 9**9**9",
                "Z8 = B1 S1",
                "",
            )
        ),
        ("Z8 = __import__('os').getcwd()", "unreadable"),
        ("Z8 = " + "(" * 150 + "B1" + ")" * 150, "unreadable"),
    ],
)
def test_equations(typed, code):
    assert verdict_at("lab3", "equation:Z8", {"equation": typed}).code == code


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from([*"+-*/=()[] 0.", "Z8", "B1", "S1", "2", "999999", "∞"]), max_size=14))
def test_no_typed_equation_crashes(pieces):
    assert verdict_at("lab3", "equation:Z8", {"equation": "".join(pieces)}).message


def test_one_slip_costs_one_step():
    student = Student(GEAR)
    student.do("lab3", until="limits:Z11")
    student.answer("lab3", min=169.9, max=170.16)
    student.keep("lab3")
    assert student.answer("lab3", size="170.03 ±0.13").code == "carried"
    assert student.answer("lab3", max=0.31).code == "carried"
    student.do("lab3", until="limits:Z10")
    assert student.answer("lab3", min=60.33, max=60.53).code == "carried"
    student.do("lab3")
    assert [o.task.id for o in student.progress("lab3").outcomes if o.state == "kept"] == ["limits:Z11"]


def test_a_wrong_sign_is_carried_and_an_absurd_value_is_not():
    student = Student(GEAR)
    student.do("lab3", until="equation:Z12")
    student.answer("lab3", equation="Z12 = S4 - S3")
    student.keep("lab3")
    assert student.answer("lab3", min=169.17, max=169.7).code == "carried"
    student.answer("lab3", size="5 -0.53")
    student.keep("lab3")
    assert student.progress("lab3").current.task.id == "size:Z12"


def test_reversed_signs_are_not_blamed_on_the_closing_link():
    assert "every sign reversed" in verdict_at("lab3", "equation:Z11", {"equation": "Z11 = S9 - S4"}).message
    said = verdict_at("lab3", "equation:Z8", {"equation": "Z8 = -B1 + S1 - S4 - S7"}).message
    assert all(name in said for name in ("B1", "S1", "S4")) and "Z8" not in said


def test_the_worked_hint_follows_the_rule():
    task = next(o.task for o in Student(GEAR).progress("lab3").outcomes if o.task.id == "limits:A3")
    assert task.hints()[2] == "140.41 = S5 max + 170.15 − 170.2;  139.59 = S5 min + 169.85 − 170.46"


_NAMES = st.sampled_from(["S1", "S4", "Z8"]).map(lambda name: (name, sympy.Symbol(name)))
_SUMS = st.recursive(
    _NAMES | st.integers(0, 9).map(lambda number: (str(number), sympy.Integer(number))),
    lambda inner: st.one_of(
        st.builds(lambda a, b: (f"({a[0]} + {b[0]})", a[1] + b[1]), inner, inner),
        st.builds(lambda a, b: (f"[{a[0]} - {b[0]}]", a[1] - b[1]), inner, inner),
        st.builds(lambda k, a: (f"({k}({a[0]}))", k * a[1]), st.integers(-3, 3), inner),
        st.builds(lambda k, a: (f"({a[0]}*{k})", a[1] * k), st.integers(-3, 3), inner),
        st.builds(lambda k, a: (f"({a[0]}/{k})", a[1] / k), st.sampled_from([2, -4, 5]), inner),
    ),
    max_leaves=5,
).filter(lambda made: made[0].count("(") < 9)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(_SUMS, _SUMS)
def test_an_equation_reads_as_sympy_expands_it(left, right):
    read = read_equation(f"{left[0]} = {right[0]}", study_of(GEAR).scheme.links)
    total = sum(
        sympy.Rational(str(value)) * (sympy.Symbol(name) if name else 1) for name, value in read.items()
    )
    assert sympy.expand(left[1] - right[1] - total) == 0 and all(read.values())
