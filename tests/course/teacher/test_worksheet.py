"""Through Moodle's grading worksheet and back, on files that a real Moodle wrote and accepted."""

import csv
import json
import re
from decimal import Decimal
from functools import cache
from io import BytesIO, StringIO
from pathlib import Path
from zipfile import ZipFile

import msgspec
import openpyxl
import pypdf
import pytest

from command import dimchain as run
from dimchain import InputError
from dimcourse.filenames import zipped
from dimcourse.teacher import hand_back as hand_back_module
from dimcourse.teacher.hand_back import hand_back
from dimcourse.teacher.handouts import link_for, read_address, task_files
from dimcourse.teacher.marking import grade
from dimcourse.teacher.results import result_files
from dimcourse.teacher.roster import numbered, read_roster
from dimcourse.teacher.sets import VariantSet, read_set, with_people
from dimcourse.teacher.submissions import Submission
from dimcourse.teacher.weights import read_weights
from dimcourse.teacher.worksheet import read_worksheet
from dimcourse.variants.codes import Level
from students import Student

SAMPLES = Path(__file__).parents[2] / "samples"
WORKSHEET = (SAMPLES / "moodle/grading-worksheet.csv").read_bytes()
PARTICIPANTS = (SAMPLES / "rosters/participants.csv").read_bytes()
ZIP_NAMES = (SAMPLES / "moodle/submission-zip-names.txt").read_text(encoding="utf-8").splitlines()
ORDER = [1, 3, 7, 5, 4, 2, 6, 8]  # the participants s1@ to s8@
# Whose variant each participant handed in, and how many labs of it were done.
HANDED_IN = {4: (4, 3), 6: (4, 3), 1: (1, 3), 3: (1, 3), 7: (7, 3), 2: (2, 2), 5: (5, 1)}
HEADINGS = {
    "uk": "Ідентифікатор,Повне ім'я,Електронна пошта,Статус,Оцінка,Максимальна оцінка,Оцінка може бути змінена,"
    "Остання зміна (відповідь),Остання зміна (оцінка),Відгук коментарем",
    "ru": "Идентификатор,Полное имя,Адрес электронной почты,Статус,Оценка,Максимальная оценка,"
    "Оценка может быть изменена,Последнее изменение (ответ),Последнее изменение (оценка),Отзыв в виде комментария",
}


def table(content):
    return list(csv.reader(StringIO(content.decode("utf-8-sig"), newline="")))


def saved(rows, delimiter=",", encoding="utf-8-sig"):
    output = StringIO()
    csv.writer(output, delimiter=delimiter).writerows(rows)
    return output.getvalue().encode(encoding)


def without(*columns, content=WORKSHEET):
    return saved([cell for at, cell in enumerate(row) if at not in columns] for row in table(content))


def renumbered(content):
    """As in another assignment, and with the namesakes' numbers exchanged."""
    return re.sub(rb"Participant (\d)", lambda found: b"Participant %d" % OTHER[int(found[1])], content)


OTHER = {1: 3, 3: 1, 7: 5, 5: 7, 4: 14, 2: 12, 6: 16, 8: 18}


@cache
def set_from(roster):
    return with_people(VariantSet(seed="s", level=Level.easy), read_roster(roster))


@cache
def work(plan, labs=1):
    student = Student(plan)
    for lab in range(labs):
        student.do(f"lab{lab + 1}")
    return student.work


def variant_of(variants, number):
    email = f"s{ORDER.index(number) + 1}@example.invalid"
    found = [item for item in variants.assignments if item.person.email == email]
    return found[0] if found else variants.assignments[ORDER.index(number)]


def handed_in(variants, *, folders=False, numbers=None, blind=False):
    for path in ZIP_NAMES:
        name, number, file = re.fullmatch(r"(.*)_(\d)_assignsubmission_file_(.*)", path).groups()
        whose, labs = HANDED_IN[int(number)]
        prefix = f"{'Участник' if blind else name}_{numbers[int(number)] if numbers else number}"
        yield Submission(
            f"{prefix}_assignsubmission_file{'/' if folders else '_'}{file}",
            work(variant_of(variants, whose).plan, labs),
        )


