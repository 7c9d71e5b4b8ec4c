"""Files as each format version wrote them. They are never regenerated: they must keep opening as they are."""

import json
from pathlib import Path

import pytest

import dimchain
from dimcourse.lessons.labs import LABS
from dimcourse.teacher.marking import grade
from dimcourse.teacher.sets import read_set
from dimcourse.teacher.submissions import from_file
from dimcourse.teacher.weights import read_weights
from dimcourse.tutor.actions import open_file
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.study import study_of

STORED = Path(__file__).parent / "stored"
# Simulated students' work in every lab, with the marks and the credited steps that it got when it was saved.
MARKED = STORED / "marked-work-1"
MARKS = json.loads((MARKED / "marks.json").read_bytes())


def test_finished_work_of_format_1_still_earns_full_marks():
    variants = read_set((STORED / "set-1.json").read_bytes())
    book = grade(variants, from_file("work-1.json", (STORED / "work-1.json").read_bytes()), read_weights())
    assert book.remarks == []
    assert {mark for found in book.marks.values() for mark in found.labs.values()} == {100}


@pytest.mark.parametrize("name", MARKS)
def test_handed_in_work_keeps_its_marks(name):
    variants = read_set((MARKED / f"{name.partition('-')[0]}-set.json").read_bytes())
    book = grade(variants, from_file(name, (MARKED / name).read_bytes()), read_weights())
    (mark,) = book.marks.values()
    assert book.remarks == []
    assert {lab: float(value) for lab, value in mark.labs.items()} == MARKS[name]["labs"]
    assert float(mark.total) == MARKS[name]["total"]


@pytest.mark.parametrize("name", MARKS)
def test_saved_work_goes_on_where_it_stopped(name):
    work = open_file((MARKED / name).read_bytes())
    for lab, credited in MARKS[name]["credited"].items():
        progress = Progress(LABS[lab], study_of(work.plan), work)
        earned = [outcome.task.id for outcome in progress.outcomes if outcome.state in ("right", "carried")]
        assert earned == credited.split()
        assert progress.current is None or "half-done" in name, lab


@pytest.mark.parametrize("name", dimchain.example_names())
def test_a_written_file_reads_back_the_same(name):
    source = dimchain.load(name)
    assert dimchain.loads(dimchain.dumps(source)) == source
