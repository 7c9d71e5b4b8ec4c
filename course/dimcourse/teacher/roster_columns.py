"""The headings of a class list, and which of its columns holds what."""

from collections.abc import Sequence
from itertools import islice

from dimchain.files.flat_words import heading
from dimchain.files.sheets.cells import Row
from dimchain.sizes.names import LOOKALIKES
from dimcourse.teacher.roster_words import Look, look_of, name_words

Columns = dict[int, str]
NAME_FIELDS = ("name", "first", "last", "middle")
_LONGEST_TITLE = 40  # rows

_HEADINGS = {
    "first": ("first name", "given name", "ім'я", "имя"),
    "last": ("last name", "surname", "family name", "прізвище", "фамилия"),
    "middle": ("middle name", "по батькові", "отчество", "отчество или второе имя"),
    "name": (
        "name",
        "full name",
        "student",
        "students",
        "student name",
        "ПІБ",
        "ПІП",
        "ФИО",
        "повне ім'я",
        "студент",
        "ПІБ студента",
        "прізвище та ім'я",
        "прізвище, ім'я",
        "прізвище, ім'я, по батькові",
        "прізвище та ініціали",
        "first name / last name",
        "ім'я / прізвище",
        "полное имя",
        "имя / фамилия",
        "фамилия / имя",
        "фамилия, имя, отчество",
    ),
    "email": (
        "email",
        "email address",
        "mail",
        "пошта",
        "ел. пошта",
        "електронна пошта",
        "адреса електронної пошти",
        "електронна адреса",
        "адрес электронной почты",
        "электронная почта",
        "электронный адрес",
        "эл. почта",
        "эл. адрес",
        "адрес эл. почты",
        "адрес e-mail",
        "почта",
    ),
    "number": (
        "ID number",
        "student ID",
        "індивідуальний номер",
        "ідентифікаційний номер",
        "ідентифікатор",
        "номер ID",
        "залікова книжка",
        "№ залікової книжки",
        "номер залікової книжки",
        "индивидуальный номер",
        "идентификационный номер",
        "ID-номер",
    ),
    # A number too, but one that does not decide the variant: sets made from such lists go by the names.
    "record": ("зачетная книжка", "№ зачетной книжки", "номер зачетной книжки", "№ зачетки"),
    "username": ("username", "login", "ім'я входу", "ім'я користувача", "логін", "логин", "имя пользователя"),
    "group": ("group", "groups", "група", "групи", "группа", "группы"),
}
_FIELD = {
    heading(title).translate(LOOKALIKES): field for field, titles in _HEADINGS.items() for title in titles
}
# Any other heading is known by one of its words.
_OF_NAMES = name_words("name names surname прізвище прізвища ПІБ ПІП фамилия фамилии ФИО")
_OF_OTHER_NAMES = name_words(
    "group course user file teacher lecturer instructor university module subject викладача преподавателя"
)
# These head the names only in a table: alone on a line, they are a title.
_OF_PEOPLE = name_words(
    "student learner participant студенти студенты здобувач здобувачі слухач учасник обучающийся слушатель участник"
)


def find_header(rows: Sequence[Row]) -> tuple[int, Columns] | None:
    """Of the rows that read like headings, the one that the students stand under."""
    found: tuple[int, Columns] | None = None
    for index, row in enumerate(rows[:_LONGEST_TITLE]):
        columns = _columns(row)
        if not columns:
            continue
        is_empty = not any(_may_be_student(columns, below) for below in rows[index + 1 :])
        if is_empty and (found or _names_in(rows[:index])):
            continue
        if found:
            if {"first", "last"} <= set(found[1].values()) and len(exact_columns(row)) < 2:
                continue  # one word of a name can look like a heading
            between = sum(_is_student(found[1], above) for above in rows[found[0] + 1 : index])
            has_more = len(exact_columns(row)) > len(exact_columns(rows[found[0]]))
            if not _has_names(columns) or (between and not (has_more and len(found[1]) == 1 and between < 3)):
                continue
            if index == found[0] + 1:  # headings in two tiers
                upper = {at: field for at, field in found[1].items() if field not in NAME_FIELDS}
                columns |= {at: field for at, field in upper.items() if at >= len(row) or not row[at].text}
        elif not exact_columns(row) and _names_in(rows[:index]) > max(1, _names_in(rows[index + 1 :])):
            continue  # “(signature) (name)” under a list with no headings
        found = index, columns
    return found


def exact_columns(row: Row) -> Columns:
    return {
        column: field
        for column, cell in enumerate(row)
        if (field := _FIELD.get(heading(cell.text.lower().replace("ё", "е")).translate(LOOKALIKES)))
    }


def second_half(header: Row) -> int | None:
    """Where the headings begin again, if the list is set in columns side by side."""
    titles = [heading(cell.text) for cell in header]
    first = min((at for at, field in _columns(header).items() if field in NAME_FIELDS), default=None)
    if first is None or titles[first] not in titles[first + 1 :]:
        return None
    start = titles.index(titles[first], first + 1) - first
    return start if start > first and titles[:first] == titles[start : start + first] else None


def name_in(columns: Columns, row: Row) -> str:
    texts = {field: row[at].text for at, field in columns.items() if at < len(row) and row[at].text}
    parts = [texts.get(field, "") for field in NAME_FIELDS]
    return parts[0] if all(parts[:3]) else " ".join(filter(None, parts))


def _columns(row: Row) -> Columns:
    columns = exact_columns(row)
    if not _has_names(columns):
        named = [at for at, cell in enumerate(row) if _heads_names(cell.text)]
        if not named and sum(bool(cell.text) for cell in row) > 1 and not _names_in([row]):
            named = [at for at, cell in enumerate(row) if _heads_people(cell.text)]
        columns |= dict.fromkeys(islice(named, 1), "name")
    is_contact = any("@" in cell.text for cell in row)  # “E-mail: …” in a letterhead
    return columns if (_has_names(columns) or "email" in columns.values()) and not is_contact else {}


def _has_names(columns: Columns) -> bool:
    return bool({"name", "last", "first"} & set(columns.values()))


def _heads_names(text: str) -> bool:
    words = name_words(text.replace(".", ""))
    return bool(words & _OF_NAMES) and not words & _OF_OTHER_NAMES


def _heads_people(text: str) -> bool:
    words = name_words(text)
    return bool(words & _OF_PEOPLE) and words <= _OF_PEOPLE | name_words("вищої освіти")


def _may_be_student(columns: Columns, row: Row) -> bool:
    name = name_in(columns, row)
    return any(map(str.isalpha, name)) or any(
        at < len(row) and row[at].text for at, field in columns.items() if field == "email"
    )


def _is_student(columns: Columns, row: Row) -> bool:
    if not _has_names(columns):
        return any("@" in cell.text for cell in row)
    return not _columns(row) and look_of(name_in(columns, row)) not in (Look.TITLE, Look.SIGNATURE)


def _names_in(rows: Sequence[Row]) -> int:
    return sum(
        any(look_of(cell.text) is Look.NAME and not _heads_people(cell.text) for cell in row)
        for row in rows[:_LONGEST_TITLE]
    )