def fill(variants, submissions, content=WORKSHEET):
    """The filled table, and the codes of what was listed."""
    sheet = read_worksheet(content)
    back = hand_back(grade(variants, submissions, read_weights(), sheet), sheet)
    return table(next(back.files("out"))[1]), [remark.code for remark in back.book.remarks]


def grades(rows):
    at = next(at for at, title in enumerate(rows[0]) if title in ("Grade", "Оцінка", "Оценка"))
    return [row[at] for row in rows[1:]]


EXPECTED = ["100.0", "", "100.0", "33.3", "100.0", "66.7", "", ""]


def test_from_the_worksheet_to_the_one_that_moodle_accepted(tmp_path):
    rows = table(WORKSHEET)
    (tmp_path / "first.csv").write_bytes(saved(rows[:-1]))
    rows[-1][4] = "75"
    (tmp_path / "all.csv").write_bytes(saved(rows))
    make = ("variants", "--seed", "s", "--level", "easy", "-o", "set", "--roster")
    run(*make, "first.csv", "--generator", 2, "--address", "https://example.org/lab1.html", cwd=tmp_path)
    run(*make, "all.csv", "--add", cwd=tmp_path)
    variants = read_set((tmp_path / "set/teacher/set.json").read_bytes())
    tasks = ZipFile(tmp_path / "set/teacher/moodle-tasks.zip")
    sheets = {int(name.split("_")[1]): name for name in tasks.namelist() if name.endswith("/task.pdf")}
    assert list(sheets) == ORDER
    for number, name in sheets.items():
        code = variant_of(variants, number).code
        assert re.fullmatch(r"[^_/]+_\d_assignsubmission_file/task.pdf", name) and code.startswith("2EA-")
        assert code in pypdf.PdfReader(BytesIO(tasks.read(name))).pages[0].extract_text()
        link = tasks.read(name.replace("task.pdf", "link.html")).decode()
        assert f'href="https://example.org/lab1.html?variant={code}"' in link

    files = ((found.path, found.work.to_json().encode()) for found in handed_in(variants))
    (tmp_path / "in.zip").write_bytes(zipped(files))
    mark = ("grade", "in.zip", "--set", "set", "--worksheet", "all.csv", "-o", "out.csv", "--json")
    problems = json.loads(run(*mark, cwd=tmp_path).stdout)["problems"]
    refused = [found["about"].split("_")[1] for found in problems if found["code"] == "other-variant"]
    assert refused == ["6", "3"]
    filled = table((tmp_path / "out.csv").read_bytes())
    accepted = table((SAMPLES / "moodle/grading-worksheet-filled-accepted.csv").read_bytes())
    assert [row[:-1] for row in filled] == [row[:-1] for row in accepted]
    assert [bool(row[-1]) for row in filled] == [bool(row[-1]) for row in accepted]
    names = (
        (SAMPLES / "moodle/feedback-zip-names-accepted.txt").read_text(encoding="utf-8").split("zip\n")[-1]
    )
    assert [name.split("_", 1)[1] for name in ZipFile(tmp_path / "out-feedback.zip").namelist()] == [
        name.split("_", 1)[1] for name in names.splitlines()
    ]


@pytest.mark.parametrize("folders", [False, True])
@pytest.mark.parametrize(
    "roster", [WORKSHEET, PARTICIPANTS, renumbered(WORKSHEET)], ids=["own", "list", "other"]
)
def test_any_set_of_the_class_fills_the_right_rows(roster, folders):
    variants = set_from(roster)
    rows, codes = fill(variants, handed_in(variants, folders=folders))
    assert grades(rows) == EXPECTED and codes.count("other-variant") == 2


