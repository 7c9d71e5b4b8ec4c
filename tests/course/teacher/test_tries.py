"""What wrong tries cost: a slip is cheap, a search is not, and nothing takes a try back."""

from decimal import Decimal
from pathlib import Path

import msgspec
import pytest

from dimchain.errors import InputError
from dimchain.files.writing import dumps
from dimchain.sizes.decimals import to_decimal
from dimchain.sizes.spelling import parse_size
from dimcourse.lessons.labs import LABS
from dimcourse.teacher.feedback import feedback_sheet, short_feedback
from dimcourse.teacher.marking import Gradebook, Mark
from dimcourse.teacher.roster import Person
from dimcourse.teacher.scoring import combined, score
from dimcourse.teacher.sets import Assignment
from dimcourse.teacher.submissions import Submission
from dimcourse.teacher.summary import class_table, kinds_table, mistakes_table
from dimcourse.teacher.weights import new_weights, read_weights, tries_rule
from dimcourse.tutor import actions
from dimcourse.tutor.work import MOST_TRIES, read_work
from dimcourse.tutor.wrong_tries import with_tries_of
from dimcourse.variants.codes import Level, new_code
from dimcourse.variants.generator import plan_for
from guessers import Cycler, Guesser, HintReader, slip
from students import Student

PRACTICALS = ("lab1", "lab2", "lab3")
WEIGHTS = new_weights()
STORED = Path(__file__).parents[2] / "stored"


def variant(level="easy", assignment=True):
    return dumps(plan_for(new_code(Level(level), assignment, "tries")))


PLAN = variant()


def scored(student, weights=WEIGHTS):
    return score(student.work.plan, student.work, weights)


def miscount(student, *counts):
    for count in counts:
        student.answer("lab1", **dict.fromkeys(student.progress("lab1").current.task.key(), count))


def layers_mark(student, weights=WEIGHTS):
    return scored(student, weights).kinds["lab1"]["layers"]


def outcome(student, lab, id):
    return next(found for found in student.progress(lab).outcomes if found.task.id == id)


@pytest.mark.parametrize("level", Level)
@pytest.mark.parametrize("kind", [Guesser, Cycler, HintReader])
def test_guessing_through_earns_at_most_half(kind, level):
    student = kind(variant(level))
    for lab in PRACTICALS:
        student.guess_through(lab)
    found = scored(student)
    assert found.with_free_tries().total == 100
    assert max(found.total, *found.labs.values()) <= 50


@pytest.mark.parametrize("level", Level)
@pytest.mark.parametrize("in_each_lab", [True, False])
def test_a_slip_in_ten_on_the_heaviest_steps_earns_95(level, in_each_lab):
    student = Student(variant(level))
    worth = {}
    for lab in PRACTICALS:
        tasks = [found.task for found in student.progress(lab).outcomes]
        for task in tasks:
            worth[lab, task.id] = LABS[lab].weights[task.step] / sum(task.step == t.step for t in tasks)
    groups = [[key for key in worth if key[0] == lab] for lab in PRACTICALS] if in_each_lab else [list(worth)]
    heaviest = [key for keys in groups for key in sorted(keys, key=worth.get)[-round(len(keys) / 10) :]]
    for lab, id in worth:
        if (lab, id) in heaviest:
            student.do(lab, until=id)
            assert slip(student, lab)
    for lab in PRACTICALS:
        student.do(lab)
    found = scored(student)
    assert found.wrong_tries == len(heaviest)
    assert 95 <= found.total < 100
    assert not in_each_lab or min(found.labs.values()) >= 95


@pytest.mark.parametrize(
    ("rule", "counts", "left"),
    [
        ("wrong_try = 15", [7], 85),
        ("wrong_try = 15", [7, 8], 10),
        ("wrong_try = 15", [7, 8, 9], 0),
        ("wrong_try = 15", [7, 7, "seven", ""], 85),
        ("wrong_try = 20\nfurther_try = 20", [7, 8, 7, 9], 40),
        ("wrong_try = 0\nfurther_try = 50", [7, 8], 50),
        ((STORED / "weights-1.toml").read_text(encoding="utf-8"), [7, 8, 9], 100),
        ("", [7, 8, 9], 100),
    ],
    ids=range(8),
)
def test_the_rule_is_that_of_the_file(rule, counts, left):
    student = Student(PLAN)
    miscount(student, *counts)
    student.do("lab1", until="counts")
    assert layers_mark(student, read_weights(rule)) == left


@pytest.mark.parametrize("rule", ["wrong_try = 101", "wrong_try = -1", "further_try = 'much'"])
def test_a_cost_is_a_percentage(rule):
    with pytest.raises(InputError, match=rule.split()[0]):
        read_weights(rule)


def test_the_rule_is_worded_from_the_weights():
    said = tries_rule(read_weights("wrong_try = 12.5\nfurther_try = 40"))
    assert "costs 12.5 %" in said
    assert "further one 40 %" in said
    assert "cost nothing" in tries_rule(read_weights())


def test_practice_is_free():
    student = Student(variant(assignment=False))
    miscount(student, 7, 8, 9)
    student.do("lab1")
    assert scored(student).labs["lab1"] == 100


def test_neither_the_cap_nor_changing_an_answer_erases_a_try():
    student = Student(PLAN)
    miscount(student, *range(10, MOST_TRIES + 20))
    student.do("lab1", until="counts")
    student.work = actions.reopen(student.progress("lab1"), outcome(student, "lab1", "layers"))
    student.do("lab1", until="counts")
    student.work = read_work(student.work.to_json())
    assert scored(student).wrong_tries == MOST_TRIES + 10


