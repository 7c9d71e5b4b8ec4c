import base64
import io
import re
import statistics
from functools import cache
from xml.etree import ElementTree

import openpyxl
import pytest

import dimchain
import places
from dimchain import InputError
from dimchain.model.links import Role
from dimcourse.lessons.labs import LABS
from dimcourse.teacher.moodle import cloze_question, moodle_xml
from dimcourse.teacher.roster import Person, numbered, read_roster
from dimcourse.teacher.sets import Assignment, VariantSet, with_people
from dimcourse.tutor.progress import Progress
from dimcourse.tutor.study import Study
from dimcourse.tutor.work import Work
from dimcourse.variants.codes import Level, new_code, read_code
from dimcourse.variants.generator import plan_for
from plans import edited

GOLDEN = places.STORED / "variants-1"


@cache
def class_of_30(level):
    return with_people(VariantSet(seed="autumn", level=level), numbered(30))


@pytest.mark.parametrize(
    ("level", "least", "most"), [(Level.easy, 6, 8), (Level.normal, 10, 12), (Level.hard, 14, 16)]
)
def test_a_set_is_fair_and_believable(level, least, most):
    plans = [dimchain.loads(item.plan) for item in class_of_30(level).assignments]
    solutions = list(map(dimchain.solve, plans))
    for extra in (0, 1):  # without and with the closing links
        work = [sum(len(step.chain.terms) + extra for step in solution.steps) for solution in solutions]
        assert all(abs(links / statistics.median(work) - 1) <= 0.2 for links in work)
    schemes = {
        frozenset((link.role, frozenset(link.between)) for link in solution.scheme.links)
        for solution in solutions
    }
    assert len(schemes) == 30
    assert len({plan.title for plan in plans}) >= 3 and len({plan.blank.name for plan in plans}) >= 2

    for plan, solution in zip(plans, solutions, strict=True):
        assert solution.ok and solution.by_hand and least <= len(solution.steps) <= most
        assert any(len(solution.step(size.name).chain.terms) > 1 for size in plan.design)
        assert all(cut.size is None for cut in plan.cuts)
        looks = {face.id: face.looks for face in plan.faces}
        for face in looks:  # each cut on a face takes less than the one before
            layers = [cut.zmin for cut in plan.cuts if cut.face == face and cut.zmin]
            assert layers == sorted(set(layers), reverse=True)
        for operation in plan.operations:  # it rests on the other side, or measures from what it has just cut
            first, *later = operation.cuts
            assert looks[first.datum] != looks[first.face]
            assert all(cut.datum in (first.datum, first.face) for cut in later)
        assert all(solution[link.name].nominal * 2 % 1 == 0 for link in solution.scheme.with_role(Role.BLANK))


@pytest.mark.parametrize("level", Level)
def test_a_key_passes_its_own_marker(level):
    for item in class_of_30(level).assignments[:10]:
        study = Study(dimchain.loads(item.plan))
        tasks = (
            outcome.task for lab in LABS.values() for outcome in Progress(lab, study, Work(plan="")).outcomes
        )
        assert {task.judge(task.key()).code for task in tasks} == {"right"}


@pytest.mark.parametrize("path", sorted(GOLDEN.glob("*.toml")), ids=lambda path: path.stem)
def test_an_issued_code_gives_the_same_plan_for_ever(path):
    assert plan_for(read_code(path.stem)) == dimchain.load(path)


def test_a_seed_gives_the_same_codes_for_ever():
    codes = [item.code for level in Level for item in class_of_30(level).assignments]
    assert codes == (GOLDEN / "codes.txt").read_text().split()


def test_a_late_student_changes_nobody():
    names = [Person(f"p{number}@example.org", f"Student {number}") for number in range(7)]
    before = with_people(VariantSet(seed="s"), names[:3] + names[4:])
    for after in (with_people(before, names), with_people(VariantSet(seed="s"), names)):
        assert set(before.assignments) < set(after.assignments) and len(after.assignments) == 7


def test_a_code_forgives_its_typing_and_catches_a_slip():
    code = new_code(Level.easy, True, "x")
    text = str(code)
    assert read_code(f" {text.lower().replace('-', ' – ').replace('0', 'O').replace('a', 'а')} ") == code
    for place in (0, 1, 2, *range(4, 11)):
        with pytest.raises(InputError):
            read_code(text[:place] + ("7" if text[place] != "7" else "8") + text[place + 1 :])


@pytest.mark.parametrize("name", ["gear-shaft", "flanged-sleeve", "slotted-shaft"])
def test_numeric_variants_of_a_teachers_plan(name):
    own = dimchain.load(name)
    made = with_people(VariantSet(seed="s", own_plan=dimchain.example_text(name)), numbered(12))
    plans = [dimchain.loads(item.plan) for item in made.assignments]
    assert len({plan.design for plan in plans}) == 12
    for plan in plans:
        assert dimchain.solve(plan).ok
        assert [size.size.tolerance for size in plan.design] == [size.size.tolerance for size in own.design]
    with pytest.raises(InputError, match="own part"):
        plan_for(read_code(made.assignments[0].code))


