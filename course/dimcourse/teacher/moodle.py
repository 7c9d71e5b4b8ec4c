"""Variants as Cloze questions in Moodle's XML."""

import base64
import re
from collections.abc import Sequence
from decimal import Decimal
from html import escape
from xml.etree.ElementTree import Element, SubElement, tostring

from dimchain.model.links import Role
from dimchain.sizes.decimals import plain, show_number
from dimchain.sizes.names import subscripted
from dimcourse.i18n import _
from dimcourse.reports.document import Picture, Table
from dimcourse.reports.html import HtmlWriter
from dimcourse.reports.legend import letters
from dimcourse.teacher.sets import Assignment, VariantSet
from dimcourse.tutor.study import Study

# Moodle's themes give a bare table no padding, and a question has no style sheet.
_CELL = "padding:4px 10px;border:1px solid #c9cfd6;text-align:left"


def _padded(table: str) -> str:
    """Users' text is escaped by now, so every tag here is our own."""
    table = re.sub(r"<(t[dh])\b", rf'<\1 style="{_CELL}"', table)
    return table.replace("<table", '<table style="border-collapse:collapse;margin:8px 0"')


def _inert(markup: str) -> str:
    """A brace in a user's text would start a gap, and a doubled dollar or a backslash would start maths."""
    return markup.replace("{", "&#123;").replace("$", "&#36;").replace("\\", "&#92;")


def _gap(value: Decimal | int) -> str:
    # A key takes a point and an ASCII minus in every language: "0,125" would import as 125.
    return f"{{1:NUMERICAL:={plain(Decimal(value))}:{'0.001' if isinstance(value, Decimal) else '0'}}}"


class _MoodleHtml(HtmlWriter):
    def __init__(self) -> None:
        self.images: dict[str, bytes] = {}

    def table(self, table: Table) -> str:
        return _padded(super().table(table))

    def picture(self, picture: Picture) -> str:
        name = f"sketch{len(self.images) + 1}.png"
        self.images[name] = picture.drawing.png(96)
        return f'<p>{escape(picture.caption)}<br><img src="@@PLUGINFILE@@/{name}" alt="{escape(picture.drawing.alt)}" style="max-width:100%"></p>'


def cloze_question(item: Assignment, study: Study) -> Element:
    scheme, solution, writer = study.scheme, study.solution, _MoodleHtml()
    given = f"<h4>{escape(study.plan.title)}, {item.code}</h4>{writer.blocks([*study.route, letters(study.plan)])}"
    how = _("Solve by max-min, and give each size's limits after rounding, in millimetres.")
    sign = _(
        "Type the decimal sign of the language in which you use Moodle: a point in English (12.5), "
        "a comma in Ukrainian (12,5). Type no unit."
    )
    counted = (
        _("design sizes"),
        _("allowances"),
        _("operation sizes"),
        _("blank sizes"),
        _("lines of the scheme"),
    )
    counts = "<br>".join(
        f"{letter} ({escape(what)}) = {_gap(count)}"
        for letter, what, count in zip("kmlpN", counted, scheme.counts, strict=True)
    )
    rows = []
    for link in scheme.components:
        size, layer = solution[link.name], scheme.allowance_of(link.name) if link.role is Role.CUT else None
        cells = (
            _inert(escape(subscripted(link.label))),
            *(_gap(value) if link.size is None else show_number(value) for value in (size.min, size.max)),
            _gap(solution[layer.name].max) if layer else "",
        )
        rows.append("<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>")
    head = "".join(
        f"<th>{escape(title)}</th>"
        for title in (_("Size"), _("Smallest"), _("Largest"), _("Its largest allowance"))
    )
    answers = _padded(f"<table><tr>{head}</tr>{''.join(rows)}</table>")

    question = Element("question", type="cloze")
    SubElement(SubElement(question, "name"), "text").text = f"{item.id} {item.code}"
    body = SubElement(question, "questiontext", format="html")
    SubElement(
        body, "text"
    ).text = f"{_inert(given)}<p>{escape(how)} <strong>{escape(sign)}</strong></p><p>{counts}</p>{answers}"
    for name, image in writer.images.items():
        SubElement(body, "file", name=name, path="/", encoding="base64").text = base64.b64encode(
            image
        ).decode()
    SubElement(SubElement(question, "generalfeedback", format="html"), "text").text = _feedback()
    return question


def _feedback() -> str:
    """Where to look for a slip. It holds no answer, since a quiz may allow another attempt."""
    advice = (
        _(
            "If a count is wrong: k + m = l + p = N − 1, and a face cut from solid adds a line but no allowance."
        ),
        _(
            "If a limit is wrong: a closing link is smallest when its increasing links are smallest and its "
            "decreasing links are largest. Round each nominal before you use it in the next chain."
        ),
        _(
            "One slip spoils the sizes found after it, so check the chains in the order in which you solved them."
        ),
    )
    return "".join(f"<p>{escape(text)}</p>" for text in advice)


def moodle_xml(variants: VariantSet, questions: Sequence[Element]) -> bytes:
    quiz = Element("quiz")
    category = SubElement(SubElement(quiz, "question", type="category"), "category")
    SubElement(category, "text").text = f"$course$/top/dimchain/{variants.assignments[0].code}"
    quiz.extend(questions)
    return bytes(tostring(quiz, encoding="UTF-8", xml_declaration=True))