def test_in_a_walk_right_moves_are_free_and_undo_keeps_the_wrong_ones():
    student = Student(PLAN)
    walk = next(
        found.task
        for found in student.progress("lab2").outcomes
        if found.task.step == "loop" and len(found.task.chain.names) > 1
    )
    student.do("lab2", until=walk.id)
    first = walk.chain.names[0]
    student.answer("lab2", walked="", next=first)
    assert scored(student).wrong_tries == 0
    student.answer("lab2", walked=first, next=walk.closing.name)
    student.work = actions.undo(student.progress("lab2"))
    assert student.progress("lab2").current.last == {}
    student.do("lab2")
    assert scored(student).wrong_tries == 1


def kept_slip():
    """Limits that are 1 mm off, and all of lab 3 worked rightly from them."""
    student = Student(PLAN)
    student.do("lab1")
    student.do("lab2")
    task = next(found.task for found in student.progress("lab3").outcomes if found.task.step == "limits")
    student.do("lab3", until=task.id)
    student.answer("lab3", **{name: to_decimal(value) + 1 for name, value in task.key().items()})
    student.keep("lab3")
    assert any(verdict.code == "carried" for verdict in student.do("lab3"))
    return student, task


def without_logs(work):
    for lab, records in work.answers.items():
        for id in records:
            work = work.with_record(lab, id, wrong=None)
    return work


@pytest.mark.parametrize("saved_as", [lambda work: work, without_logs])
def test_a_mended_slip_costs_once(saved_as):
    student, task = kept_slip()
    student.work = saved_as(student.work)
    student.work = actions.reopen(student.progress("lab3"), outcome(student, "lab3", task.id))
    student.answer("lab3", **task.key())
    stale = student.progress("lab3").current
    assert not student.answer("lab3", **stale.last).earns_credit
    student.do("lab3")
    assert scored(student).wrong_tries == 1


def test_work_saved_without_a_log_is_charged_by_its_tries():
    student = Student(PLAN)
    miscount(student, 7)
    student.do("lab1", until="counts")
    student.work = without_logs(student.work)
    assert layers_mark(student) == 85


def two_copies():
    """One that searched for the layers, and an older download in which they were then simply entered."""
    searched, clean = Student(PLAN), Student(PLAN)
    miscount(searched, 7)
    clean.do("lab1")
    return searched, clean


def test_a_try_in_any_handed_in_file_counts_once():
    searched, clean = two_copies()
    found = combined([scored(clean), scored(searched), scored(searched)], WEIGHTS)
    assert found.wrong_tries == 1
    assert found.labs["lab1"] == Decimal("97.8")  # 15 % of a step that is 15 % of the lab


def test_an_older_download_takes_on_the_tries_of_the_copies_in_the_browser():
    searched, clean = two_copies()
    other = msgspec.structs.replace(searched.work, variant="another").to_json()
    assert with_tries_of(clean.work, [other, "{damaged"], LABS.values()) is clean.work
    copies = [searched.work.to_json()]
    clean.work = with_tries_of(clean.work, copies, LABS.values())
    assert layers_mark(clean) == 85
    assert with_tries_of(clean.work, copies, LABS.values()) is clean.work


def marked_class():
    """Ann keeps a slip in lab 3. Bob miscounts once with two hints, and does lab 1 alone."""
    ann, task = kept_slip()
    bob = Student(PLAN)
    for _ in range(2):
        bob.work = actions.hint(bob.progress("lab1"), bob.progress("lab1").current)
    miscount(bob, 7)
    bob.do("lab1")
    marks = {
        name: Mark(
            Assignment(
                id=f"id-{name}", code=student.work.variant, plan=PLAN, person=Person(key=name, name=name)
            ),
            Submission("work.json", student.work),
            scored(student),
        )
        for name, student in (("Ann", ann), ("Bob", bob))
    }
    return Gradebook(None, PRACTICALS, marks, []), task


def test_the_summary_has_names_averages_tries_hints_and_words():
    book, _task = marked_class()
    ann, bob, average = class_table(book).rows
    assert bob == ["Bob", Decimal("97.8"), 0, 0, Decimal("32.6"), 1, Decimal("0.7"), 2]
    assert average[:3] == ["Class average", Decimal("98.9"), 50]
    assert (ann[0], average[-3], average[-1]) == ("Ann", 1, 1)
    assert kinds_table(book).rows[0] == ["Lab 1: Counting the layers", Decimal("92.5"), 1, 2]
    assert ["Layers miscounted", 1, 1, "Lab 1"] in mistakes_table(book).rows
    assert all(lab.step_names.keys() == lab.weights.keys() for lab in LABS.values())


def test_feedback_gives_the_right_value_and_the_cost_of_tries():
    book, task = marked_class()
    limits, size = feedback_sheet(book.marks["Ann"]).sections[-1].blocks[-1].rows[:2]
    right = task.solution[task.unknown.name]
    theirs = {name: str(to_decimal(value) + 1) for name, value in task.key().items()}
    assert limits[1:5] == [task.in_words(theirs), task.in_words(task.key()), 1, 0]
    assert parse_size(size[2]).max == right.max != parse_size(size[1]).max
    assert "They cost 0.7 out of 100" in short_feedback(book.marks["Bob"])
