"""The files of a set: task sheets for the students, and the keys, kept apart, for the teacher."""

from collections.abc import Iterator

from dimchain.model.links import Role
from dimchain.sizes.size import show_limits
from dimcourse.filenames import zipped
from dimcourse.i18n import _
from dimcourse.reports.pdf import write_pdf
from dimcourse.reports.workbook import Bold, Row, workbook
from dimcourse.teacher.handouts import TASKS_FILE, link_for, task_files
from dimcourse.teacher.keys import worked_key
from dimcourse.teacher.moodle import cloze_question, moodle_xml
from dimcourse.teacher.sets import SET_FILE, Assignment, VariantSet
from dimcourse.teacher.task_sheets import task_sheet
from dimcourse.teacher.weights import WEIGHTS_FILE, read_weights, tries_rule
from dimcourse.tutor.study import Study, plan_of


def set_files(variants: VariantSet) -> Iterator[tuple[str, bytes]]:
    """Each file's path inside the set, with its content."""
    sheets, questions, summary = [], [], list[Row]()
    tasks = list[tuple[str, bytes]]()
    weights = variants.weights_text()
    rule = tries_rule(read_weights(weights))
    for item in variants.assignments:
        study = Study(plan_of(item.plan))
        link = link_for(item, variants.address)
        sheets.append(task_sheet(item, study, link, rule))
        sheet = write_pdf(sheets[-1])
        if item.person.participant:
            tasks += task_files(item, sheet, link)
        questions.append(cloze_question(item, study))
        summary.append(_summary_row(item, study))
        yield f"students/{item.id}.toml", item.plan.encode()
        yield f"students/{item.id}.pdf", sheet
        yield f"teacher/keys/{item.id}.pdf", write_pdf(worked_key(item, study))
    yield "teacher/all-task-sheets.pdf", write_pdf(*sheets)
    if tasks:
        yield TASKS_FILE, zipped(tasks)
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
    yield WEIGHTS_FILE, weights.encode()
    yield SET_FILE, variants.to_json()


def left_out_of_tasks(variants: VariantSet) -> list[str]:
    """Notes on those whom the zip for Moodle cannot reach."""
    absent = [item for item in variants.assignments if not item.person.participant]
    if len(absent) == len(variants.assignments):
        return []
    return [
        _(
            "{who} is not known in the assignment's worksheet, so moodle-tasks.zip has no sheet for them.",
            who=item.label,
        )
        for item in absent
    ]


def _summary_row(item: Assignment, study: Study) -> Row:
    solution, scheme = study.solution, study.scheme
    sizes = "\n".join(f"{link.label} = {solution[link.name]}" for link in scheme.components)
    layers = "\n".join(
        f"{link.label} = {show_limits(solution[link.name])}" for link in scheme.with_role(Role.ALLOWANCE)
    )
    links = sum(len(step.chain.terms) + 1 for step in solution.steps)
    return [item.person.name, item.id, item.code, study.plan.title, *scheme.counts, links, sizes, layers]
