"""Which lines of a class list are students: by their numbers, their columns, their look and their place."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise

from dimchain.files.sheets.cells import Row, SheetCell
from dimcourse.teacher.roster_columns import NAME_FIELDS, Columns, exact_columns, name_in, second_half
from dimcourse.teacher.roster_words import (
    Look,
    has_own_word,
    is_closing,
    is_like_a_subject,
    look_of,
    name_words,
    words_beside_a_name,
)

EMAIL = re.compile(r"\w[^@\s]*@[^@\s]+")
_RUNNING_NUMBER = re.compile(r"(\d+)(?:[.)]\s*|\s+)")
_GROUP_CODE = re.compile(r"[^\W\d]{1,5}[-–]\d[\w/-]*")
_NO_STUDENTS = (Look.TITLE, Look.SIGNATURE)
_NAMES = (Look.NAME, Look.OFFICE_OR_NAME)


class Verdict(Enum):
    STUDENT = auto()
    KEPT_IN_DOUBT = auto()
    LEFT_IN_DOUBT = auto()
    LEFT_OUT = auto()
    ON_OTHER_SHEET = auto()


@dataclass
class Line:
    """``written`` is the name as it decides a variant. ``before`` is what stands to the left of it."""

    row: Row
    name: str = ""
    written: str = ""
    number: int | None = None
    before: str = ""
    email: str = ""
    cells: dict[str, SheetCell] = field(default_factory=dict)
    look: Look = Look.OTHER
    verdict: Verdict = Verdict.LEFT_OUT

    @property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.row if cell.text)

    @property
    def place(self) -> str:
        return next(cell.place for cell in self.row if cell.text)

    @property
    def is_kept(self) -> bool:
        return self.verdict in (Verdict.STUDENT, Verdict.KEPT_IN_DOUBT)

    def facts(self) -> dict[str, str]:
        """All but the name. A cell that a spreadsheet has spoiled is an error only now, in a student's row."""
        values = {title: cell.value() for title, cell in self.cells.items()}
        facts = {title: value for title, value in values.items() if title not in NAME_FIELDS}
        return {"email": self.email, **facts}


def judged_lines(rows: Sequence[Row], header: tuple[int, Columns] | None) -> list[Line]:
    if header is None:
        return _judged([_unheaded(row) for row in rows])
    at, columns = header
    lines, table = [Line(row) for row in rows[:at]], list(rows[at:])
    while half := second_half(table[0]):
        left = {column: title for column, title in columns.items() if column < half}
        lines += _judged(list(_under(left, [row[:half] for row in table])))
        table = [row[half:] for row in table]
    width = len(table[0])
    return lines + _judged(list(_under({c: title for c, title in columns.items() if c < width}, table)))


def _under(columns: Columns, table: Sequence[Row]) -> Iterator[Line]:
    titles = [cell.text for cell in table[0]]
    for row in table[1:]:
        if [cell.text for cell in row] == titles or not any(cell.text for cell in row):
            continue  # the headings are repeated on each printed page
        if len(again := exact_columns(row)) > 1 and {"name", "last"} & set(again.values()):
            columns = again  # the next group's table
            continue
        cells = {title: row[at] for at, title in columns.items() if at < len(row) and row[at].text}
        email = cells["email"].text if "email" in cells else ""
        written = name_in(columns, row) or email
        first = min((at for at, title in columns.items() if title in NAME_FIELDS), default=0)
        before = " ".join(cell.text for at, cell in enumerate(row[:first]) if cell.text and at not in columns)
        number, before = _split_number(before + " ")
        name = written
        if number is None and re.match(r"\d{1,3}([.)]\s*|\s+)[^\W\d]", written):
            number, name = _split_number(written)
        yield Line(row, name, written, number, before, email if EMAIL.fullmatch(email) else "", cells)


