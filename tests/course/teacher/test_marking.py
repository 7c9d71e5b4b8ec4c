import csv
import json
import zipfile

import msgspec
import openpyxl
import pypdf
import pytest

import dimchain
from command import dimchain as run
from dimchain.files.archives import open_archive
from dimcourse.filenames import zipped
from dimcourse.teacher.marking import grade
from dimcourse.teacher.roster import read_roster
from dimcourse.teacher.sets import VariantSet, read_set, with_people
from dimcourse.teacher.submissions import Submission
from dimcourse.teacher.weights import read_weights
from dimcourse.tutor.work import Student as Identity
from dimcourse.variants.codes import Level
from students import Student

NAMES = ["Perfect One", "Slip Two", "Blank Three", "Tamper Four", "Copy Five", "=Absent() Six"]


def finished(plan):
    student = Student(plan)
    for lab in ("lab1", "lab2", "lab3"):
        student.do(lab)
    return student.work


def with_an_early_slip(plan):
    student = Student(plan)
    student.do("lab1")
    student.do("lab2")
    first = next(
        outcome.task for outcome in student.progress("lab3").outcomes if outcome.task.step == "limits"
    )
    student.do("lab3", until=first.id)
    student.answer("lab3", **{limit: round(float(value) + 0.2, 4) for limit, value in first.key().items()})
    student.keep("lab3")
    assert "carried" in {verdict.code for verdict in student.do("lab3")}
    return student.work


def test_from_a_class_list_to_the_marks(tmp_path):
    roster = "Full name,Email address\n" + "".join(
        f"{name},s{index}@example.org\n" for index, name in enumerate(NAMES)
    )
    (tmp_path / "class.csv").write_text(roster)
    make = ("variants", "--roster", "class.csv", "--seed", "s", "--level", "easy", "-o", "set")
    run(*make, cwd=tmp_path)
    assert "already" in run(*make, cwd=tmp_path, status=2).stderr
    issued = read_set((tmp_path / "set/teacher/set.json").read_bytes()).assignments
    assert sorted(path.name for path in (tmp_path / "set/students").iterdir()) == sorted(
        item.id + end for item in issued for end in (".pdf", ".toml")
    )
    plans = [(tmp_path / f"set/students/{item.id}.toml").read_text(encoding="utf-8") for item in issued]
    blank_size = str(dimchain.solve(dimchain.loads(plans[0]))["B1"].nominal.normalize())
    sheet, key = (
        " ".join(
            page.extract_text()
            for page in pypdf.PdfReader(tmp_path / f"set/{folder}/{issued[0].id}.pdf").pages
        )
        for folder in ("students", "teacher/keys")
    )
    assert blank_size in key and blank_size not in sheet + plans[0]

    perfect = finished(plans[0])
    easier = json.loads(finished(dimchain.example_text("stepped-shaft")).to_json())
    tampered = easier | {
        "variant": issued[3].code,
        "score": 100,
        "answers": {"lab3": easier["answers"]["lab3"]},
    }
    files = {
        "Perfect One_11_assignsubmission_file/work.json": perfect.to_json(),
        "Perfect One_11_assignsubmission_file/draft.json": Student(plans[0]).work.to_json(),
        "Perfect One_11_assignsubmission_file/report.pdf": "%PDF-1.7 \0",
        "Participant_12_assignsubmission_file_w.json": with_an_early_slip(plans[1]).to_json(),
        "../../Blank Three_13_assignsubmission_file/w.json": Student(plans[2]).work.to_json(),
        "Tamper Four_14_assignsubmission_file/w.json": json.dumps(tampered),
        "Copy Five_15_assignsubmission_file/w.json": msgspec.json.encode(
            msgspec.structs.replace(perfect, student=Identity("Perfect One"))
        ).decode(),
        "Copy Five_15_assignsubmission_file/cut.json": perfect.to_json()[:500],
    }
    (tmp_path / "in.zip").write_bytes(zipped((name, text.encode()) for name, text in files.items()))
    result = json.loads(
        run("grade", "in.zip", "--set", "set", "-o", "marks.csv", "--json", cwd=tmp_path).stdout
    )
    assert sorted(problem["code"] for problem in result["problems"]) == [
        "duplicate",
        "missing",
        "missing",
        "other-variant",
        "plan-changed",
        "unreadable",
        "unreadable",
    ]

    rows = list(csv.DictReader((tmp_path / "marks.csv").read_text(encoding="utf-8-sig").splitlines()))
    lost = 35 / len(dimchain.solve(dimchain.loads(plans[1])).steps)  # one of the steps that share 35 points
    assert [row["Email address"] for row in rows] == [f"s{index}@example.org" for index in range(4)]
    assert [row["Lab 3"] for row in rows] == ["100.0", f"{100 - lost:.1f}", "0.0", "0.0"]
    assert [row["Total"] for row in rows] == ["100.0", f"{100 - lost / 3:.1f}", "0.0", "0.0"]
    assert "wrong place" in rows[1]["Feedback"]
    assert "wrong place" in (tmp_path / f"marks-feedback/{issued[1].id}.html").read_text(encoding="utf-8")
    assert "Other slips of arithmetic" in (tmp_path / "marks-summary.html").read_text(encoding="utf-8")

    (tmp_path / "set/teacher/weights.toml").write_text(
        "[lab1]\nweight = 0\n[lab2]\nweight = 0\n[lab3]\nequation = 0\nsize = 0\nclosing = 0"
    )
    (tmp_path / "in").mkdir()
    (tmp_path / "in/two.json").write_text(
        files["Participant_12_assignsubmission_file_w.json"], encoding="utf-16"
    )
    run("grade", "in", "--set", "set", "-o", "marks.xlsx", cwd=tmp_path)
    sheet = openpyxl.load_workbook(tmp_path / "marks.xlsx")["Marks"]
    assert sheet["H2"].value == round(100 - lost / 0.35, 1)
    assert sheet.max_row == 2
    (tmp_path / "in/six.json").write_text(Student(plans[5]).work.to_json(), encoding="utf-8")
    for name in ("marks.xlsx", "marks.csv"):
        run("grade", "in", "--set", "set", "-o", name, cwd=tmp_path)
    sheet = openpyxl.load_workbook(tmp_path / "marks.xlsx")["Marks"]
    assert (sheet["B3"].value, sheet["B3"].data_type) == ("=Absent() Six", "s")
    assert ",'=Absent() Six," in (tmp_path / "marks.csv").read_text(encoding="utf-8")

    (tmp_path / "class.csv").write_text(roster.replace("\n", "\nLate Seven,late@example.org\n", 1))
    run(*make, "--add", cwd=tmp_path)
    assert read_set((tmp_path / "set/teacher/set.json").read_bytes()).assignments[:6] == issued
    assert "equation = 0" in (tmp_path / "set/teacher/weights.toml").read_text()
    run("variants", "--count", 1, "--seed", "t", "--level", "easy", "-o", "set", "--force", cwd=tmp_path)
    assert sorted(path.name for path in (tmp_path / "set/students").iterdir()) == ["01.pdf", "01.toml"]


