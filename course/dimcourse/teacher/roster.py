"""The class list, as teachers have it: Moodle's export or grading worksheet, a spreadsheet, or one name a line."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import msgspec

from dimchain.errors import InputError, quoted
from dimchain.files.sheets.cells import Row, read_sheets
from dimcourse.i18n import _
from dimcourse.teacher.people import Person as Person
from dimcourse.teacher.people import clean_name
from dimcourse.teacher.roster_columns import find_header
from dimcourse.teacher.roster_lines import EMAIL, Line, Verdict, judged_lines
from dimcourse.teacher.roster_words import name_words as name_words
from dimcourse.teacher.worksheet import find_worksheet

MOST_VARIANTS = 1000


@dataclass(frozen=True)
class ClassList:
    """``notes`` are for the teacher: each names a line that was left out, or that can be read in two ways."""

    people: list[Person]
    notes: tuple[str, ...] = ()


def numbered(count: int) -> list[Person]:
    require_size(count)
    return [Person(f"{number:02}") for number in range(1, count + 1)]


def read_roster(content: bytes) -> list[Person]:
    return read_class_list(content).people


def read_class_list(content: bytes) -> ClassList:
    if worksheet := find_worksheet(content):
        require_size(len(worksheet.entries))
        return ClassList(worksheet.people)
    people, notes, seen = [], [], Counter[str]()
    for place, line in _on_all_sheets([sheet for sheet in read_sheets(content) if sheet]):
        if line.verdict is not Verdict.STUDENT:
            notes.append(f"{place}: {_note(line)}")
        if not line.is_kept:
            continue
        name, facts = _checked(line, place)
        record = facts.pop("record", "")
        unique = facts.get("email", "").lower() or facts.get("number") or facts.get("username")
        key = unique or " ".join(sorted(name_words(clean_name(line.written))))
        seen[key] += 1
        if unique and seen[key] > 1:
            raise InputError(
                _("{who} is in the list twice.", who=quoted(unique)),
                _("Remove one of the rows."),
                place=place,
            )
        person = Person(key if seen[key] == 1 else f"{key} #{seen[key]}", name, number=record)
        people.append(msgspec.structs.replace(person, **facts))
    if notes and not people:
        advice = _("If these are students, number them, or put the heading “Name” above them.")
        raise InputError(_("No student was found in this list."), "\n".join([*notes[:10], advice]))
    require_size(len(people))
    return ClassList(people, tuple(notes))


def require_size(count: int) -> None:
    if not 1 <= count <= MOST_VARIANTS:
        raise InputError(
            _(
                "A set has from 1 to {limit} variants, and this would have {count}.",
                limit=MOST_VARIANTS,
                count=count,
            )
        )


def _on_all_sheets(sheets: Sequence[Sequence[Row]]) -> Iterator[tuple[str, Line]]:
    """A workbook may have a sheet for each group.

    One that mostly repeats earlier names, as of attendance, is left out; so is one that alone has no headings.
    """
    known = set[frozenset[str]]()
    headers = [find_header(rows) for rows in sheets]
    for number, (rows, header) in enumerate(zip(sheets, headers, strict=True), 1):
        lines = judged_lines(rows, header)
        names = [name_words(line.name) for line in lines if line.is_kept]
        if (header or not any(headers)) and 2 * sum(name in known for name in names) <= len(names):
            known.update(names)
        else:
            lines = [line for line in lines if line.is_kept and name_words(line.name) not in known]
            for line in lines:
                line.verdict = Verdict.ON_OTHER_SHEET
        for line in lines:
            yield (
                _("sheet {number}, {place}", number=number, place=line.place) if sheets[1:] else line.place,
                line,
            )


def _checked(line: Line, place: str) -> tuple[str, dict[str, str]]:
    facts = line.facts()
    if not name_words(line.name):
        raise InputError(_("This row has no name."), _("Add the name, or remove the row."), place=place)
    if facts.get("email") and not EMAIL.fullmatch(facts["email"]):
        raise InputError(_("{text} is not an e-mail address.", text=quoted(facts["email"])), place=place)
    return clean_name(line.name), facts


def _note(line: Line) -> str:
    text = quoted(line.text)
    match line.verdict:
        case Verdict.KEPT_IN_DOUBT:
            return _(
                "{text} may be a student, or a title or a signature. It was read as a student; if it is not one, remove the line.",
                text=text,
            )
        case Verdict.LEFT_IN_DOUBT:
            return _(
                "{text} may be a student, or a title or a signature. It was left out; if it is a student, write it as the others are, among them.",
                text=text,
            )
        case Verdict.ON_OTHER_SHEET:
            return _(
                "{text} was left out: its sheet has no headings, or mostly repeats another. If it is a student, add it to the main list.",
                text=text,
            )
        case _:
            return _("{text} was left out, as it is not a student's name.", text=text)