@pytest.mark.parametrize(
    ("language", "participant", "no"), [("uk", "Учасник ", "Ні"), ("ru", "Участник", "Нет")]
)
def test_a_translated_worksheet_out_of_twelve_saved_by_excel(language, participant, no):
    rows = [HEADINGS[language].split(","), *table(WORKSHEET)[1:]]
    for row in rows[1:]:
        row[0], row[5] = row[0].replace("Participant ", participant), "12,00"
    rows[3][6] = no
    rows[8][4], rows[8][9] = "7,50", "<p>Усно,  добре</p>\n=1+1"
    variants = set_from(WORKSHEET)
    content = saved(rows, ";", "cp1251")
    assert read_roster(content) == read_roster(WORKSHEET)
    filled, codes = fill(variants, handed_in(variants), content)
    assert grades(filled) == ["12,0", "", "", "4,0", "12,0", "8,0", "", "7,50"] and "locked" in codes
    assert [filled[at] for at in (0, 2, 3, 7, 8)] == [rows[at] for at in (0, 2, 3, 7, 8)]


def test_english_moodle_gets_points_and_a_replaced_grade_is_listed():
    rows = table(WORKSHEET)
    rows[1][4], rows[4][5], rows[8][4] = "50", "100,00", "7,5"
    variants = set_from(WORKSHEET)
    filled, codes = fill(variants, handed_in(variants), saved(rows, ";"))
    assert grades(filled) == [*EXPECTED[:-1], "7.5"] and codes.count("grade-replaced") == 1


def test_the_file_to_upload_has_only_the_marked_rows():
    rows = table(WORKSHEET)
    rows[3][6], rows[8][4], rows[8][9] = "No", "75", "Passed orally"
    variants, sheet = set_from(WORKSHEET), read_worksheet(saved(rows))
    files = dict(hand_back(grade(variants, handed_in(variants), read_weights(), sheet), sheet).files("out"))
    whole = table(files["out.csv"])
    assert table(files["out-upload.csv"]) == [whole[at] for at in (0, 1, 4, 5, 6)]


def test_a_workbook_reads_as_the_text_does():
    book, output = openpyxl.Workbook(), BytesIO()
    for row in table(WORKSHEET):
        book.active.append([100.0 if cell == "100.00" else cell or None for cell in row])
    book.save(output)
    variants = set_from(WORKSHEET)
    assert grades(fill(variants, handed_in(variants), output.getvalue())[0]) == EXPECTED


def test_blind_marking_goes_by_the_assignments_own_numbers():
    blind = without(1, 2)
    for variants in (set_from(blind), set_from(WORKSHEET)):
        assert read_set(variants.to_json()) == variants
        assert grades(fill(variants, handed_in(variants, blind=True), blind)[0]) == EXPECTED
    with pytest.raises(InputError, match="No one in the worksheet"):
        fill(set_from(PARTICIPANTS), [], blind)


def test_namesakes_are_never_told_apart_by_name():
    nameless = without(2)
    variants = set_from(nameless)
    assert grades(fill(variants, handed_in(variants), nameless)[0]) == EXPECTED
    rows, codes = fill(variants, handed_in(variants, numbers=OTHER), renumbered(nameless))
    assert grades(rows) == ["", *EXPECTED[1:]] and codes.count("unknown-sender") == 2


def test_a_zip_of_another_assignment_marks_nobody():
    variants = set_from(WORKSHEET)
    found = [file for file in handed_in(variants, numbers=OTHER) if "Коваленко" not in file.path]
    rows, codes = fill(variants, found)
    assert rows == table(WORKSHEET) and codes.count("not-in-worksheet") == 5


def test_a_numbered_variant_counts_for_its_only_sender():
    variants = with_people(VariantSet(seed="s", level=Level.easy), numbered(8))
    assert grades(fill(variants, handed_in(variants))[0]) == ["", "", "100.0", "33.3", "", "66.7", "", ""]


def test_a_student_cannot_name_a_file_into_another_sender():
    variants = set_from(WORKSHEET)
    path = "Олександр Коваленко_3_assignsubmission_file/Олександр Коваленко_1_assignsubmission_file_w.json"
    rows, _codes = fill(variants, [Submission(path, work(variant_of(variants, 1).plan))])
    assert rows == table(WORKSHEET)


