"""The teacher's page: a class list in, a set out; then the handed-in files in, and a gradebook out.

The set stays in the teacher's own browser and in the downloaded zip. The server stores nothing.
"""

from collections.abc import Sequence
from dataclasses import replace

from dimchain.errors import InputError, located
from dimchain.files import loads
from dimchain.files.writing import dumps
from dimchain.i18n import current_language, language
from dimcourse.filenames import zipped
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS
from dimcourse.reports.document import Block, Table
from dimcourse.screens.assets import render
from dimcourse.screens.panel.screen import Panel
from dimcourse.screens.screen import Reply, Request
from dimcourse.teacher.marking import grade
from dimcourse.teacher.results import result_files
from dimcourse.teacher.roster import ClassList, numbered, read_class_list
from dimcourse.teacher.set_files import set_files
from dimcourse.teacher.sets import VariantSet, read_set, with_people
from dimcourse.teacher.submissions import Submission, from_file
from dimcourse.teacher.summary import summary_blocks
from dimcourse.teacher.weights import Weights, read_weights, weights_from
from dimcourse.tutor.task import whole
from dimcourse.variants.codes import Level, level_names


class TeacherDesk(Panel):
    scripts = (*Panel.scripts, "teacher/teacher.js")

    def __init__(self) -> None:
        super().__init__(largest=200)

    def respond(self, request: Request) -> Reply:
        variants = read_set(request.state.encode()) if request.state else None
        if request.action == "open" and request.files:
            with located(file=request.files[0].name):
                variants = read_set(request.files[0].content)
            return replace(
                _screen(variants, request), state=variants.to_json().decode(), about={"separate": True}
            )
        if request.action in ("make", "add"):
            start, listed = (
                variants if variants and request.action == "add" else _new_set(request),
                _people(request),
            )
            with language(start.language):
                variants = with_people(start, listed.people)
                archive = zipped(set_files(variants))
            return replace(
                _screen(variants, request, notes=listed.notes),
                state=variants.to_json().decode(),
                about={"separate": request.action == "make"},
                download=("variants.zip", archive),
            )
        if request.action == "grade" and variants:
            book = grade(variants, _submissions(request), _weights(request))
            files = dict(file for suffix in (".csv", ".xlsx") for file in result_files(book, "marks", suffix))
            return replace(
                _screen(variants, request, summary_blocks(book)),
                download=("marks.zip", zipped(files.items())),
            )
        return _screen(variants, request)


def _new_set(request: Request) -> VariantSet:
    if not request.form["seed"].strip():
        raise InputError(_("Type a seed: any words that your students will not guess."))
    own = ""
    for upload in request.uploads("plan"):
        with located(file=upload.name):
            own = dumps(loads(upload.content, upload.name))
    return VariantSet(
        seed=request.form["seed"].strip(),
        level=Level(request.form["level"]),
        own_plan=own,
        language=current_language(),
    )


def _people(request: Request) -> ClassList:
    for upload in request.uploads("roster"):
        with located(file=upload.name):
            return read_class_list(upload.content)
    names = request.form["names"].strip()
    if not names:
        raise InputError(_("Choose the class list, or type the names or their number."))
    if names.isdecimal():
        return ClassList(numbered(whole({"count": names}, "count")))
    return read_class_list(names.encode())


def _submissions(request: Request) -> list[Submission]:
    if not request.files:
        raise InputError(_("Choose Moodle's zip, or the handed-in files."))
    found: list[Submission] = []
    for upload in request.files:
        try:
            found += from_file(upload.name, upload.content)
        except InputError as error:
            found.append(Submission(upload.name, fault=error.cause))
    return found


def _weights(request: Request) -> Weights:
    tables: dict[str, dict[str, str]] = {}
    for name, value in request.form.items():
        lab, _dot, step = name.partition(".")
        tables.setdefault(lab, {})[step] = value
    return weights_from(tables)


def _screen(
    variants: VariantSet | None, request: Request, results: Sequence[Block] = (), notes: Sequence[str] = ()
) -> Reply:
    reply = Reply()
    rows = [[item.person.name or item.id, item.code] for item in variants.assignments] if variants else []
    reply.html = render(
        "teacher/teacher.html",
        variants=variants,
        notes=notes,
        codes=reply.figures.blocks([Table([_("Student"), _("Variant")], rows)]),
        levels=level_names(),
        labs=LABS,
        weights=_weights(request) if request.action == "grade" else read_weights(),
        results=reply.figures.blocks(results),
    )
    return reply
