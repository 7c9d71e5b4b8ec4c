"""What holds in every lab's exercise: keys, hints, undoing, and saved work."""

import json
from decimal import Decimal

import pytest

import dimchain
from dimcourse.lessons.labs import LABS
from dimcourse.tutor import actions
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.study import Study, study_of
from dimcourse.tutor.work import Work, read_work
from dimcourse.variants.codes import Level, new_code
from dimcourse.variants.generator import plan_for
from gear_shaft import GEAR
from plans import random_plan
from students import Student

ASSIGNMENT = GEAR + '\n[variant]\ncode = "X"\nstudent = "Student 1"\n'


def test_undoing_a_step_keeps_the_later_answers():
    student = Student(GEAR)
    student.do("lab1", until="counts")
    progress = student.progress("lab1")
    student.work = actions.reopen(progress, progress.outcomes[3])
    assert len(student.do("lab1", until="counts")) == 1
    student.work = actions.undo(student.progress("lab1"))
    assert student.progress("lab1").current.task.id == "size:S10"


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


def test_the_report_is_not_mistaken_for_the_work():
    with pytest.raises(dimchain.InputError, match="This is a PDF"):
        actions.open_file(b"%PDF-1.7\n\x80\x81\x00", "work.pdf")


def test_a_variant_issued_in_english_reads_in_ukrainian():
    text = dimchain.dumps(plan_for(new_code(Level.easy, True, 1)))
    with dimchain.language("uk"):
        plan = study_of(text).plan
    assert not any(name.isascii() for name in (plan.title, *(op.name for op in plan.operations)))


def test_remembered_verdicts_follow_the_work_and_the_earlier_labs():
    ahead, behind = Student(GEAR), Student(GEAR)
    ahead.do("lab3", until="limits:Z11")
    first = behind.progress("lab3").current.task.id
    assert ahead.progress("lab3").current.task.id == "limits:Z11" != first
    assert behind.progress("lab3").current.task.id == first != "equation:A5"
    behind.answer("lab2", closing="A5")
    assert behind.progress("lab3").current.task.id == "equation:A5"
