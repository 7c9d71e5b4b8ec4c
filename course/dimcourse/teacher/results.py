"""What marking writes: a gradebook for Moodle, feedback for each student, and a summary of the class."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal

from dimchain.sizes.decimals import show
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS
from dimcourse.reports.document import Block, Document, Facts, Heading, Inline, Paragraph, Section, Table
from dimcourse.reports.html import write_html
from dimcourse.reports.workbook import csv_bytes, table_rows, workbook
from dimcourse.teacher.marking import Gradebook, Mark
from dimcourse.tutor.task import Outcome
from dimcourse.tutor.verdict import Status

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
    facts = Facts([(_("Marked"), f"{len(book.marks)} / {len(book.variants.assignments)}")])
    sections = [Section("", summary_blocks(book)), Section(_("Steps"), [steps_table(book)])]
    yield f"{stem}-summary.html", write_html(Document(_("The class's results"), facts, sections))
    for id, mark in book.marks.items():
        yield f"{stem}-feedback/{id}.html", write_html(feedback_sheet(mark))


def summary_blocks(book: Gradebook) -> list[Block]:
    tables = {
        _("To look at"): remarks_table(book),
        _("Marks"): marks_table(book),
        _("The commonest mistakes"): mistakes_table(book),
    }
    return [block for title, table in tables.items() if table.rows for block in (Heading(title), table)]


def _lab_name(lab: str) -> str:
    return _("Lab {number}", number=lab.removeprefix("lab"))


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
        said = [_short_feedback(mark) if mark else ""] if feedback else []
        rows.append(
            [*(getattr(item.person, field) for field in known), name, item.id, item.code, *marks, *said]
        )
    header = [
        *map(titles.__getitem__, known),
        _("Student"),
        _("File"),
        _("Variant"),
        *map(_lab_name, book.labs),
        _("Total"),
    ]
    return Table(header + [_("Feedback")] * feedback, rows)


def steps_table(book: Gradebook) -> Table:
    columns = [(lab, step) for lab in book.labs for step in LABS[lab].weights]
    rows = [
        [
            id,
            *(
                _("{earned} of {count}", earned=tally[0], count=tally[1])
                if (tally := mark.steps.get(lab, {}).get(step))
                else ""
                for lab, step in columns
            ),
        ]
        for id, mark in book.marks.items()
    ]
    return Table([_("Student"), *(f"{_lab_name(lab)}: {step}" for lab, step in columns)], rows)


def mistakes_table(book: Gradebook) -> Table:
    each = [sum(mark.mistakes.values(), Counter[str]()) for mark in book.marks.values()]
    students, times = Counter(title for mistakes in each for title in mistakes), sum(each, Counter[str]())
    rows: list[Sequence[Inline]] = [
        [_(title), Decimal(count), Decimal(times[title])] for title, count in students.most_common()
    ]
    return Table([_("Mistake"), _("Students"), _("Times, with those corrected later")], rows)


def remarks_table(book: Gradebook) -> Table:
    return Table(
        [_("File or student"), _("What was found")], [[remark.about, remark.text] for remark in book.remarks]
    )


def _wrong(outcomes: Sequence[Outcome]) -> list[tuple[Outcome, str]]:
    return [
        (outcome, outcome.verdict.message if outcome.verdict.status is Status.WRONG else _("answer shown"))
        for outcome in outcomes
        if outcome.verdict and (outcome.verdict.status is Status.WRONG or outcome.record.shown)
    ]


def _short_feedback(mark: Mark) -> str:
    said = []
    for lab, lost in mark.lost.items():
        wrong = _wrong(lost)
        notes = [f"{outcome.task.title()}: {why}" for outcome, why in wrong[:3]]
        notes += (
            [_("Steps not done: {count}.", count=len(lost) - len(wrong))] if len(lost) > len(wrong) else []
        )
        said += [f"{_lab_name(lab)}. {' '.join(notes)}"] if notes else []
    return " ".join(said) or _("Every step is right.")


def feedback_sheet(mark: Mark) -> Document:
    sections = []
    for lab, lost in mark.lost.items():
        wrong, steps = _wrong(lost), sum(count for _earned, count in mark.steps[lab].values())
        said = _(
            "{mark} out of 100. Steps that count: {earned} of {count}.",
            mark=show(mark.labs[lab]),
            earned=steps - len(lost),
            count=steps,
        )
        rows = [[outcome.task.title(), outcome.task.in_words(outcome.last), why] for outcome, why in wrong]
        blocks: list[Block] = [
            Paragraph(said),
            *([Table([_("Step"), _("Answer"), _("Feedback")], rows)] if rows else []),
        ]
        if len(lost) > len(wrong):
            blocks.append(Paragraph(_("Steps not done: {count}.", count=len(lost) - len(wrong))))
        sections.append(Section(_(LABS[lab].title), blocks))
    item = mark.assignment
    return Document(
        _("Feedback"),
        Facts(
            [(_("Student"), item.person.name or item.id), (_("Variant"), item.code), (_("Total"), mark.total)]
        ),
        sections,
    )
