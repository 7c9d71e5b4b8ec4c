"""The tutor's verdicts. Right answers and slips alike are worked out by hand from the practicals' gear shaft."""

import json
from collections import Counter
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dimchain
from dimcourse.lessons.lab7.bad_blanks import bad_blank
from dimcourse.lessons.labs import LABS
from dimcourse.tutor import actions
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.study import Study, study_of
from dimcourse.tutor.work import Work, read_work
from dimcourse.variants.codes import Level, new_code
from dimcourse.variants.generator import plan_for
from plans import edited, random_plan
from students import Student

GEAR = dimchain.example_text("gear-shaft")
ROUNDED = edited("gear-shaft", ("format = 1", "format = 1\nround = 0.1"))
CLASSES = edited("gear-shaft", ('"0 -0.53"', '"h13"'))
ASSIGNMENT = GEAR + '\n[variant]\ncode = "X"\nstudent = "Student 1"\n'


def verdict_at(lab, step, answer, plan=GEAR):
    """The verdict on one step, with every other step taken as right."""
    return next(o.task for o in Student(plan).progress(lab).outcomes if o.task.id == step).judge(
        {name: str(value) for name, value in answer.items()}
    )


def ends(dot, arrow):
    return {"dot": dot, "arrow": arrow}


def walk(*names):
    return {"walked": "\n".join(names[:-1]), "next": names[-1]}


def between(least, most):
    return {"min": least, "max": most}


@pytest.mark.parametrize(
    ("lab", "step", "answer", "code"),
    [
        ("lab1", "layers", dict(zip("abcdef", "111331", strict=True)), "right"),
        ("lab1", "layers", dict(zip("abcdef", "222442", strict=True)), "states-for-layers"),
        ("lab1", "layers", dict(zip("abcdef", "111231", strict=True)), "layers"),
        ("lab1", "layers", dict(zip("abcdef", "11133x", strict=True)), "unreadable"),
        ("lab1", "size:S5", ends(12, 4), "right"),
        ("lab1", "size:S5", ends(4, 12), "dot-arrow-swapped"),
        ("lab1", "size:S5", ends(11, 4), "datum-not-made-yet"),
        ("lab1", "size:S5", ends(14, 4), "datum-already-cut"),
        ("lab1", "size:S5", ends(12, 3), "arrow-on-blank"),
        ("lab1", "size:S5", ends(12, 6), "wrong-face"),
        ("lab1", "size:S4", ends(2, 13), "two-arrows"),
        ("lab1", "size:A1", ends(11, 10), "right"),
        ("lab1", "size:A1", ends(10, 12), "design-on-old-line"),
        ("lab1", "size:B1", ends(8, 14), "blank-on-cut-line"),
        ("lab1", "counts", {"k": 5, "m": 10, "l": 10, "p": 5, "N": 16}, "right"),
        ("lab1", "counts", {"k": 5, "m": 10, "l": 10, "p": 5, "N": 15}, "count-n"),
        ("lab2", "pick:1", {"closing": "A5"}, "right"),
        ("lab2", "pick:1", {"closing": "A3"}, "rule-6"),
        ("lab2", "pick:1", {"closing": "S3"}, "not-closing"),
        ("lab2", "pick:2", {"closing": "A1"}, "rule-5"),
        ("lab2", "loop:Z10", walk("S8", "S4", "S9", "S10"), "right"),
        ("lab2", "loop:Z10", walk("S10", "S9", "S4", "S8"), "right"),
        ("lab2", "loop:Z10", walk("S10", "S9"), "go-on"),
        ("lab2", "loop:Z10", walk("S4"), "rule-1"),
        ("lab2", "loop:Z10", walk("A1"), "rule-5"),
        ("lab2", "loop:Z10", walk("Z9"), "rule-4"),
        ("lab2", "loop:Z10", walk("S8", "S7"), "rule-6"),
        ("lab2", "loop:Z10", walk("S8", "S8"), "rule-7"),
        ("lab2", "loop:Z10", walk("S8", "S9"), "rule-8"),
        ("lab2", "unknown:Z10", {"unknown": "S4"}, "already-known"),
        ("lab2", "unknown:Z10", {"unknown": "S7"}, "not-in-loop"),
        ("lab2", "signs:Z10", {"S8": "+", "S4": "-", "S9": "+", "S10": "-"}, "right"),
        ("lab2", "signs:Z10", {"S8": "-", "S4": "+", "S9": "-", "S10": "+"}, "signs-reversed"),
        ("lab2", "signs:Z10", {"S8": "-", "S4": "+", "S9": "+", "S10": "-"}, "signs-by-arrows"),
        ("lab3", "limits:Z11", between("170,2", "170.460"), "right"),
        ("lab3", "limits:Z11", between(170.46, 170.2), "max-min-swapped"),
        ("lab3", "limits:Z11", between(169.9, 170.16), "max-min-swapped"),
        ("lab3", "limits:Z11", between(169.94, 170.2), "max-min-swapped"),
        ("lab3", "limits:Z11", between(170.2, 170.33), "half-for-whole"),
        ("lab3", "limits:Z11", between(170.2, 170.72), "whole-for-half"),
        ("lab3", "limits:Z11", between(170.05, 170.31), "nominals"),
        ("lab3", "limits:Z11", between(170.15, 170.41), "zmin-forgotten"),
        ("lab3", "limits:Z11", between(171, 171.26), "wrong-place"),
        ("lab3", "limits:Z12", between(169.17, 169.7), "sign-flipped"),  # the practicals' own slip
        ("lab3", "limits:A3", between(139.64, 141.02), "tolerances-added"),
        ("lab3", "limits:A3", between(139.94, 140.72), "tolerances-subtracted"),
        ("lab3", "size:Z11", {"size": "170,33 ±0,13"}, "right"),
        ("lab3", "size:Z11", {"size": "170.46 -0.26"}, "right"),
        ("lab3", "size:Z11", {"size": "S4 = 170.46 -0.26."}, "right"),
        ("lab3", "size:Z11", {"size": "170.46 -0.3"}, "wrong-width"),
        ("lab3", "closing:Z11", {"max": "170,46 − 169,85 = 0,61 мм"}, "right"),
        ("lab3", "size:Z11", {"size": "170.2..170.46"}, "right"),
        ("lab3", "size:Z11", {"size": "170.2 ±0.13"}, "wrong-nominal"),
        ("lab3", "size:Z11", {"size": "170.33 ±0.26"}, "whole-for-half"),
        ("lab3", "size:Z11", {"size": "170.33"}, "unreadable"),
        ("lab3", "closing:Z11", {"max": "0,61"}, "right"),
        ("lab3", "closing:Z11", {"max": 0.05}, "max-min-swapped"),
        ("lab3", "closing:Z11", {"max": 0.31}, "tolerances-subtracted"),
    ],
)
def test_verdicts(lab, step, answer, code):
    verdict = verdict_at(lab, step, answer)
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


