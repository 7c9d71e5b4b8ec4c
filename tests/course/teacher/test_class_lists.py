"""Class lists as deans' offices and teachers keep them. In the samples, | ends a line."""

import io
import json

import openpyxl
import pytest

import places
from command import dimchain as run
from dimchain.errors import InputError
from dimcourse.teacher.roster import read_class_list, read_roster

SAMPLES = places.SAMPLES / "rosters"
STORED = places.STORED
PEOPLE = {
    "uk": ["Бондар Тарас Іванович", "Лук'яненко Мар'яна Олегівна", "Ґудзь Євген Петрович"],
    "ru": ["Орлов Пётр Ильич", "Белых Анна Сергеевна", "Ким Олег Юрьевич"],
    "en": ["Ann Lee", "Liam O'Neill", "Eva van der Berg"],
}
TITLES = {
    "uk": [
        "Список групи М-11",
        "МІНІСТЕРСТВО ОСВІТИ І НАУКИ УКРАЇНИ|Сумський державний університет|Кафедра ТМВІ|Група ТМ-21",
        "Технологія машинобудування|2 курс, 1 семестр|21.12.2026",
        "ЗАТВЕРДЖУЮ|Декан ФМТ|________ О. Гусак|«__» ______ 2026 р.|СПИСОК|студентів 3 курсу",
        "131 Прикладна механіка|М-11|2026/2027 н.р.",
        "Дисципліна: Розмірний аналіз|Викладач: Петренко І. І.|Дата: 01.09.2026",
        "КПІ ім. Ігоря Сікорського|Різання металів|1 підгрупа",
        "Викладач:|Петренко Іван Іванович|Студенти:",
        "ТМ-21",
        "Різання металів",
        "Київський національний університет|імені Тараса Шевченка|Гідравліка",
    ],
    "ru": [
        "Список студентов группы 21-ТМ",
        "Белорусский национальный технический университет|Машиностроительный факультет|на 1 сентября 2026 г.",
        "ЭКЗАМЕНАЦИОННАЯ ВЕДОМОСТЬ № 12|Преподаватель доц. Сидоров А. А.",
        "Детали машин|Осенний семестр",
    ],
    "en": [
        "Class List",
        "ME-301 Spring 2027|Dr. Jane Roe",
        "Ivan Franko National University|Department of Mechanical Engineering|Fall 2026",
        "ME 301: Manufacturing Processes|Instructor: Dr. Jane Roe|1 September 2026",
        "Course name: Metrology|Group B|----------",
        "Tolerance Analysis|Year 2",
        "Fluid Power|Section 2",
    ],
}
ENDS = {
    "uk": [
        "Всього: 3",
        "Разом 3 студенти|Староста групи ________ Бондар Т.І.",
        "Декан факультету І. Петренко|(підпис) (прізвище та ініціали)",
        "Куратор Петренко І.І.|21.12.2026",
        "3 особи|М.П.",
    ],
    "ru": [
        "Итого: 3 чел.",
        "Всего студентов - 3|Зам. декана ______ /Сидоров А.А./",
        "Зав. кафедрой А. Сидоров",
    ],
    "en": ["Total: 3", "3 students|Signed: J. Roe", "Dean ________ J. Roe|Page 1 of 1", "Count 3"],
}
HEADINGS = {
    "uk": "№ з/п;Прізвище, ім’я, по батькові;Група",
    "ru": "№ п/п;Ф.И.О.;Группа",
    "en": "No.;Student;Group",
}
FRAMES = [
    (tongue, title, ENDS[tongue][(index + shift) % len(ENDS[tongue])])
    for tongue, titles in TITLES.items()
    for index, title in enumerate(titles)
    for shift in (0, 1)
]


def read(text):
    return read_class_list(text.replace("|", "\n").encode())


def names(text):
    return [person.name for person in read(text).people]


def workbook(*sheets):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for text in sheets:
        sheet = book.create_sheet()
        for line in text.split("|"):
            sheet.append(line.split(";"))
    book.save(output)
    return output.getvalue()


@pytest.mark.parametrize(("tongue", "title", "end"), FRAMES)
def test_a_title_and_an_ending_change_no_student_and_are_named(tongue, title, end):
    people = PEOPLE[tongue]
    rows = "|".join(f"{n};{name};M-1" for n, name in enumerate(people, 1))
    table = f"{title}|{HEADINGS[tongue]}|{rows}|"
    lists = [
        read(f"{title}|{'|'.join(people)}|{end}"),
        read(f"{title}|{'|'.join(f'{n}. {name}' for n, name in enumerate(people, 1))}|{end}"),
        read(f"{title}|{HEADINGS[tongue].split(';')[1].replace(',', '')}|{'|'.join(people)}|{end}"),
        read_class_list(workbook(table + end)),
        read_class_list(workbook(table + ";" + end.replace("|", "|;"))),
    ]
    for found in lists:
        assert [person.name for person in found.people] == people
        assert [person.key for person in found.people] == [p.key for p in read("|".join(people)).people]
        assert len(found.notes) == len(f"{title}|{end}".split("|"))


