"""The teacher's page: a class list in, a set out; then the handed-in files in, and a gradebook out.

The set stays in the teacher's own browser and in the downloaded zip. The server stores nothing.
"""

from collections.abc import Sequence
from dataclasses import replace

import msgspec

from dimchain.errors import InputError, located
from dimchain.files import loads
from dimchain.files.writing import dumps
from dimchain.i18n import current_language, language
from dimchain.model.plan import Plan
from dimcourse.filenames import zipped
from dimcourse.i18n import _
from dimcourse.lessons.labs import LABS
from dimcourse.reports.document import Block, Paragraph, Table
from dimcourse.screens.assets import render
from dimcourse.screens.panel.screen import Panel
from dimcourse.screens.screen import Reply, Request
from dimcourse.teacher.hand_back import hand_back
from dimcourse.teacher.handouts import read_address
from dimcourse.teacher.marking import grade
from dimcourse.teacher.results import GRADEBOOK_FORMATS, next_step, read_out_of, result_files
from dimcourse.teacher.roster import ClassList, numbered, read_class_list
from dimcourse.teacher.set_files import left_out_of_tasks, set_files
from dimcourse.teacher.sets import VariantSet, read_set, with_people
from dimcourse.teacher.submissions import Submission, from_file
from dimcourse.teacher.summary import summary_blocks
from dimcourse.teacher.weights import Weights, new_weights, read_weights, weights_from
from dimcourse.teacher.worksheet import read_worksheet
from dimcourse.tutor.task import whole
from dimcourse.variants.codes import GENERATORS, NEWEST_GENERATOR, Level, level_names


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
            if address := read_address(request.form.get("address", "")):
                start = msgspec.structs.replace(start, address=address)
            with language(start.language):
                variants = with_people(start, listed.people)
                archive = zipped(set_files(variants))
            return replace(
                _screen(variants, request, notes=[*listed.notes, *left_out_of_tasks(variants)]),
                state=variants.to_json().decode(),
                about={"separate": request.action == "make"},
                download=("variants.zip", archive),
            )
        if request.action == "grade" and variants:
            return _marked(variants, request)
        return _screen(variants, request)


def _marked(variants: VariantSet, request: Request) -> Reply:
    submissions, weights = _submissions(request), _weights(request, variants)
    with located(_("Highest mark")):
        out_of = read_out_of(request.form.get("out_of", ""))
    worksheets = request.uploads("worksheet")
    if worksheets:
        with located(file=worksheets[0].name):
            worksheet = read_worksheet(worksheets[0].content)
            back = hand_back(grade(variants, submissions, weights, worksheet), worksheet)
        book, files = back.book, dict(back.files("marks"))
    else:
        book = grade(variants, submissions, weights)
        files = dict(file for end in GRADEBOOK_FORMATS for file in result_files(book, "marks", end, out_of))
    results = [Paragraph(next_step("marks", bool(worksheets), out_of)), *summary_blocks(book)]
    return replace(_screen(variants, request, results), download=("marks.zip", zipped(files.items())))


def _new_set(request: Request) -> VariantSet:
    if not request.form["seed"].strip():
        raise InputError(_("Type a seed: any words that your students will not guess."))
    own = ""
    for upload in request.uploads("plan"):
        with located(file=upload.name):
            plan = loads(upload.content, upload.name)
            # The keys of its variants would give away that student's scheme and chains.
            if isinstance(plan, Plan) and plan.variant and plan.variant.assignment:
                raise InputError(
                    _("This plan is a student's assignment, so this page does not solve it."),
                    _("Choose a plan of your own."),
                )
            own = dumps(plan)
    typed = request.form.get("generator")
    cost = request.form.get("cost", "").strip()
    return VariantSet(
        seed=request.form["seed"].strip(),
        level=Level(request.form["level"]),
        own_plan=own,
        language=current_language(),
        generator=next((number for number in GENERATORS if str(number) == typed), NEWEST_GENERATOR),
        wrong_try=(weights_from({"wrong_try": cost}) if cost else new_weights()).wrong_try,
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
    uploads = [upload for upload in request.files if upload.field != "worksheet"]
    if not uploads:
        raise InputError(_("Choose Moodle's zip, or the handed-in files."))
    found: list[Submission] = []
    for upload in uploads:
        try:
            found += from_file(upload.name, upload.content)
        except InputError as error:
            found.append(Submission(upload.name, fault=error.cause))
    return found


def _weights(request: Request, variants: VariantSet) -> Weights:
    tables: dict[str, dict[str, str]] = {}
    for name, value in request.form.items():
        lab, dot, step = name.partition(".")
        if dot:
            tables.setdefault(lab, {})[step] = value
    own = read_weights(variants.weights_text())
    costs = {
        key: request.form.get(key, "").strip() or str(cost)
        for key, cost in (("wrong_try", own.wrong_try), ("further_try", own.further_try))
    }
    return weights_from({**tables, **costs})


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
        weights=_weights(request, variants)
        if variants and request.action == "grade"
        else read_weights(variants.weights_text() if variants else ""),
        new_cost=new_weights().wrong_try,
        has_tasks=bool(variants and any(item.person.participant for item in variants.assignments)),
        results=reply.figures.blocks(results),
    )
    return reply
