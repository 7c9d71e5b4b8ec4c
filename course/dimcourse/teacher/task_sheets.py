"""The sheet that a student is given."""

from collections.abc import Sequence
from dataclasses import replace

from dimcourse.i18n import _
from dimcourse.reports.document import Block, Document, Facts, Heading, Paragraph, Picture, Pictures, Section
from dimcourse.reports.legend import letters, signs
from dimcourse.teacher.sets import Assignment
from dimcourse.tutor.study import Study

_SCALES = (0.94, 0.88, 0.84, 0.8, 0.76, 0.72)
# What an A4 page leaves below the title and the task, in a picture's own units.
_ROOM_WIDTH, _ROOM_HEIGHT = 578.0, 630.0
_GUTTER, _CAPTION = 12.0, 32.0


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
    title = title_block(item, study)
    if link:
        title = Facts([*title.rows, (_("Link to the course"), link)])
    blocks: list[Block] = [Paragraph(text) for text in (f"{task} {how}", rule) if text]
    numbers = [Heading(_("The drawing's sizes and the route")), *study.data]
    legend: list[Block] = [Heading(_("How to read the sketches")), signs(), letters(study.plan)]
    sections = [Section("", [*blocks, _sketches(study)]), Section("", [*legend, *numbers])]
    return Document(_("Dimension analysis: task"), title, sections)


def _sketches(study: Study) -> Pictures:
    """All to one scale: the largest at which they fit the first page, or else the least that reads well."""
    widest = max(picture.drawing.width for picture in study.sketches)
    two_abreast = [scale for scale in _SCALES if 2 * scale * widest + _GUTTER <= _ROOM_WIDTH] or _SCALES
    scale = next(
        (scale for scale in two_abreast if _height(study.sketches, scale) <= _ROOM_HEIGHT), _SCALES[-1]
    )
    return Pictures([replace(picture, scale=scale) for picture in study.sketches])


def _height(pictures: Sequence[Picture], scale: float) -> float:
    """Of the pictures, set in rows across the page."""
    rows, free = list[float](), 0.0
    for picture in pictures:
        width, height = scale * picture.drawing.width, scale * picture.drawing.height
        if width > free:
            rows.append(0)
            free = _ROOM_WIDTH
        rows[-1], free = max(rows[-1], height + _CAPTION), free - width - _GUTTER
    return sum(rows)