@pytest.mark.parametrize(
    "text",
    [
        "№;ПІБ;Оцінка;|;;бали;ECTS|1;2;3;4|1;Бондар Тарас;;|2;Мельник Юлія;;|3;;;|4;;;",
        "№;Студент;;Група|;Прізвище;Ім'я;|1;Тарас;Бондар;М-1|2;Юлія;Мельник;М-1",
        "№;ПІБ|;Бюджет|1;Бондар Тарас|;Контракт|1;Мельник Юлія",
        "№;ПІБ;№;ПІБ|1;Бондар Тарас;2;Мельник Юлія",
        "№;Здобувач вищої освіти;Підпис|1;Бондар Тарас;|2;Мельник Юлія;|Декан;Петренко Іван;",
        "Група М-11|Бондар Тарас|Група М-12|Мельник Юлія",
        "1 підгрупа|1. Бондар Тарас|2 підгрупа|1. Мельник Юлія",
        "E-mail;office@example.org|Name;Email|Бондар Тарас;a@example.org|Мельник Юлія;b@example.org|Total;2|Average;4.5",
        "Student names|1. Бондар Тарас|2. Мельник Юлія",
        "Список;|1;Бондар Тарас|2;Мельник Юлія|3;Всього: 2",
        "ПІБ;№ залікової книжки|Бондар Тарас;2301|Мельник Юлія;2302|Разом;2|;Декан",
        "Рядок назви;|" * 15 + "№;ПІБ|1;Бондар Тарас|2;Мельник Юлія",
    ],
)
def test_the_layouts_of_a_deans_office(text):
    assert names(text) == ["Бондар Тарас", "Мельник Юлія"]


def test_lists_give_the_keys_that_they_gave_when_released():
    """Among them are students called Dean, List and Староста, remarks beside names, and lists of logins."""
    for text, people in json.loads((STORED / "class-lists-1.json").read_text(encoding="utf-8")).items():
        assert [[person.key, person.name] for person in read(text).people] == people, text


@pytest.mark.parametrize(
    ("text", "count", "said"),
    [
        ("1. Ann Lee|2. Bob Ray|Jane Roe", 3, "cell A3: “Jane Roe” may be a student, or a title"),
        ("1. Ann Lee|2. Bob Ray|Total 2|Jane Roe", 2, "cell A4: “Jane Roe” may be a student, or a title"),
        ("Jane Roe|1. Ann Lee|2. Bob Ray", 2, "cell A1: “Jane Roe” may be a student, or a title"),
        ("Ann Lee|Bob Ray|Lecturer|Jane Roe", 2, "cell A4: “Jane Roe” may be a student, or a title"),
        ("Ann Lee|Bob Ray|Dean Smith", 3, "cell A3: “Dean Smith” may be a student, or a title"),
    ],
)
def test_a_line_that_reads_two_ways_is_named_with_both(text, count, said):
    found = read(text)
    assert len(found.people) == count and found.notes[-1].startswith(said)


def test_a_student_on_a_sheet_that_is_not_read_is_named():
    found = read_class_list(workbook("Name|Ann Lee|Bob Ray", "Name|Ann Lee|Bob Ray|Cy Fox", "Di Wu"))
    assert len(found.people) == 2
    assert "“Cy Fox” was left out" in found.notes[0] and "“Di Wu” was left out" in found.notes[1]


def test_a_list_of_titles_alone_and_a_nameless_student_are_refused():
    with pytest.raises(InputError, match=r"No student(.|\n)*Список групи"):
        read("Список групи М-11|Всього: 0")
    for nameless in ("№;ПІБ;Група|1;;М-11|2;;М-12", "№;Група|1;М-11|2;М-11"):
        with pytest.raises(InputError, match="No student"):
            read(nameless)
    with pytest.raises(InputError, match=r"B3.*no name"):
        read("Name;ID number|Ann Lee;17|;18")


@pytest.mark.parametrize(
    "headings",
    [
        "Имя,Фамилия,Индивидуальный номер,Адрес электронной почты,Группы",
        "Имя,Фамилия,ID-номер,Электронная почта,Группа",
        "Полное имя,Город,№ зачётной книжки,Эл. почта,Группы",
    ],
)
def test_russian_headings(headings):
    (person,) = read(f"{headings}|Анна,Белых,17,a@example.org,М-11").people
    assert person.name.startswith("Анна")
    assert (person.key, person.number, person.group) == ("a@example.org", "17", "М-11")


def test_moodles_two_exports_agree():
    ods, csv = (read_roster((SAMPLES / f"participants.{kind}").read_bytes()) for kind in ("ods", "csv"))
    assert ods == csv and len(csv) == 9


@pytest.mark.parametrize(
    ("sample", "left_out"),
    [("title-line.txt", "Список групи М-11"), ("total-row.csv", "Всього: 2"), ("russian-moodle.csv", None)],
)
def test_the_command_says_what_it_left_out(tmp_path, sample, left_out):
    roster = SAMPLES / f"roster-{sample}"
    done = run("variants", "--roster", roster, "--seed", "s", "--level", "easy", "-o", tmp_path, "--json")
    made = json.loads(done.stdout)
    assert len(made["variants"]) == 2 and len(made["notes"]) == bool(left_out)
    assert left_out is None or (left_out in made["notes"][0] and left_out in done.stderr)


@pytest.mark.parametrize(
    ("headings", "word"), [("Прізвище,Ім'я", "Студент"), ("Last name,First name", "Student")]
)
def test_a_name_with_a_word_like_a_heading_is_still_a_student(headings, word):
    people = read(f"{headings}|Перший,{word}|Другий,{word}|Третій,Тест").people
    assert [person.name for person in people] == [f"{word} Перший", f"{word} Другий", "Тест Третій"]
