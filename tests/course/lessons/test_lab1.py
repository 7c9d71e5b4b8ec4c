"""Lab 1's verdicts. Right answers and slips alike are worked out by hand from the practicals' gear shaft."""

import pytest

import dimchain
from gear_shaft import GEAR, verdict_at
from students import Student


def ends(dot, arrow):
    return {"dot": dot, "arrow": arrow}


@pytest.mark.parametrize(
    ("step", "answer", "code"),
    [
        ("layers", dict(zip("abcdef", "111331", strict=True)), "right"),
        ("layers", dict(zip("abcdef", "222442", strict=True)), "states-for-layers"),
        ("layers", dict(zip("abcdef", "111231", strict=True)), "layers"),
        ("layers", dict(zip("abcdef", "11133x", strict=True)), "unreadable"),
        ("size:S5", ends(12, 4), "right"),
        ("size:S5", ends(4, 12), "dot-arrow-swapped"),
        ("size:S5", ends(11, 4), "datum-not-made-yet"),
        ("size:S5", ends(14, 4), "datum-already-cut"),
        ("size:S5", ends(12, 3), "arrow-on-blank"),
        ("size:S5", ends(12, 6), "wrong-face"),
        ("size:S4", ends(2, 13), "two-arrows"),
        ("size:A1", ends(11, 10), "right"),
        ("size:A1", ends(10, 12), "design-on-old-line"),
        ("size:B1", ends(8, 14), "blank-on-cut-line"),
        ("counts", {"k": 5, "m": 10, "l": 10, "p": 5, "N": 16}, "right"),
        ("counts", {"k": 5, "m": 10, "l": 10, "p": 5, "N": 15}, "count-n"),
    ],
)
def test_verdicts(step, answer, code):
    verdict = verdict_at("lab1", step, answer)
    assert verdict.code == code
    with dimchain.language("uk"):
        assert "{" not in verdict.message


def test_a_cut_from_solid_leaves_no_layer():
    assert (
        verdict_at("lab1", "layers", {"a": 1, "b": 1, "c": 1}, dimchain.example_text("stepped-shaft")).code
        == "from-solid"
    )


def test_the_broken_schemes_include_one_whose_counts_balance():
    tasks = {
        o.task.kind: o.task for o in Student(GEAR).progress("lab1").outcomes if o.task.step == "diagnosis"
    }
    assert {kind: task.broken.counts.balance for kind, task in tasks.items()} == {
        "missing": False,
        "moved": True,
        "arrows": True,
    }
    assert tasks["moved"].judge({"fault": "extra", "line": "1"}).code == "counts-balance"
    assert tasks["missing"].judge({"fault": "moved", "line": "1"}).code == "counts-differ"
