"""What marking writes: a gradebook for Moodle, feedback for each student, and a summary of the class."""

from collections.abc import Iterator, Sequence

from dimcourse.i18n import _
from dimcourse.reports.document import Inline, Table
from dimcourse.reports.html import write_html
from dimcourse.reports.workbook import csv_bytes, table_rows, workbook
from dimcourse.teacher.feedback import feedback_sheet, lab_name, short_feedback
from dimcourse.teacher.marking import Gradebook
from dimcourse.teacher.summary import mistakes_table, remarks_table, steps_table, summary_sheet

GRADEBOOK_FORMATS = (".csv", ".xlsx")


def result_files(book: Gradebook, stem: str, suffix: str) -> Iterator[tuple[str, bytes]]:
    table = marks_table(book, feedback=True)
    if suffix == ".csv":
        yield f"{stem}.csv", csv_bytes(table_rows(table))
    else:
        sheets = {
            _("Marks"): table,
            _("Steps"): steps_table(book),
            _("Mistakes"): mistakes_table(book),
            _("To look at"): remarks_table(book),
        }
        yield f"{stem}.xlsx", workbook((title, table_rows(table)) for title, table in sheets.items())
    yield f"{stem}-summary.html", write_html(summary_sheet(book))
    for id, mark in book.marks.items():
        yield f"{stem}-feedback/{id}.html", write_html(feedback_sheet(mark))


def marks_table(book: Gradebook, *, feedback: bool = False) -> Table:
    """Only the class's own students, since one unknown row aborts Moodle's import. No mark is a blank, not a zero."""
    people = [item.person for item in book.variants.assignments]
    titles = {"email": _("Email address"), "number": _("ID number"), "username": _("Username")}
    known = [field for field in titles if any(getattr(person, field) for person in people)]
    rows: list[Sequence[Inline]] = []
    for item in book.variants.assignments:
        mark = book.marks.get(item.id)
        name = item.person.name or (
            mark.submission.work.student.name if mark and mark.submission.work else ""
        )
        marks: list[Inline] = (
            [*(mark.labs.get(lab, "") for lab in book.labs), mark.total]
            if mark
            else [""] * (len(book.labs) + 1)
        )
        said = [short_feedback(mark) if mark else ""] if feedback else []
        rows.append(
            [*(getattr(item.person, field) for field in known), name, item.id, item.code, *marks, *said]
        )
    header = [
        *map(titles.__getitem__, known),
        _("Student"),
        _("File"),
        _("Variant"),
        *map(lab_name, book.labs),
        _("Total"),
    ]
    return Table(header + [_("Feedback")] * feedback, rows)