def test_the_practicals_own_order_is_accepted_and_lab_3_follows_it():
    order = ["A1", "A4", "Z11", "A3", "A2", "Z10", "Z9", "Z12", "A5", "Z13", "Z8", "Z6", "Z4", "Z2", "Z15"]
    student = Student(GEAR)
    for turn, closing in enumerate(order, 1):
        student.do("lab2", until=f"pick:{turn}")
        assert student.answer("lab2", closing=closing).earns_credit
    assert [o.task.id[9:] for o in student.progress("lab3").outcomes if o.task.step == "equation"] == order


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


def test_undoing_a_step_keeps_the_later_answers():
    student = Student(GEAR)
    student.do("lab1", until="counts")
    progress = student.progress("lab1")
    student.work = actions.reopen(progress, progress.outcomes[3])
    assert len(student.do("lab1", until="counts")) == 1
    student.work = actions.undo(student.progress("lab1"))
    assert student.progress("lab1").current.task.id == "size:S10"


def test_undo_takes_back_one_move_of_a_walk():
    student = Student(GEAR)
    student.do("lab2", until="loop:Z10")
    student.answer("lab2", **walk("S8"))
    student.answer("lab2", **walk("S8", "S4"))
    student.work = actions.undo(student.progress("lab2"))
    assert student.progress("lab2").current.last == walk("S8")


def test_an_unreadable_entry_is_not_recorded():
    student = Student(GEAR)
    student.answer("lab3", equation="A1 == S10")
    assert student.work.answers == {}


def test_an_assignment_reveals_nothing_and_keeps_its_order():
    student = Student(ASSIGNMENT)
    progress = student.progress("lab1")
    with pytest.raises(dimchain.InputError, match="does not reveal"):
        actions.reveal(progress, progress.current)
    assert student.progress("lab2").waits_for().id == "lab1"
    student.do("lab1")
    assert student.progress("lab2").waits_for() is None
    assert Student(GEAR).progress("lab3").waits_for() is None


