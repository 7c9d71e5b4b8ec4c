"""An assignment's grading worksheet from Moodle: who is in it, and the same table with marks."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from io import StringIO

from dimchain.errors import InputError, quoted
from dimchain.files.archives import is_zip
from dimchain.files.flat_words import heading
from dimchain.files.sheets.cells import SheetCell
from dimchain.files.sheets.workbooks import OLD_EXCEL, read_workbook
from dimchain.files.text import decode, single_spaced
from dimchain.sizes.decimals import to_decimal
from dimcourse.i18n import _
from dimcourse.teacher.people import Person, clean_name
from dimcourse.teacher.roster_columns import NAME_FIELDS, exact_columns, name_in
from dimcourse.teacher.roster_words import name_words

PARTICIPANT = re.compile(r"(?:Participant|Учасник|Участник)\s*([1-9][0-9]{0,17})", re.IGNORECASE)
Cells = Sequence[str]

# By stems, since the wording of a language pack changes between Moodle's versions.
_HEADINGS = {
    "grade": "^(grade|mark|оцінка|бал|оценка)$",
    "maximum": "^(max|макс|найвищ|найбільш|высш)",
    "scale": "^(scale|шкала)$",
    "changeable": "canbechanged|мож.*(змін|измен|менят)",
    "modified": "^(last|остан|востан|послед).*(grade|mark|оцін|оцен)",
    "comment": "^feedbackcomments?$|(відгук|звор|отзыв).*ко?мм?ент|ко?мм?ент.*(відгук|звор|отзыв)",
}
_NO = ("no", "ні", "нет", "false")
_LONGEST_TITLE = 40  # rows


@dataclass(frozen=True)
class Entry:
    """A participant's row."""

    person: Person
    cells: Cells
    line: int

    @property
    def label(self) -> str:
        person = self.person
        number = _("Participant {number}", number=person.participant)
        return f"{person.name} ({person.email or number})" if person.name else number


@dataclass(frozen=True)
class Worksheet:
    header: Cells
    columns: Mapping[str, int]
    entries: Sequence[Entry]

    @property
    def people(self) -> list[Person]:
        return [entry.person for entry in self.entries]

    def cell(self, entry: Entry, column: str) -> str:
        return entry.cells[self.columns[column]].strip() if column in self.columns else ""

    def is_locked(self, entry: Entry) -> bool:
        return self.cell(entry, "changeable").lower() in _NO

    def number(self, entry: Entry, column: str) -> Decimal | None:
        text = self.cell(entry, column)
        if text in ("", "-"):
            return None
        try:
            return to_decimal(text)
        except InputError:
            raise InputError(
                _("{text} is not a number.", text=quoted(text)),
                _("A spreadsheet may have changed it. Download the worksheet again, and use it as it is."),
                place=self._place(entry, column),
            ) from None

    def maximum(self, entry: Entry) -> Decimal:
        found = self.number(entry, "maximum")
        if found is None or found <= 0:
            raise InputError(
                _("There is no maximum grade here."), _use_points(), place=self._place(entry, "maximum")
            )
        return found

    def require_fillable(self) -> None:
        if "maximum" not in self.columns:
            cause = (
                _("This assignment is graded on a scale of names, which a number cannot fill.")
                if "scale" in self.columns
                else _("The worksheet has no column “Maximum grade”.")
            )
            raise InputError(cause, _use_points())
        if "grade" not in self.columns:
            raise InputError(_("The worksheet has no column “Grade”."), _download_it())
        if "modified" not in self.columns:
            raise InputError(_("The worksheet has no column “Last modified (grade)”."), _download_it())
        for entry in self.entries:
            self.maximum(entry)
            self.number(entry, "grade")

    def filled(self, marks: Mapping[int, tuple[Decimal, str]]) -> bytes:
        """With each participant's mark and comment, and in the form that Moodle's upload expects by default."""
        output = StringIO()
        writer = csv.writer(output)
        writer.writerow(self.header)
        grade = self.columns["grade"]
        # Moodle reads a point in every language, but in English it cuts a number short at a comma.
        takes_comma = not self.header[grade].isascii()
        for entry in self.entries:
            cells = list(entry.cells)
            if entry.person.participant in marks:
                value, comment = marks[entry.person.participant]
                cells[grade] = str(value).replace(".", "," if "," in self.cell(entry, "maximum") else ".")
                if "comment" in self.columns:
                    cells[self.columns["comment"]] = comment
            if not takes_comma:
                cells[grade] = cells[grade].replace(",", ".")
            writer.writerow(cells)
        return output.getvalue().encode("utf-8-sig", errors="replace")

    def _place(self, entry: Entry, column: str) -> str:
        return f"{_line(entry.line)}, {quoted(self.header[self.columns[column]])}"


