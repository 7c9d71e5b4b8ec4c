"""Marks on their way back into the assignment: its own worksheet, filled, and a zip of feedback."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from html import escape
from textwrap import shorten

from dimchain.sizes.decimals import show_number
from dimcourse.filenames import zipped
from dimcourse.i18n import _
from dimcourse.teacher.feedback import short_feedback
from dimcourse.teacher.handouts import path_for
from dimcourse.teacher.marking import Gradebook, Mark, Remark
from dimcourse.teacher.results import reading_files, scaled
from dimcourse.teacher.worksheet import Entry, Worksheet

_LONGEST_COMMENT = 400


@dataclass(frozen=True)
class Filling:
    entry: Entry
    mark: Mark
    grade: Decimal


@dataclass(frozen=True)
class HandBack:
    """``book`` has the remarks about the worksheet too."""

    book: Gradebook
    worksheet: Worksheet
    fillings: list[Filling]

    def files(self, stem: str) -> Iterator[tuple[str, bytes]]:
        marks = {row.entry.person.participant: (row.grade, _comment(row.mark)) for row in self.fillings}
        yield f"{stem}.csv", self.worksheet.filled(marks)
        # Moodle rewrites the comment of every row that it is given, and its download has lost their formatting.
        marked = replace(self.worksheet, entries=[row.entry for row in self.fillings])
        yield f"{stem}-upload.csv", marked.filled(marks)
        pages = dict(reading_files(self.book, stem))
        yield (
            f"{stem}-feedback.zip",
            zipped(
                (
                    path_for(row.entry.person, "feedback.html"),
                    pages[f"{stem}-feedback/{row.mark.assignment.id}.html"],
                )
                for row in self.fillings
            ),
        )
        yield from pages.items()


def hand_back(book: Gradebook, worksheet: Worksheet) -> HandBack:
    entries = {entry.person.participant: entry for entry in worksheet.entries}
    fillings, remarks = [], list(book.remarks)
    for id, mark in book.marks.items():
        entry = entries.get(book.seats.get(id, 0))
        if entry is None:
            said = _("No row of the worksheet is known to be theirs, so their mark is only in the summary.")
            remarks.append(Remark("no-row", mark.assignment.label, said))
            continue
        grade, earlier = scaled(mark.total, worksheet.maximum(entry)), worksheet.number(entry, "grade")
        if worksheet.is_locked(entry):
            said = _(
                "Moodle says that this grade cannot be changed: it is locked, or overridden in the gradebook. "
                "The row is left as it was; the work earns {mark}.",
                mark=show_number(grade),
            )
            remarks.append(Remark("locked", entry.label, said))
            continue
        if earlier is not None and earlier != grade:
            said = _(
                "The earlier grade, {old}, becomes {new}.", old=show_number(earlier), new=show_number(grade)
            )
            remarks.append(Remark("grade-replaced", entry.label, said))
        fillings.append(Filling(entry, mark, grade))
    if "comment" not in worksheet.columns:
        said = _(
            "It has no column for comments. For them, tick “Feedback comments” in the assignment's settings."
        )
        remarks.append(Remark("no-comments", _("The grading worksheet"), said))
    return HandBack(replace(book, remarks=remarks), worksheet, fillings)


def _comment(mark: Mark) -> str:
    """Moodle shows a comment as HTML, and one may quote what the student typed."""
    text = shorten(short_feedback(mark), _LONGEST_COMMENT, placeholder=" …")
    return escape("".join(filter(str.isprintable, text)).lstrip("=+-@ "), quote=False)