@pytest.mark.parametrize(
    ("roster", "sent", "total", "code"),
    [
        (WORKSHEET, {3: 3}, None, "other-variant"),
        (WORKSHEET, {1: 1, 3: 3}, "33.3", "other-variant"),
        (PARTICIPANTS, {1: 1, 3: 3}, None, "unknown-sender"),
        (PARTICIPANTS, {1: 3, 3: 3}, "100", "namesake"),
        (PARTICIPANTS, {1: 1}, "33.3", "namesake"),
    ],
    ids=["copy", "better copy", "in doubt", "the same", "alone"],
)
def test_a_namesakes_file_with_no_worksheet(roster, sent, total, code):
    variants = set_from(roster)
    owner = variant_of(variants, 1)
    files = [
        Submission(f"Олександр Коваленко_{number}_assignsubmission_file_w.json", work(owner.plan, labs))
        for number, labs in sent.items()
    ]
    book = grade(variants, files, read_weights())
    assert {id: mark.total for id, mark in book.marks.items()} == (
        {owner.id: Decimal(total)} if total else {}
    )
    assert book.remarks[0].code == code


def test_adding_from_another_assignment_keeps_variants_and_takes_its_numbers():
    before = set_from(WORKSHEET)
    after = with_people(before, read_roster(renumbered(saved(table(WORKSHEET)[:-1]))))
    assert [item.code for item in after.assignments] == [item.code for item in before.assignments]
    assert [item.person.participant for item in after.assignments] == [3, 1, 5, 7, 14, 12, 16, 0]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (WORKSHEET.replace(b'"Maximum Grade"', b"Scale"), "scale of names(.|\n)*Point"),
        (without(5), "Maximum grade(.|\n)*Point"),
        (without(4), "“Grade”"),
        (without(8), "Last modified"),
        (PARTICIPANTS, "Offline grading worksheet"),
        (WORKSHEET.replace(b",,100.00", ",07.тра,100.00".encode(), 1), "line 2.*not a number"),
        (WORKSHEET.replace(b"100.00", b"0", 1), "line 2.*no maximum"),
        (WORKSHEET.replace(b"Participant 3", b"Participant 1"), "line 3.*twice"),
    ],
    ids=["scale", "maximum", "grade", "modified", "list", "date", "zero", "twice"],
)
def test_what_cannot_be_filled_is_refused(content, said):
    with pytest.raises(InputError, match=said):
        read_worksheet(content)


def test_a_comment_is_short_text(monkeypatch):
    monkeypatch.setattr(hand_back_module, "short_feedback", lambda _mark: "=A1 <b>&\n" + "word " * 500)
    variants = set_from(WORKSHEET)
    comment = fill(variants, handed_in(variants))[0][1][-1]
    assert comment.startswith("A1 &lt;b&gt;&amp; word") and len(comment) < 450


def test_the_gradebook_file_is_scaled_and_has_no_blank():
    variants = set_from(WORKSHEET)
    files = list(handed_in(variants))
    student = Student(variant_of(variants, 4).plan)
    for lab in ("lab1", "lab2", "lab3", "lab5"):
        student.do(lab)
    files[0] = Submission(files[0].path, student.work)
    weights = read_weights()
    rows = table(next(result_files(grade(variants, files, weights), "marks", ".csv", Decimal(12)))[1])
    totals = {row[0][:2]: row[rows[0].index("Total")] for row in rows[1:]}
    assert totals == {"s1": "12.0", "s3": "12.0", "s4": "4.0", "s5": "12.0", "s6": "8.0"}
    assert "Lab 5" in rows[0] and all(map(all, rows))


def test_links_and_the_plan_that_no_code_opens():
    item = msgspec.structs.replace(set_from(WORKSHEET).assignments[0], code="1EA-X")
    assert (
        link_for(item, "https://example.org/uk/?variant=OLD#top")
        == "https://example.org/uk/?variant=1EA-X#top"
    )
    assert link_for(item, "https://example.org/v2?urlpath=voila%2Fa").endswith("=voila%2Fa%3Fvariant%3D1EA-X")
    own = msgspec.structs.replace(item, code="1TA-X")
    assert link_for(own, "https://example.org/") == "https://example.org/"
    assert [name.split("/")[1] for name, _content in task_files(own, b"", "")] == [
        "task.pdf",
        f"{own.id}.toml",
    ]
    with pytest.raises(InputError, match="not a web address"):
        read_address("example.org/course")
