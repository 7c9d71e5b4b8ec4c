"""The pages that show solutions decline an assignment, and offer a practice variant."""

import json
import re

import pytest

from dimchain.files import read_tables
from dimchain.files.sheets.flat import rows_from_tables
from dimchain.files.writing import dumps
from dimcourse.reports.plan_files import FILE_FORMATS, file_bytes
from dimcourse.screens.exercise.screen import Exercise
from dimcourse.screens.explorer.screen import Explorer
from dimcourse.screens.screen import Request, Upload
from dimcourse.screens.workbench.screen import Workbench
from dimcourse.tutor.work import Work
from dimcourse.variants.codes import Level, new_code
from dimcourse.variants.generator import plan_for

ASSIGNMENT, PRACTICE = (dumps(plan_for(new_code(Level.easy, mode, 1))) for mode in (True, False))


def offer(reply):
    found = re.search(r'data-action="practice" data-value="(\w+)"', reply.html or "")
    return found and found[1]


def upload(text, suffix):
    content = (
        Work(plan=text).to_json().encode() if suffix == ".json" else file_bytes(read_tables(text), suffix)
    )
    return Workbench().respond(Request("upload", files=[Upload("", f"mine{suffix}", content)]))


@pytest.mark.parametrize("suffix", [*FILE_FORMATS, ".json"])
def test_the_workbench_opens_practice_and_no_assignment(suffix):
    reply = upload(ASSIGNMENT, suffix)
    assert offer(reply) == "easy" and "rows" not in reply.about
    assert upload(PRACTICE, suffix).about["rows"]


def test_a_stored_draft_of_an_assignment_is_not_solved_and_still_downloads():
    rows = [row for row in rows_from_tables(read_tables(ASSIGNMENT)) if row["row"] not in ("format", "kind")]
    bench, state = Workbench(), json.dumps(rows)
    for request in (Request("show", state=state), Request("save", ".pdf", state=state)):
        reply = bench.respond(request)
        assert offer(reply) == "easy"
        assert not (reply.figures or reply.download or reply.about["below"] or "rows" in reply.about)
    saved = bench.respond(Request("save", ".toml", state=state)).download[1]
    assert read_tables(saved) == read_tables(ASSIGNMENT)


def test_the_workbench_solves_the_variant_that_it_offers():
    rows = Workbench().respond(Request("practice", "easy")).about["rows"]
    assert next(row for row in rows if row["row"] == "variant")["name"].startswith("2EP-")
    assert Workbench().respond(Request("show", state=json.dumps(rows))).about["below"]


def test_the_explorer_declines_an_assignment_and_plays_practice():
    explorer, state = Explorer(), Work(plan=ASSIGNMENT).to_json()
    reply = explorer.respond(Request("part", form={"part": "own"}, state=state))
    assert offer(reply) == "easy" and not reply.about
    reply = explorer.respond(Request("practice", "easy", state=state))
    code = re.search(r'value="(2EP-\w+)" selected', reply.html)[1]
    assert explorer.respond(Request("shuffle", form={"part": code}, state=state)).about["programme"]
    own = Request("part", form={"part": "own"}, state=Work(plan=PRACTICE).to_json())
    assert explorer.respond(own).about["programme"]


def test_a_new_variant_is_of_the_second_generator():
    reply = Exercise("lab1").respond(Request("new", form={"level": "easy"}))
    assert json.loads(reply.state)["variant"].startswith("2EP-")