def test_an_archive_past_a_limit_is_refused_unread(tmp_path):
    with pytest.raises(dimchain.InputError, match="5000"):
        open_archive(zipped((f"{number}.json", b"") for number in range(5001)))
    with (
        zipfile.ZipFile(tmp_path / "big.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("a.json", "w") as entry,
    ):
        for _ in range(201):
            entry.write(bytes(2**20))
    with pytest.raises(dimchain.InputError, match="200 MB"):
        open_archive(tmp_path / "big.zip")


def class_of_two():
    return with_people(VariantSet(seed="s", level=Level.easy), read_roster(b"Learner One\nLearner Two"))


def test_a_file_for_each_lab_earns_them_all():
    issued = class_of_two()
    whole = finished(issued.assignments[0].plan)
    files = [
        Submission(f"{lab}.json", msgspec.structs.replace(whole, answers={lab: answers}))
        for lab, answers in whole.answers.items()
    ]
    assert grade(issued, files, read_weights()).marks[issued.assignments[0].id].total == 100


@pytest.mark.parametrize(
    ("path", "code"),
    [("Some Stranger_9_assignsubmission_file/w.json", "other-name"), ("Learner Two.json", "other-variant")],
)
def test_work_from_another_hand_is_listed(path, code):
    issued = class_of_two()
    book = grade(issued, [Submission(path, Student(issued.assignments[0].plan).work)], read_weights())
    assert book.remarks[0].code == code


def test_a_set_keeps_its_language_and_no_marks_come_from_nothing(tmp_path):
    make = ("variants", "--seed", "s", "--level", "easy", "-o", "set")
    run(*make, "--count", 1, "--lang", "uk", cwd=tmp_path)
    run(*make, "--count", 2, "--add", cwd=tmp_path)
    pages = [
        page.extract_text() for page in pypdf.PdfReader(tmp_path / "set/teacher/all-task-sheets.pdf").pages
    ]
    assert all("1EA-" in page for page in pages)
    assert "Student" not in " ".join(pages) and "urning" not in " ".join(pages)
    (tmp_path / "empty").mkdir()
    run("grade", "empty", "--set", "set", "-o", "marks.csv", cwd=tmp_path, status=2)
    assert not (tmp_path / "marks.csv").exists()