def read_worksheet(content: bytes) -> Worksheet:
    found = find_worksheet(content)
    if found is None:
        raise InputError(
            _(
                "This is not a grading worksheet: it has no column “Identifier” with “Participant 1” and so on."
            ),
            _download_it(),
        )
    found.require_fillable()
    return found


def find_worksheet(content: bytes) -> Worksheet | None:
    """None if this is some other table."""
    for table in _tables(content):
        rows = [(line, cells) for line, cells in table if any(map(str.strip, cells))]
        for top, (_number, below) in enumerate(rows[1:_LONGEST_TITLE]):
            header = rows[top][1]
            identifier = next((at for at, cell in enumerate(below) if _participant(cell)), None)
            if identifier is not None:
                if _heads_identifiers(header, identifier):
                    return _worksheet(header, identifier, rows[top + 1 :])
                break
    return None


def _tables(content: bytes) -> Iterator[list[tuple[int, list[str]]]]:
    """Each way to read the file. Unlike the cells of a class list, these keep their spaces and line ends."""
    if is_zip(content) or content.startswith(OLD_EXCEL):
        for grid in read_workbook(content):
            yield [(line, [_text(cell.value) for cell in cells]) for line, cells in grid.rows.items()]
        return
    text = decode(content, tidy=False)
    for separator in ",;\t|" if PARTICIPANT.search(text) else "":
        reader = csv.reader(StringIO(text, newline=""), delimiter=separator)
        try:
            yield [(reader.line_num, cells) for cells in reader]
        except csv.Error:
            continue


def _text(value: object) -> str:
    return "" if value is None else str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _participant(cell: str) -> int:
    found = PARTICIPANT.fullmatch(cell.strip().strip("\u200b\ufeff"))
    return int(found[1]) if found else 0


def _heads_identifiers(header: Cells, at: int) -> bool:
    if at >= len(header) or not header[at].strip() or sum(bool(title.strip()) for title in header) < 2:
        return False
    return exact_columns(_row(header)).get(at) not in NAME_FIELDS


def _row(cells: Cells) -> list[SheetCell]:
    return [SheetCell(single_spaced(cell.replace("\u200b", "")), "") for cell in cells]


def _worksheet(header: Cells, identifier: int, rows: Sequence[tuple[int, list[str]]]) -> Worksheet:
    columns: dict[str, int] = {}
    for at, title in enumerate(header):
        for column, pattern in _HEADINGS.items():
            if re.search(pattern, heading(title)):
                columns.setdefault(column, at)
    facts = {at: field for at, field in exact_columns(_row(header)).items() if at != identifier}
    entries, seen, keys = [], set[int](), Counter[str]()
    for line, cells in rows:
        padded = (cells + [""] * len(header))[: len(header)]
        number = _participant(padded[identifier])
        if not number and sum(bool(cell.strip()) for cell in cells) == 1:
            continue  # a note under the table
        if not number or any(map(str.strip, cells[len(header) :])):
            raise InputError(_("This row is not as Moodle wrote it."), _download_it(), place=_line(line))
        if number in seen:
            raise InputError(
                _("{who} is in the list twice.", who=quoted(padded[identifier])),
                _("Remove one of the rows."),
                place=_line(line),
            )
        seen.add(number)
        entries.append(Entry(_person(facts, _row(padded), number, keys), padded, line))
    return Worksheet(header, columns, entries)


def _person(columns: Mapping[int, str], row: Sequence[SheetCell], number: int, keys: Counter[str]) -> Person:
    """With the key that the list of participants gives, so that both make the same variants."""
    facts = {
        field: row[at].text
        for at, field in columns.items()
        if field in ("email", "number", "username", "group")
    }
    name = clean_name(name_in(dict(columns), row))
    if hidden := PARTICIPANT.match(name):  # whoever may see through blind marking gets the name in brackets
        name = name[hidden.end() :].strip(" ()")
    key = (
        facts.get("email", "").lower()
        or facts.get("number")
        or facts.get("username")
        or " ".join(sorted(name_words(name)))
        or f"participant-{number}"
    )
    keys[key] += 1
    return Person(key if keys[key] == 1 else f"{key} #{keys[key]}", name, participant=number, **facts)


def _line(number: int) -> str:
    return _("file line {number}", number=number)


def _use_points() -> str:
    return _(
        "In the assignment's settings, under “Grade”, choose the type “Point”. Then download the worksheet again."
    )


def _download_it() -> str:
    return _(
        "In the assignment's settings, under “Feedback types”, tick “Offline grading worksheet”. With Moodle in "
        "English, Ukrainian or Russian, choose “Download grading worksheet”, and use that file as it is."
    )
