"""The sheet that a student is given."""

from dimcourse.i18n import _
from dimcourse.reports.document import (
    Document,
    Facts,
    Paragraph,
    Picture,
    Pictures,
    Section,
)
from dimcourse.teacher.sets import Assignment
from dimcourse.tutor.study import Study


def title_block(item: Assignment, study: Study) -> Facts:
    who = " · ".join(filter(None, (item.person.name or item.id, item.person.group, item.person.email)))
    return Facts([(_("Student"), who), (_("Variant"), f"{item.code} · {study.plan.title}")])


def task_sheet(item: Assignment, study: Study, link: str = "", rule: str = "") -> Document:
    """``link`` is the address at which the student starts, and ``rule`` says what a wrong try costs."""
    how = (
        _("To start, open lab 1 and choose your file, {file}.", file=f"{item.id}.toml")
        if item.code[1] == "T"
        else _("To start, open lab 1 and type the code {code}.", code=item.code)
    )
    task = _(
        "Draw the dimension scheme (lab 1), find its chains (lab 2) and solve them by max-min (lab 3). Hand "
        "in the file that “Download my work” gives you."
    )
    pictures = Pictures([Picture(picture.drawing, picture.caption, 0.88) for picture in study.sketches])
    notes = [Paragraph(text) for text in (f"{task} {how}", link, rule) if text]
    blocks = [*notes, pictures, *study.data]
    return Document(_("Dimension analysis: task"), title_block(item, study), [Section("", blocks)])
