"""The class list, as teachers have it: Moodle's export, a spreadsheet, or one name a line."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

import msgspec

from dimchain.errors import InputError, quoted
from dimchain.files.sheets import Row, heading, read_sheets
from dimchain.names import LOOKALIKES
from dimcourse.i18n import _

MOST_VARIANTS = 1000

_HEADINGS = {
    "first": ("first name", "given name", "ім'я", "имя"),
    "last": ("last name", "surname", "family name", "прізвище", "фамилия"),
    "middle": ("middle name", "по батькові", "отчество"),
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
    ),
    "username": ("username", "login", "ім'я входу", "ім'я користувача", "логін"),
    "group": ("group", "groups", "група", "групи", "группа"),
}
_FIELD = {
    heading(title).translate(LOOKALIKES): field for field, titles in _HEADINGS.items() for title in titles
}
_EMAIL = re.compile(r"\w[^@\s]*@[^@\s]+")


class Person(msgspec.Struct, frozen=True, omit_defaults=True):
    """``key`` is what tells a person from the others, and with the seed it decides their variant."""

    key: str
    name: str = ""
    email: str = ""
    number: str = ""
    username: str = ""
    group: str = ""

    @property
    def is_identified(self) -> bool:
        """By more than a name."""
        return bool(self.email or self.number or self.username)


def name_words(name: str) -> frozenset[str]:
    """A name in any order, case and kind of apostrophe."""
    plain = re.sub(r"['’ʼ`]", "", unicodedata.normalize("NFC", name)).upper().translate(LOOKALIKES)
    return frozenset(re.findall(r"[^\W_]+", plain))


# Any other heading is known by one of its words.
_OF_NAMES = name_words("name names surname прізвище прізвища ПІБ ПІП фамилия ФИО")
_OF_OTHER_NAMES = name_words("group course user file teacher lecturer викладача")


def numbered(count: int) -> list[Person]:
    require_size(count)
    return [Person(f"{number:02}") for number in range(1, count + 1)]


def read_roster(content: bytes) -> list[Person]:
    people, seen = [], Counter[str]()
    for place, facts in _on_all_sheets([sheet for sheet in read_sheets(content) if sheet]):
        unique = facts.get("email", "").lower() or facts.get("number") or facts.get("username")
        key = unique or " ".join(sorted(name_words(facts["name"])))
        seen[key] += 1
        if unique and seen[key] > 1:
            raise InputError(
                _("{who} is in the list twice.", who=quoted(unique)),
                _("Remove one of the rows."),
                place=place,
            )
        people.append(Person(key if seen[key] == 1 else f"{key} #{seen[key]}", **facts))
    require_size(len(people))
    return people


def require_size(count: int) -> None:
    if not 1 <= count <= MOST_VARIANTS:
        raise InputError(
            _(
                "A set has from 1 to {limit} variants, and this would have {count}.",
                limit=MOST_VARIANTS,
                count=count,
            )
        )


def _on_all_sheets(sheets: Sequence[Sequence[Row]]) -> Iterator[tuple[str, dict[str, str]]]:
    """A workbook may have a sheet for each group. One that mostly repeats earlier names, as of attendance, is left out."""
    known = set[frozenset[str]]()
    for rows in [sheet for sheet in sheets if _header(sheet)] or sheets:
        entries = list(_entries(rows))
        names = [name_words(facts["name"]) for _place, facts in entries]
        if 2 * sum(name in known for name in names) <= len(names):
            known.update(names)
            yield from entries


def _header(rows: Sequence[Row]) -> tuple[int, dict[int, str]] | None:
    for index, row in enumerate(rows[:12]):
        columns = {
            column: field
            for column, cell in enumerate(row)
            if (field := _FIELD.get(heading(cell.text).translate(LOOKALIKES)))
        }
        if not {"name", "last", "first"} & set(columns.values()):
            named = (column for column, cell in enumerate(row) if _heads_names(cell.text))
            columns |= dict.fromkeys(islice(named, 1), "name")
        if {"name", "last", "first", "email"} & set(columns.values()):
            return index, columns
    return None


def _heads_names(text: str) -> bool:
    words = name_words(text.replace(".", ""))
    return bool(words & _OF_NAMES) and not words & _OF_OTHER_NAMES


def _entries(rows: Sequence[Row]) -> Iterator[tuple[str, dict[str, str]]]:
    header = _header(rows)
    for row in rows[header[0] + 1 :] if header else rows:
        if header and [cell.text for cell in row] == [cell.text for cell in rows[header[0]]]:
            continue  # repeated on each printed page
        facts = _under(header[1], row) if header else _unheaded(row)
        parts = [facts.pop(field, "") for field in ("name", "first", "last", "middle")]
        name = " ".join(
            filter(None, parts if not (parts[0] and parts[1] and parts[2]) else parts[:1])
        ) or facts.get("email", "")
        if not name_words(name):
            raise InputError(
                _("This row has no name."), _("Add the name, or remove the row."), place=row[0].place
            )
        if facts.get("email") and not _EMAIL.fullmatch(facts["email"]):
            raise InputError(
                _("{text} is not an e-mail address.", text=quoted(facts["email"])), place=row[0].place
            )
        yield (
            row[0].place,
            {**facts, "name": "".join(filter(str.isprintable, unicodedata.normalize("NFC", name)))[:200]},
        )


def _under(columns: dict[int, str], row: Row) -> dict[str, str]:
    return {
        field: row[column].value()
        for column, field in columns.items()
        if column < len(row) and row[column].text
    }


def _unheaded(row: Row) -> dict[str, str]:
    """A running number is dropped, an address is known by its @, and the other words are the name."""
    words = re.sub(r"^\d+([.)]\s*|\s+)", "", " ".join(cell.value() for cell in row).strip()).split()
    emails = [word.strip("<>") for word in words if _EMAIL.fullmatch(word.strip("<>"))]
    return {
        "name": " ".join(word for word in words if word.strip("<>") not in emails),
        **({"email": emails[0]} if emails else {}),
    }
