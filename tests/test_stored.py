"""Files as each format version wrote them. They are never regenerated: they must keep opening as they are."""

from pathlib import Path

import pytest

import dimchain
from dimcourse.teaching.marking import grade
from dimcourse.teaching.sets import read_set
from dimcourse.teaching.submissions import from_file
from dimcourse.teaching.weights import read_weights

STORED = Path(__file__).parent / "stored"


def test_finished_work_of_format_1_still_earns_full_marks():
    variants = read_set((STORED / "set-1.json").read_bytes())
    book = grade(variants, from_file("work-1.json", (STORED / "work-1.json").read_bytes()), read_weights())
    assert book.remarks == []
    assert {mark for found in book.marks.values() for mark in found.labs.values()} == {100}


@pytest.mark.parametrize("name", dimchain.example_names())
def test_a_written_file_reads_back_the_same(name):
    source = dimchain.load(name)
    assert dimchain.loads(dimchain.dumps(source)) == source
