"""The teacher's two commands, as whole processes."""

import json
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import Figure, seconds

from command import dimchain
from dimcourse.filenames import zipped
from dimcourse.teacher.roster import numbered
from dimcourse.teacher.sets import VariantSet, with_people
from students import Student


def figures() -> Iterator[Figure]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        making = seconds(
            lambda: dimchain("variants", "--count", 30, "--seed", "bench", "-o", "set", cwd=folder)
        )
        yield Figure("30 variants, with task sheets and keys", making, "s", 30)

        issued = with_people(VariantSet(seed="bench"), numbered(300))
        (folder / "set.json").write_bytes(issued.to_json())
        works = [(f"{item.id}.json", _finished(item.plan)) for item in issued.assignments]
        (folder / "in.zip").write_bytes(zipped(works))

        def grade() -> None:
            done = dimchain("grade", "in.zip", "--set", "set.json", "-o", "marks.xlsx", "--json", cwd=folder)
            assert [mark["total"] for mark in json.loads(done.stdout)["marks"].values()] == [100] * 300

        yield Figure("marking 300 finished works, each on its own variant", seconds(grade), "s", 15)


def _finished(plan: str) -> bytes:
    student = Student(plan)
    for lab in ("lab1", "lab2", "lab3"):
        student.do(lab)
    return student.work.to_json().encode()
