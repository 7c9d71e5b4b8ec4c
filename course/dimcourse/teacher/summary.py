"""What a teacher is told about the class."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS
from dimcourse.reports.document import Block, Document, Facts, Heading, Inline, Section, Table
from dimcourse.teacher.feedback import lab_name
from dimcourse.teacher.marking import Gradebook


def summary_sheet(book: Gradebook) -> Document:
    facts = Facts([(_("Marked"), f"{len(book.marks)} / {len(book.variants.assignments)}")])
    sections = [Section("", summary_blocks(book)), Section(_("Steps"), [steps_table(book)])]
    return Document(_("The class's results"), facts, sections)


def summary_blocks(book: Gradebook) -> list[Block]:
    tables = {
        _("To look at"): remarks_table(book),
        _("Marks"): class_table(book),
        _("The commonest mistakes"): mistakes_table(book),
    }
    return [block for title, table in tables.items() if table.rows for block in (Heading(title), table)]


def class_table(book: Gradebook) -> Table:
    rows: list[Sequence[Inline]] = [
        [mark.assignment.person.name or id, *(mark.labs.get(lab, "") for lab in book.labs), mark.total]
        for id, mark in book.marks.items()
    ]
    return Table([_("Student"), *map(lab_name, book.labs), _("Total")], rows)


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
    return Table([_("Student"), *(f"{lab_name(lab)}: {step}" for lab, step in columns)], rows)


def mistakes_table(book: Gradebook) -> Table:
    each = [sum(mark.score.mistakes.values(), Counter[str]()) for mark in book.marks.values()]
    students, times = Counter(title for mistakes in each for title in mistakes), sum(each, Counter[str]())
    rows: list[Sequence[Inline]] = [
        [_(title), Decimal(count), Decimal(times[title])] for title, count in students.most_common()
    ]
    return Table([_("Mistake"), _("Students"), _("Times, with those corrected later")], rows)


def remarks_table(book: Gradebook) -> Table:
    return Table(
        [_("File or student"), _("What was found")], [[remark.about, remark.text] for remark in book.remarks]
    )
