"""How often the tutor names the true cause of a wrong number, and that it never states a false one."""

from collections import Counter
from decimal import Decimal
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dimchain
from dimcourse.tutor.calculation import Calculation
from dimcourse.tutor.causes import UNKNOWN_CAUSE, Question
from dimcourse.tutor.entries import number, working_of
from dimcourse.variants.codes import GENERATORS, Level, new_code
from dimcourse.variants.generator import plan_for
from gear_shaft import GEAR, between, verdict_at
from plans import edited
from slips import method_slips, plain_slips
from students import Student

ROUNDED = edited("gear-shaft", ("format = 1", "format = 1\nround = 0.1"))
CLASSES = edited("gear-shaft", ('"0 -0.53"', '"h13"'))
SEEDS = range(2)


@cache
def tasks(lab):
    codes = [new_code(level, True, n, generator=g) for g in GENERATORS for level in Level for n in SEEDS]
    codes = codes if lab == "lab3" else codes[::7]
    students = (Student(dimchain.dumps(plan_for(code))) for code in codes)
    return [outcome.task for student in students for outcome in student.progress(lab).parts]


def is_stated(verdict):
    return verdict.finding.title != UNKNOWN_CAUSE


def wrong_answers(bare):
    for index, task in enumerate(tasks("lab3")):
        for slip, codes, answer in list(method_slips(task))[index % 3 :: 3]:
            typed = {name: text.rpartition("=")[2] for name, text in answer.items()} if bare else answer
            if (verdict := task.judge(typed)).status == "wrong":
                yield slip, codes, typed, verdict


def test_the_working_shows_the_true_cause_and_no_false_one():
    tried, named, false = Counter(), Counter(), []
    for slip, codes, answer, verdict in wrong_answers(bare=False):
        tried[slip] += 1
        named[slip] += verdict.code in codes or (
            slip in ("miscopied", "digits") and "copy" in verdict.message
        )
        if is_stated(verdict) and verdict.code not in codes:
            false.append((slip, answer, verdict.message))
    assert not false
    assert len(tried) >= 18 and tried.total() > 1000
    assert named.total() >= 0.95 * tried.total(), tried - named


def test_a_bare_number_is_only_asked_about():
    asked, true = 0, 0
    for slip, codes, answer, verdict in wrong_answers(bare=True):
        assert not is_stated(verdict), (slip, answer, verdict.message)
        if isinstance(verdict.finding, Question):
            assert "?" in verdict.message
            asked, true = asked + 1, true + (verdict.code in codes)
    assert asked > 400 and true >= 0.95 * asked


@pytest.mark.parametrize("lab", ["lab3", "lab5", "lab6", "lab7", "lab8"])
def test_a_plain_slip_is_given_no_cause(lab):
    tried = 0
    for task in tasks(lab):
        if isinstance(task, Calculation) or (lab == "lab3" and task.step != "equation"):
            for answer in plain_slips(task):
                verdict = task.judge(answer)
                if verdict.status == "wrong" and verdict.code != "grade-too-coarse":  # true of any such grade
                    tried += 1
                    assert not is_stated(verdict), (task.id, answer, verdict.message)
                    assert not isinstance(verdict.finding, Question) or verdict.code == "too-few-places"
    assert tried > 20


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("170.15 + 0.05", "170.2"),
        ("170,15+0,05 = 170,2 мм", "170.2"),
        ("S4 min = S9 max + Z = 170,15 + 0,05 =", "170.2"),
        ("1 + 1 = 3", "3"),
        ("[10 − (4 – 1)]/2", "3.5"),
        ("35 + 2(0,1 + 0,05)", "35.3"),
        ("60 + 250/1000", "60.25"),
        ("√(0.3² + 0.4^2)", "0.5"),
        ("3 * sqrt(4) : 2", "3"),
    ],
)
def test_working_is_read(typed, value):
    assert number({"x": typed}, "x") == Decimal(value)


@pytest.mark.parametrize(
    "typed",
    [
        "1/0",
        "1 +",
        "(1 + 2",
        "9**9**9",
        "1 2",
        "50 ±0.1",
        "50 (-0.2)",
        "√(-1)",
        "2^3",
        "1e9",
        "1..2",
        "abs(1)",
        "(" * 50 + "1" + ")" * 50,
        "1+" * 200 + "1",
        "999999*999999",
    ],
)
def test_what_is_no_working_is_not_held_against_anyone(typed):
    assert verdict_at("lab3", "closing:Z11", {"max": typed}).code == "unreadable"


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(
    st.lists(st.sampled_from([*"+-*/=()√²;", "0", "0.26", "170.46", "999999", "0.000000001"]), max_size=12)
)
def test_no_working_crashes(pieces):
    assert verdict_at("lab3", "closing:Z11", {"max": "".join(pieces)}).message
    assert verdict_at("lab3", "size:Z11", {"size": "".join(pieces) + " = 170.5 ±0.13"}).message


@pytest.mark.parametrize(
    ("plan", "step", "answer", "code"),
    [
        (GEAR, "limits:Z11", between("170 + 0.15 + 0.05", "170.2 + 2*0.13"), "right"),
        (GEAR, "limits:Z11", between("170.15 + 0.05 = 170.3", "170.3 + 0.26"), "arithmetic"),
        (GEAR, "limits:Z11", between("170.2", "170.15 + 0.05 = 170.2 + 0.13 = 170.33"), "half-for-whole"),
        (GEAR, "limits:Z11", between("170 - 0.15 + 0.05", "169.9 + 0.26"), "max-min-swapped"),
        (GEAR, "limits:Z11", between("170.51 + 0.05", "170.56 + 0.26"), "miscopied"),
        (GEAR, "limits:A3", between("140.2", "140.2 + 0.82 + 0.26 + 0.3"), "tolerances-added"),
        (GEAR, "closing:Z11", {"max": "0.05 + 0.26"}, "tolerance-left-out"),
        (GEAR, "size:Z11", {"size": "(170.2 + 0.13) ±0.13"}, "right"),
        (GEAR, "size:Z11", {"size": "170.2 + 0.13 = 170.43 ±0.13"}, "arithmetic"),
        (GEAR, "size:Z11", {"size": "169.85 + 0.05 + 0.13 = 170.03 ±0.13"}, "max-min-swapped"),
        (ROUNDED, "size:Z11", {"size": "170.2 + 0.13 = 170.3 ±0.13"}, "rounded-wrong-way"),
        (CLASSES, "size:Z12", {"size": "171.59 +0.63"}, "field-side"),
        (CLASSES, "size:Z12", {"size": "171.59 ±0.315"}, "field-side"),
        (CLASSES, "limits:Z12", between("170.46 + 0.5", "170.96 + 630"), "micrometres"),
    ],
    ids=range(14),
)
def test_what_the_working_shows_is_stated(plan, step, answer, code):
    verdict = verdict_at("lab3", step, answer, plan)
    assert verdict.code == code and is_stated(verdict)


def test_one_number_that_is_two_things_is_not_stated():
    # Rounded the wrong way, or 0.1 out in the sum.
    verdict = verdict_at("lab3", "size:Z11", {"size": "170.3 ±0.13"}, ROUNDED)
    assert not is_stated(verdict) and "170.4" not in verdict.message and "170.33" not in verdict.message


def test_the_working_is_shown_in_the_readers_language():
    with dimchain.language("uk"):
        assert working_of({"x": "x = 1.5*(2-0.5)"}, "x") == "1,5·(2 − 0,5) = 2,25"