def _unheaded(row: Row) -> Line:
    """A running number is dropped, an address is known by its @, and the other words are the name."""
    number, rest = _split_number(" ".join(cell.text for cell in row).strip())
    emails = [word.strip("<>") for word in rest.split() if EMAIL.fullmatch(word.strip("<>"))]
    email = emails[0] if emails else ""
    name = " ".join(word for word in rest.split() if word.strip("<>") not in emails) or email
    filled = [cell for cell in row if cell.text and not cell.text.rstrip(".)").isdecimal()]
    return Line(row, name, name, number, email=email, cells={"name": filled[0]} if filled else {})


def _split_number(text: str) -> tuple[int | None, str]:
    found = _RUNNING_NUMBER.match(text)
    return (int(found[1][:18]), text[found.end() :]) if found else (None, text)


def _judged(lines: list[Line]) -> list[Line]:
    _give_looks(lines)
    in_order = _in_order(lines)
    sure = [index for index, line in enumerate(lines) if _is_sure(line, index in in_order)]
    is_numbered = sum(lines[index].number is not None for index in sure) * 2 > len(sure)
    named = [index for index, line in enumerate(lines) if line.look in _NAMES]
    unnamed = sum(line.look in (Look.WORDS, Look.OTHER) and bool(line.name) for line in lines)
    if is_numbered and len(named) > 2 * len(sure) + 2:
        is_numbered = False
    body = (
        sure if is_numbered else sorted({*sure, *(i for i in named if lines[i].look is Look.NAME)}) or named
    )
    if not is_numbered:
        body = _without_strays(lines, body)
    for index, line in enumerate(lines):
        if not name_words(line.name):
            # With a number or a login, this is a student whose name is missing, and so an error.
            is_person = {"number", "username"} & set(line.cells) and not is_closing(line.text)
            is_blank = line.number is None and look_of(line.text) in _NO_STUDENTS
            line.verdict = Verdict.STUDENT if is_person and not is_blank else Verdict.LEFT_OUT
        elif not is_numbered and 3 * len(body) < unnamed + (not body):
            # A list of logins, numbers or first names.
            is_title = line.look in _NO_STUDENTS or (line.look is Look.OTHER and _is_date(line))
            line.verdict = Verdict.LEFT_OUT if is_title and index not in sure else Verdict.STUDENT
        elif not body:
            line.verdict = Verdict.LEFT_OUT
        elif index in sure:
            line.verdict = Verdict.STUDENT
        elif index < body[0]:
            line.verdict = _above(line, lines[index + 1 : body[0]], is_numbered and _opens(lines, body[0]))
        elif index > body[-1]:
            line.verdict = _below(line, lines[body[-1] + 1 : index], is_numbered)
        else:
            line.verdict = _among(line, is_numbered)
    return lines


def _without_strays(lines: Sequence[Line], body: list[int]) -> list[int]:
    """A lone name may belong to the title that goes on under it, or to the signature that begins above it."""
    if len(body) > 2 and body[1] > body[0] + 1:
        is_group = body[0] > 0 and name_words(lines[body[0] - 1].name) & name_words(lines[body[1] - 1].name)
        if not is_group and lines[body[1] - 1].look in (*_NO_STUDENTS, Look.OTHER):
            body = body[1:]
    if len(body) > 2 and body[-1] > body[-2] + 1:
        above = lines[body[-1] - 1]
        if above.look is Look.SIGNATURE or (above.look is Look.TITLE and is_closing(above.text)):
            body = body[:-1]
    return body


