"""The SCORM package's contents, its variants, and the joining of two copies of a work."""

import json
import subprocess
from importlib.resources import files
from xml.etree import ElementTree

import msgspec
import pytest

from command import dimchain
from dimchain.files import example_text
from dimcourse.hosts.site.packages import node
from dimcourse.hosts.site.scorm.package import package_files, terms_of
from dimcourse.hosts.site.scorm.scored import SLOT, respond
from dimcourse.screens.exercise.screen import Exercise
from dimcourse.screens.screen import Request
from dimcourse.teacher.people import Person
from dimcourse.teacher.sets import VariantSet, with_people
from dimcourse.teacher.weights import new_weights, read_weights
from dimcourse.tutor.study import plan_of
from dimcourse.tutor.work import Work
from dimcourse.variants.codes import Level
from students import Student

PAGE = b'<title>x</title><script id="dc-page"></script><script src="offline.js" defer></script>'
SITE = {"index.html": PAGE, "python/typst-0.bin": b"", "sw.js": b"", "python/worker.js": b""}
EASY = VariantSet(seed="walnut season", level=Level.easy)


def in_node(expression):
    script = (files("dimcourse.hosts.site.scorm") / "copies.js").read_text(encoding="utf-8")
    program = f"{script}\nconsole.log(JSON.stringify({expression}));"
    done = subprocess.run(
        [node(), "--input-type=module"], input=program.encode(), capture_output=True, check=True
    )
    return json.loads(done.stdout)


def test_the_manifest_lists_the_package_and_names_its_launcher():
    package = package_files(SITE, terms_of(EASY, new_weights()))
    manifest = ElementTree.fromstring(package["imsmanifest.xml"])
    assert manifest.findtext("{*}metadata/{*}schemaversion") == "1.2"
    assert manifest.find("{*}resources/{*}resource").get("href") == "scorm.html"
    listed = {file.get("href") for file in manifest.iterfind(".//{*}file")}
    assert listed == set(package) - {"imsmanifest.xml"} == {"index.html", "python/worker.js", "scorm.html"}
    assert b"offline.js" not in package["index.html"]


def test_the_package_holds_nothing_of_the_class():
    plan = f"# ask Hnatiuk\n{example_text('stepped-shaft')}"
    person = Person(key="lesia@example.org", name="Lesia Kosach", email="lesia@example.org")
    issued = with_people(VariantSet(seed="walnut season", own_plan=plan), [person])
    everything = b"".join(package_files(SITE, terms_of(issued, new_weights())).values()).decode()
    for secret in ("walnut", "Kosach", "example.org", "Hnatiuk", issued.assignments[0].code):
        assert secret not in everything


def test_a_variant_follows_from_the_set_and_the_student_alone():
    terms = terms_of(EASY, new_weights())
    later = terms_of(with_people(EASY, [Person(key="1")]), read_weights("wrong_try = 50"))
    other = terms_of(VariantSet(seed="another", level=Level.easy, generator=2), new_weights())
    assert terms.code_of("ivan") == later.code_of("ivan") != terms.code_of("olha")
    assert str(terms.code_of("ivan")).startswith("1EA-")
    assert str(other.code_of("ivan")).startswith("2EA-")
    assert other.code_of("ivan").chance != terms.code_of("ivan").chance


def test_an_own_plan_gives_other_sizes_and_the_sets_weights_count():
    weights = read_weights("[lab1]\nweight = 3\n[lab2]\nweight = 1\n[lab3]\nweight = 0")
    terms = terms_of(VariantSet(seed="x", own_plan=example_text("stepped-shaft")), weights)
    ivan, olha = (plan_of(terms.plan_of(name)) for name in ("ivan", "olha"))
    assert ivan.design != olha.design
    assert ivan.variant.assignment
    student = Student(terms.plan_of("ivan"))
    enrolment = json.loads(msgspec.json.encode({"terms": terms, "student": "ivan"}))
    for lab, standing in (("lab1", [75, False]), ("lab2", [100, True])):
        student.do(lab)
        state = Work(plan="", answers=student.work.answers).to_json()
        reply = respond(enrolment, Exercise("lab1"), Request("show", state=state, context={"slot": SLOT}))
        assert list(reply.about["standing"].values()) == standing


A, B, RIGHT = {"x": "1"}, {"x": "2"}, {"x": "3"}


@pytest.mark.parametrize(
    ("older", "newer", "joined"),
    [
        ({"tries": [A]}, {"tries": [A, RIGHT]}, {"tries": [A, RIGHT]}),
        ({"tries": [A, RIGHT]}, {"tries": [A], "kept": True}, {"tries": [A, RIGHT]}),
        ({"tries": [RIGHT]}, {"tries": [RIGHT], "undone": True}, {"tries": [RIGHT], "undone": True}),
        ({"tries": [RIGHT], "undone": True}, {"tries": [RIGHT]}, {"tries": [RIGHT]}),
        (
            {"hints": 2, "wrong": [A]},
            {"tries": [RIGHT], "wrong": []},
            {"tries": [RIGHT], "hints": 2, "wrong": [A]},
        ),
        (
            {"tries": [A], "wrong": [A]},
            {"tries": [B, RIGHT], "wrong": [B]},
            {"tries": [A, B, RIGHT], "wrong": [B, A]},
        ),
    ],
)
def test_joined_copies_lose_nothing_and_joining_again_adds_nothing(older, newer, joined):
    one, two = (
        json.dumps({"turn": turn, "answers": {"lab": {"step": record}}})
        for turn, record in enumerate((older, newer))
    )
    both = f"merged({one}, {two})"
    found = in_node(f"[{both}, merged({two}, {one}), merged({both}, {one}), merged({both}, {two})]")
    assert [copy["answers"]["lab"]["step"] for copy in found] == [joined] * 4


def test_three_hard_labs_fit_the_standards_room_and_come_back():
    student = Student(terms_of(VariantSet(seed="x", level=Level.hard), new_weights()).plan_of("ivan"))
    for lab in ("lab1", "lab2", "lab3"):
        student.do(lab)
    copy = {"turn": 7, "answers": json.loads(student.work.to_json())["answers"]}
    text = in_node(f"await packed({json.dumps(copy | {'series': 'abc'})})")
    assert len(text) <= 4096
    tried = [[text, "abc"], [text, "other"], [text[:-40], "abc"], ["1.abc.1.?", "abc"]]
    assert in_node(f"await Promise.all({json.dumps(tried)}.map((pair) => unpacked(...pair)))") == [
        copy,
        None,
        None,
        None,
    ]


def test_a_set_needs_the_flag_and_must_exist(tmp_path):
    assert "--scorm" in dimchain("site", tmp_path / "out", "--set", tmp_path, status=2).stderr
    assert "set.json" in dimchain("site", tmp_path / "out", "--scorm", "--set", tmp_path, status=2).stderr
    assert not (tmp_path / "out").exists()
