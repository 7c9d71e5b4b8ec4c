"""What a teacher is told about the class."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal

from dimchain.sizes.decimals import show
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS
from dimcourse.reports.document import Block, Document, Facts, Heading, Inline, Paragraph, Section, Table
from dimcourse.teacher.feedback import lab_name, student_name, tries_cost
from dimcourse.teacher.marking import Gradebook
from dimcourse.teacher.scoring import by_kind
from dimcourse.teacher.weights import tries_rule


def summary_sheet(book: Gradebook) -> Document:
    facts: list[tuple[str, Inline]] = [(_("Marked"), f"{len(book.marks)} / {len(book.variants.assignments)}")]
    blocks = summary_blocks(book)
    if book.marks:
        average = _mean(mark.total for mark in book.marks.values())
        facts.append((_("Class average"), _("{mark} out of 100", mark=show(average))))
        blocks += [Heading(_("Steps")), kinds_table(book)]
    return Document(_("The class's results"), Facts(facts), [Section("", blocks)])


def summary_blocks(book: Gradebook) -> list[Block]:
    parts: list[tuple[str, Table, list[Block]]] = [
        (_("To look at"), remarks_table(book), []),
        (_("Marks"), class_table(book), _rule(book)),
        (_("The commonest mistakes"), mistakes_table(book), []),
    ]
    return [block for title, table, notes in parts if table.rows for block in (Heading(title), table, *notes)]


def _rule(book: Gradebook) -> list[Block]:
    charged = (mark.score for mark in book.marks.values() if tries_cost(mark.score))
    return [Paragraph(tries_rule(score.weights))] if (score := next(charged, None)) else []


def _mean(values: Iterable[Decimal | int]) -> Decimal:
    listed = list(values)
    return round(Decimal(sum(listed)) / len(listed), 1)


def _kind_name(lab: str, kind: str) -> str:
    return _(LABS[lab].step_names.get(kind, kind))


def class_table(book: Gradebook) -> Table:
    """The average is that of the students who have a mark."""
    rows: list[Sequence[Inline]] = [
        [
            student_name(mark),
            *(mark.labs.get(lab, "") for lab in book.labs),
            mark.total,
            Decimal(mark.score.wrong_tries),
            tries_cost(mark.score),
            Decimal(mark.score.hints),
        ]
        for mark in book.marks.values()
    ]
    if rows:
        columns = [
            [cell for cell in column if isinstance(cell, Decimal)] for column in zip(*rows, strict=True)
        ]
        rows.append([_("Class average"), *(_mean(column) if column else "" for column in columns[1:])])
    header = [_("Student"), *map(lab_name, book.labs), _("Total")]
    return Table([*header, _("Wrong tries"), _("Lost to tries"), _("Hints taken")], rows)


def kinds_table(book: Gradebook) -> Table:
    """Where the class as a whole has trouble."""
    rows: list[Sequence[Inline]] = []
    for lab in book.labs:
        scores = [(mark.score, by_kind(mark.score.marked.get(lab, ()))) for mark in book.marks.values()]
        for kind in LABS[lab].weights:
            if steps := [step for _score, kinds in scores for step in kinds.get(kind, ())]:
                average = _mean(score.kinds[lab][kind] for score, kinds in scores if kind in kinds)
                tries, hints = sum(step.wrong.count for step in steps), sum(step.hints for step in steps)
                rows.append(
                    [f"{lab_name(lab)}: {_kind_name(lab, kind)}", average, Decimal(tries), Decimal(hints)]
                )
    return Table([_("Step"), _("Class average"), _("Wrong tries"), _("Hints taken")], rows)


def steps_table(book: Gradebook) -> Table:
    columns = [(lab, step) for lab in book.labs for step in LABS[lab].weights]
    rows = [
        [
            student_name(mark),
            *(
                _("{earned} of {count}", earned=tally[0], count=tally[1])
                if (tally := mark.steps.get(lab, {}).get(step))
                else ""
                for lab, step in columns
            ),
        ]
        for mark in book.marks.values()
    ]
    return Table(
        [_("Student"), *(f"{lab_name(lab)}: {_kind_name(lab, step)}" for lab, step in columns)], rows
    )


def mistakes_table(book: Gradebook) -> Table:
    times, students, labs = Counter[str](), defaultdict[str, set[str]](set), defaultdict[str, set[str]](set)
    for id, mark in book.marks.items():
        for lab, steps in mark.score.marked.items():
            for title in (verdict.finding.title for step in steps for _answer, verdict in step.mistakes):
                times[title] += 1
                students[title].add(id)
                labs[title].add(lab)
    rows: list[Sequence[Inline]] = [
        [
            _(title),
            Decimal(len(students[title])),
            Decimal(times[title]),
            ", ".join(map(lab_name, sorted(labs[title]))),
        ]
        for title in sorted(times, key=lambda title: (-len(students[title]), -times[title]))
    ]
    return Table([_("Mistake"), _("Students"), _("Times, with those corrected later"), _("Where")], rows)


def remarks_table(book: Gradebook) -> Table:
    return Table(
        [_("File or student"), _("What was found")], [[remark.about, remark.text] for remark in book.remarks]
    )
