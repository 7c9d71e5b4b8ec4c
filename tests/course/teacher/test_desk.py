"""The teacher's page, with no browser."""

import json
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from dimchain import InputError
from dimcourse.filenames import zipped
from dimcourse.screens.screen import Request, Upload
from dimcourse.screens.teacher.screen import TeacherDesk
from dimcourse.teacher.sets import read_set
from students import Student

TESTS = Path(__file__).parents[2]
LINES = (TESTS / "samples/moodle/grading-worksheet.csv").read_bytes().splitlines(keepends=True)
WORKSHEET = b"".join(LINES[:2]).replace(b"100.00", b"12.00")


def test_a_worksheet_goes_in_and_comes_back_filled():
    form = {"seed": "s", "level": "easy", "cost": "12,5", "address": "https://example.org/"}
    made = TeacherDesk().respond(Request("make", form=form, files=[Upload("roster", "w.csv", WORKSHEET)]))
    archive, variants = ZipFile(BytesIO(made.download[1])), read_set(made.state.encode())
    assert "teacher/moodle-tasks.zip" in archive.namelist() and "moodle-tasks.zip" in made.html
    assert b"wrong_try = 12.5" in archive.read("teacher/weights.toml")
    assert (variants.generator, variants.address) == (2, "https://example.org/")

    task = [Upload("plan", "task.toml", variants.assignments[0].plan.encode())]
    with pytest.raises(InputError, match="student's assignment"):
        TeacherDesk().respond(Request("make", form=form | {"names": "1"}, files=task))

    student = Student(variants.assignments[0].plan)
    student.do("lab1")
    work = zipped([("Олександр Коваленко_1_assignsubmission_file/w.json", student.work.to_json().encode())])
    files = [Upload("work", "in.zip", work), Upload("worksheet", "w.csv", WORKSHEET)]

    def marked(files, **form):
        reply = TeacherDesk().respond(Request("grade", form=form, state=made.state, files=files))
        return ZipFile(BytesIO(reply.download[1]))

    results = marked(files)
    assert b",4.0,12.00," in results.read("marks.csv") and "marks-feedback.zip" in results.namelist()
    assert b",60.0,0.0,0.0,19.98," in marked(files[:1], out_of="60,0").read("marks.csv")
    with pytest.raises(InputError, match="Choose Moodle's zip"):
        marked(files[1:])


def test_an_older_set_keeps_its_generator_and_its_free_tries():
    stored = (TESTS / "stored/set-1.json").read_bytes()
    opened = TeacherDesk().respond(Request("open", files=[Upload("", "set.json", stored)]))
    assert 'name="wrong_try" inputmode="decimal" value="0"' in opened.html
    form = {"names": "Late Learner", "generator": "2", "cost": "35"}
    added = TeacherDesk().respond(Request("add", form=form, state=opened.state))
    codes = [item["code"] for item in json.loads(added.state)["assignments"]]
    assert codes[:-1] == [item["code"] for item in json.loads(stored)["assignments"]]
    assert codes[-1].startswith("1") and read_set(added.download[1]).wrong_try == 0


def test_a_zip_brings_the_costs_of_its_own_weights():
    stored = (TESTS / "stored/set-1.json").read_bytes()
    files = [("teacher/set.json", stored), ("teacher/weights.toml", b"wrong_try = 10\nfurther_try = 20")]
    html = TeacherDesk().respond(Request("open", files=[Upload("", "set.zip", zipped(files))])).html
    assert 'name="wrong_try" inputmode="decimal" value="10"' in html
    assert 'name="further_try" inputmode="decimal" value="20"' in html
