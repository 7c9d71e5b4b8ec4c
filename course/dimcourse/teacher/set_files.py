"""The files of a set: task sheets for the students, and the keys, kept apart, for the teacher."""

from collections.abc import Iterator

from dimchain.model.links import Role
from dimchain.sizes.size import show_limits
from dimcourse.i18n import _
from dimcourse.reports.pdf import write_pdf
from dimcourse.reports.workbook import Bold, Row, workbook
from dimcourse.teacher.keys import worked_key
from dimcourse.teacher.moodle import cloze_question, moodle_xml
from dimcourse.teacher.sets import SET_FILE, Assignment, VariantSet
from dimcourse.teacher.task_sheets import task_sheet
from dimcourse.teacher.weights import WEIGHTS_FILE, default_weights_text
from dimcourse.tutor.study import Study, plan_of


def set_files(variants: VariantSet) -> Iterator[tuple[str, bytes]]:
    """Each file's path inside the set, with its content."""
    sheets, questions, summary = [], [], list[Row]()
    for item in variants.assignments:
        study = Study(plan_of(item.plan))
        sheets.append(task_sheet(item, study))
        questions.append(cloze_question(item, study))
        summary.append(_summary_row(item, study))
        yield f"students/{item.id}.toml", item.plan.encode()
        yield f"students/{item.id}.pdf", write_pdf(sheets[-1])
        yield f"teacher/keys/{item.id}.pdf", write_pdf(worked_key(item, study))
    yield "teacher/all-task-sheets.pdf", write_pdf(*sheets)
    header = [
        _("Student"),
        _("File"),
        _("Variant"),
        _("Part"),
        "k",
        "m",
        "l",
        "p",
        "N",
        _("Links in all chains"),
        _("Sizes"),
        _("Allowances"),
    ]
    yield "teacher/summary.xlsx", workbook([(_("Variants"), [Bold(header), *summary])])
    yield "teacher/moodle.xml", moodle_xml(variants, questions)
    yield WEIGHTS_FILE, default_weights_text().encode()
    yield SET_FILE, variants.to_json()


def _summary_row(item: Assignment, study: Study) -> Row:
    solution, scheme = study.solution, study.scheme
    sizes = "\n".join(f"{link.label} = {solution[link.name]}" for link in scheme.components)
    layers = "\n".join(
        f"{link.label} = {show_limits(solution[link.name])}" for link in scheme.with_role(Role.ALLOWANCE)
    )
    links = sum(len(step.chain.terms) + 1 for step in solution.steps)
    return [item.person.name, item.id, item.code, study.plan.title, *scheme.counts, links, sizes, layers]