def test_a_plan_that_fails_gives_no_variants():
    with pytest.raises(InputError, match="K1 cannot be held"):
        with_people(VariantSet(seed="s", own_plan=dimchain.example_text("connecting-rod")), numbered(1))


def test_moodles_gaps_take_a_point_in_ukrainian_too():
    text = edited("stepped-shaft", ("Stepped shaft", "{1:SA:=x} <b>"))
    item = Assignment("01", Person("01"), "1TA-0000000", text)
    with dimchain.language("uk"):
        quiz = ElementTree.fromstring(
            moodle_xml(
                VariantSet(seed="s", assignments=(item,)), [cloze_question(item, Study(dimchain.loads(text)))]
            )
        )
    assert [question.get("type") for question in quiz] == ["category", "cloze"]
    body, *images = quiz[1].find("questiontext")
    keys = re.findall(r"\{1:NUMERICAL:=([\d.]+):[\d.]+\}", body.text)
    assert keys == [
        "2",
        "2",
        "3",
        "1",
        "5",
        "188.4",
        "189.2",
        "187.3",
        "187.9",
        "1.9",
        "186.955",
        "187.045",
        "0.945",
        "74.975",
        "75.025",
    ]
    assert body.text.count("{") == len(keys) and "<b>" not in body.text
    assert re.findall(r"@@PLUGINFILE@@/([\w.]+)", body.text) == [image.get("name") for image in images]
    assert all(base64.b64decode(image.text).startswith(b"\x89PNG") for image in images)


MOODLE = '"First name","Last name","Email address",Groups\nСтудент,Перший,s1@example.org,М-1\nСтудент,Перший,s2@example.org,М-2\n'
UKRAINIAN = "Ім’я;Прізвище;Електронна пошта;Групи\r\nСтудент ;Перший;s1@example.org;М-1\r\n;;;\r\nСтудент;Перший;s2@example.org;М-2"


def as_workbook(text):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in [["Список групи"], [], *(line.split(";") for line in text.splitlines())]:
        book.active.append(row)
    book.save(output)
    return output.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        MOODLE.encode("utf-8-sig"),
        MOODLE.replace(",", "\t").encode("utf-16"),
        UKRAINIAN.encode("cp1251"),
        f"sep=;\n{UKRAINIAN.upper().split(chr(13))[0]}\n{UKRAINIAN.split(chr(10), 1)[1]}".encode(),
        as_workbook(UKRAINIAN),
    ],
    ids=range(5),
)
def test_a_class_list_as_teachers_have_it(content):
    assert read_roster(content) == [
        Person(f"s{n}@example.org", "Студент Перший", f"s{n}@example.org", group=f"М-{n}") for n in (1, 2)
    ]


def test_one_name_a_line_keeps_namesakes_apart():
    people = read_roster(b"1. Learner One\n\n2) One, Learner\nStudent Two <two@example.org>\n")
    assert [person.name.replace(",", "") for person in people] == [
        "Learner One",
        "One Learner",
        "Student Two",
    ]
    assert len({person.key for person in people}) == 3 and people[2].email == "two@example.org"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "from 1 to 1000"),
        ("A b\n" * 1001, "1001"),
        (MOODLE.replace("s2", "S1"), "A3.*twice"),
        ("name,email\nA b,nowhere", "A2.*e-mail"),
    ],
    ids=range(4),
)
def test_an_unusable_class_list(text, said):
    with pytest.raises(InputError, match=said):
        read_roster(text.encode())


@pytest.mark.parametrize(
    "text",
    [
        "Список групи М-112;;\n№ з/п;Прізвище, ім’я та по батькові;№ залікової книжки\n1;Студент Перший;2301",
        "No.,Name of student,Group name\n1,Студент Перший,A",
        "П.І.Б. здобувача освіти\nСтудент Перший",
    ],
)
def test_a_heading_is_known_by_its_words(text):
    assert [person.name for person in read_roster(text.encode())] == ["Студент Перший"]


def test_each_group_may_have_a_sheet():
    book, output = openpyxl.Workbook(), io.BytesIO()
    for title, names in (("M-1", "AB"), ("M-2", "CDA"), ("Attendance", "ABC")):
        sheet = book.create_sheet(title)
        for cell in ("Name", *(f"Learner {letter}" for letter in names)):
            sheet.append([cell])
    book.save(output)
    assert "".join(person.name[-1] for person in read_roster(output.getvalue())) == "ABCDA"


def test_a_list_of_names_alone_adds_only_the_new_ones():
    issued = with_people(
        VariantSet(seed="s", level=Level.easy), read_roster(b"name,email\nLearner One,1@example.org")
    )
    later = with_people(issued, read_roster(b"One Learner\nLearner Two"))
    assert [item.person.name for item in later.assignments] == ["Learner One", "Learner Two"]


def test_two_parts_under_one_seed_share_no_code():
    sets = (
        VariantSet(seed="s", own_plan=dimchain.example_text(name)) for name in ("gear-shaft", "stepped-shaft")
    )
    assert len({with_people(variants, numbered(1)).assignments[0].code for variants in sets}) == 2
