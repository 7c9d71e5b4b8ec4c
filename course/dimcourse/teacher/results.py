"""What marking writes: a gradebook for Moodle, feedback for each student, and a summary of the class."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal

from dimchain.errors import InputError
from dimchain.sizes.decimals import show_number, to_decimal
from dimcourse.i18n import _
from dimcourse.reports.document import Inline, Table
from dimcourse.reports.html import write_html
from dimcourse.reports.workbook import csv_bytes, table_rows, workbook
from dimcourse.teacher.feedback import feedback_sheet, lab_name, short_feedback
from dimcourse.teacher.marking import Gradebook
from dimcourse.teacher.summary import mistakes_table, remarks_table, steps_table, summary_sheet

GRADEBOOK_FORMATS = (".csv", ".xlsx")
FULL_MARK = Decimal(100)


def read_out_of(typed: str) -> Decimal:
    value = to_decimal(typed) if typed.strip() else FULL_MARK
    if value < 1:
        raise InputError(_("The highest mark must be at least 1."))
    return value


def scaled(mark: Decimal, out_of: Decimal) -> Decimal:
    """A mark out of 100 on another scale, to the two places that Moodle shows.

    >>> scaled(Decimal("66.7"), Decimal(12)), scaled(Decimal("33.3"), Decimal(12))
    (Decimal('8.0'), Decimal('4.0'))
    """
    value = min(out_of, (mark * out_of / FULL_MARK).quantize(Decimal("0.01"), ROUND_HALF_UP))
    return round(value, 1) if round(value, 1) == value else value


def next_step(stem: str, has_worksheet: bool, out_of: Decimal) -> str:
    if has_worksheet:
        return _(
            "Upload {rows} as the grading worksheet: it has only the marked rows, so Moodle touches no one "
            "else's. Tick “Allow updating records that have been modified more recently”. Then upload {feedback}.",
            rows=f"{stem}-upload.csv",
            feedback=f"{stem}-feedback.zip",
        )
    return _(
        "The marks are out of {highest}, and Moodle's import does not scale them. Students with no mark have no row.",
        highest=show_number(out_of),
    )


def result_files(
    book: Gradebook, stem: str, suffix: str, out_of: Decimal = FULL_MARK
) -> Iterator[tuple[str, bytes]]:
    table = marks_table(book, feedback=True, out_of=out_of)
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
    yield from reading_files(book, stem)


def reading_files(book: Gradebook, stem: str) -> Iterator[tuple[str, bytes]]:
    yield f"{stem}-summary.html", write_html(summary_sheet(book))
    for id, mark in book.marks.items():
        yield f"{stem}-feedback/{id}.html", write_html(feedback_sheet(mark))


def marks_table(book: Gradebook, *, feedback: bool = False, out_of: Decimal = FULL_MARK) -> Table:
    """Only the students who have a mark: in Moodle's import an unknown row aborts it, and a blank erases a mark."""
    labs = [lab for lab in book.labs if any(lab in mark.labs for mark in book.marks.values())]
    people = [item.person for item in book.variants.assignments]
    titles = {"email": _("Email address"), "number": _("ID number"), "username": _("Username")}
    known = [field for field in titles if any(getattr(person, field) for person in people)]
    rows: list[Sequence[Inline]] = []
    for mark in book.marks.values():
        item, work = mark.assignment, mark.submission.work
        name = item.person.name or (work.student.name if work else "")
        marks = [
            scaled(value, out_of) for value in (*(mark.labs.get(lab, Decimal(0)) for lab in labs), mark.total)
        ]
        said = [short_feedback(mark)] if feedback else []
        rows.append(
            [*(getattr(item.person, field) for field in known), name, item.id, item.code, *marks, *said]
        )
    header = [
        *map(titles.__getitem__, known),
        _("Student"),
        _("File"),
        _("Variant"),
        *map(lab_name, labs),
        _("Total"),
    ]
    return Table(header + [_("Feedback")] * feedback, rows)