PLANS = [
    *(plan for name in dimchain.example_names() if isinstance(plan := dimchain.load(name), dimchain.Plan))
]
PLANS += [random_plan(seed, round=Decimal("0.1") if seed % 2 else None) for seed in range(12)]


@pytest.mark.parametrize("plan", PLANS, ids=lambda plan: plan.title)
def test_every_step_of_any_plan_has_a_key_that_passes_and_three_hints(plan):
    study = Study(plan)
    for lab in LABS.values():
        for outcome in Progress(lab, study, Work(plan="")).outcomes:
            task = outcome.task
            assert task.judge(task.key()).code == "right", task.id
            assert all(task.hints()) and task.prompt() and task.title() and task.in_words(task.key())
            assert task.scene({}).drawing and task.givens() is not None


def test_saved_work_is_small_and_opens_whole():
    student = Student(GEAR)
    for lab in ("lab1", "lab2", "lab3"):
        student.do(lab)
    text = student.work.to_json()
    assert len(text) < 20_000 and json.loads(text)["format"] == 1
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        assert actions.open_file(text.encode(encoding)) == student.work


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('{"format": 2, "kind": "work", "new": 1}', "newer"),
        ('{"format": 1, "kind": "work", "plan": ', "damaged"),
        ("[]", "damaged"),
        ('{"format": 1, "kind": "work", "plan": "", "answers": {"lab1": 3}}', "answers"),
    ],
)
def test_other_files_are_refused(text, said):
    with pytest.raises(dimchain.InputError, match=said):
        read_work(text)


def test_reversed_signs_are_not_blamed_on_the_closing_link():
    assert "every sign reversed" in verdict_at("lab3", "equation:Z11", {"equation": "Z11 = S9 - S4"}).message
    said = verdict_at("lab3", "equation:Z8", {"equation": "Z8 = -B1 + S1 - S4 - S7"}).message
    assert all(name in said for name in ("B1", "S1", "S4")) and "Z8" not in said


def test_the_worked_hint_follows_the_rule():
    task = next(o.task for o in Student(GEAR).progress("lab3").outcomes if o.task.id == "limits:A3")
    assert task.hints()[2] == "140.41 = S5 max + 170.15 − 170.2;  139.59 = S5 min + 169.85 − 170.46"


def test_the_report_is_not_mistaken_for_the_work():
    with pytest.raises(dimchain.InputError, match="This is a PDF"):
        actions.open_file(b"%PDF-1.7\n\x80\x81\x00", "work.pdf")


def test_lab_7s_blanks_are_defective_and_their_verdict_cannot_be_guessed():
    verdicts = Counter()
    for seed in range(20):
        study = Study(plan_for(new_code(Level.hard, False, seed)))
        measured = bad_blank(study).measured
        planned = {name: study.solution[name] for name in measured}
        assert any(not planned[name].min <= mean <= planned[name].max for name, mean in measured.items())
        found = dimchain.adapt(study.solution, {name: f"{mean} ±0.05" for name, mean in measured.items()})
        outcomes = {o.task.id: o.task for o in Progress(LABS["lab7"], study, Work(plan="")).outcomes}
        assert outcomes["verdict"].key() == {"choice": "saved" if found.ok else "scrap"}
        assert float(outcomes["position"].key()["stock"]) in [
            pytest.approx(float(stock), abs=0.002) for stock in found.stock.values()
        ]
        verdicts[found.verdict] += 1
    assert verdicts["saved"] >= 8 and verdicts["scrap"] >= 3


def test_lab_8_knows_a_bore_from_a_shaft():
    # Mirrored about the finished bore, the right limits become those of a shaft.
    plan = dimchain.example_text("stepped-shaft")
    task = next(o.task for o in Student(plan).progress("lab8").outcomes if o.task.id == "diameter:D3")
    low, high = (Decimal(value) for value in task.key().values())
    finished = dimchain.parse_size(f"{round(high)} H7")
    twice_the_middle = finished.min + finished.max
    assert (
        task.judge(between(str(twice_the_middle - high), str(twice_the_middle - low))).code
        == "shaft-for-bore"
    )


def test_a_variant_issued_in_english_reads_in_ukrainian():
    text = dimchain.dumps(plan_for(new_code(Level.easy, True, 1)))
    with dimchain.language("uk"):
        plan = study_of(text).plan
    assert not any(name.isascii() for name in (plan.title, *(op.name for op in plan.operations)))