def _give_looks(lines: Sequence[Line]) -> None:
    beside = Counter(word for line in lines for word in words_beside_a_name(line.name))
    usual = {word for word, count in beside.items() if count > 1 and 2 * count >= len(lines)}
    times = Counter(line.name for line in lines)
    for previous, line in zip([None, *lines], lines, strict=False):
        line.look = look_of(line.name, usual)
        if times[line.name] > 1 and _GROUP_CODE.fullmatch(line.name):
            line.look = Look.TITLE  # unlike a login, it repeats
        if line.look is Look.TITLE and len(line.row) > 1:
            cells = [cell.text for cell in line.row if any(map(str.isalpha, cell.text))]
            if cells and cells[0] in line.name and look_of(cells[0]) is Look.NAME:
                line.look = Look.NAME  # the title's word is in a column of remarks
        is_announced = (
            previous and previous.look in _NO_STUDENTS and re.fullmatch(r"[^:_\d]*:", previous.text)
        ) and is_closing(previous.text)
        if line.number is None and not line.email and (is_closing(line.before) or is_announced):
            line.look = Look.SIGNATURE


def _in_order(lines: Sequence[Line]) -> set[int]:
    """The lines whose number follows the one before it, or leads to the next."""
    numbers = [(index, line.number) for index, line in enumerate(lines) if line.number is not None]
    return {
        index
        for (one, number), (other, following) in pairwise(numbers)
        if following == number + 1
        for index in (one, other)
    }


def _is_sure(line: Line, is_in_order: bool) -> bool:
    if line.email and ("email" in line.cells or line.look not in _NO_STUDENTS):
        return True
    if line.number is None or not any(map(str.isalpha, line.name)):
        return False
    if line.look in _NO_STUDENTS:
        return is_in_order and has_own_word(line.name)
    return line.look in _NAMES or is_in_order


def _opens(lines: Sequence[Line], first: int) -> bool:
    """Whether the list begins at its number 1, with no more names above it than a title may have."""
    return lines[first].number == 1 and sum(line.look in _NAMES for line in lines[:first]) <= 2


def _has_facts(line: Line) -> bool:
    """A row that is filled in as the students' rows are."""
    facts = set(line.cells) - {*NAME_FIELDS, *(() if line.look in _NAMES else ("email",))}
    return line.look not in _NO_STUDENTS and bool(facts) and not _is_bare(line)


def _is_date(line: Line) -> bool:
    return bool(re.fullmatch(r"\d+([-./]\d+){2}.{0,3}|[-=_*\s]+", line.text))


def _is_bare(line: Line) -> bool:
    return not any(map(str.isalpha, line.name)) or bool(_GROUP_CODE.fullmatch(line.name))


def _above(line: Line, between: Sequence[Line], is_before_one: bool) -> Verdict:
    if _has_facts(line):
        return Verdict.STUDENT
    if line.look in (*_NO_STUDENTS, Look.OTHER):
        return Verdict.LEFT_OUT
    is_in_title = any(other.look in (*_NO_STUDENTS, Look.OTHER) for other in between)
    is_subject = line.look is Look.WORDS and is_like_a_subject(line.name)
    return Verdict.LEFT_IN_DOUBT if is_before_one or is_in_title or is_subject else Verdict.KEPT_IN_DOUBT


def _below(line: Line, between: Sequence[Line], is_numbered: bool) -> Verdict:
    if _has_facts(line):
        return Verdict.STUDENT
    if line.look in (*_NO_STUDENTS, Look.OTHER):
        return Verdict.LEFT_OUT
    is_closed = any(other.look is Look.SIGNATURE or is_closing(other.text) for other in between)
    is_odd = is_numbered and line.look is not Look.NAME
    return Verdict.LEFT_IN_DOUBT if is_closed or is_odd else Verdict.KEPT_IN_DOUBT


def _among(line: Line, is_numbered: bool) -> Verdict:
    if line.look is Look.SIGNATURE and not is_numbered and "__" not in line.text:
        return Verdict.LEFT_IN_DOUBT  # it may mark the monitor, who is a student
    if line.look in _NO_STUDENTS or _is_bare(line):
        return Verdict.LEFT_OUT
    if _has_facts(line) or (line.look in _NAMES and not is_numbered):
        return Verdict.STUDENT
    return Verdict.LEFT_IN_DOUBT if is_numbered and line.look not in _NAMES else Verdict.KEPT_IN_DOUBT
