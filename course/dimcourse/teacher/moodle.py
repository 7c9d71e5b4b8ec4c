"""Variants as Cloze questions in Moodle's XML."""

import base64
from collections.abc import Sequence
from decimal import Decimal
from html import escape
from xml.etree.ElementTree import Element, SubElement, tostring

from dimchain.model.links import Role
from dimchain.sizes.decimals import plain
from dimcourse.i18n import _
from dimcourse.reports.document import Picture
from dimcourse.reports.html import HtmlWriter
from dimcourse.teacher.sets import Assignment, VariantSet
from dimcourse.tutor.study import Study


def _inert(markup: str) -> str:
    """A brace in a user's text would start a gap, and a doubled dollar or a backslash would start maths."""
    return markup.replace("{", "&#123;").replace("$", "&#36;").replace("\\", "&#92;")


def _gap(value: Decimal | int) -> str:
    # A key takes a point and an ASCII minus in every language: "0,125" would import as 125.
    return f"{{1:NUMERICAL:={plain(Decimal(value))}:{'0.001' if isinstance(value, Decimal) else '0'}}}"


class _MoodleHtml(HtmlWriter):
    def __init__(self) -> None:
        self.images: dict[str, bytes] = {}

    def picture(self, picture: Picture) -> str:
        name = f"sketch{len(self.images) + 1}.png"
        self.images[name] = picture.drawing.png(96)
        return f'<p>{escape(picture.caption)}<br><img src="@@PLUGINFILE@@/{name}" alt="{escape(picture.drawing.alt)}" style="max-width:100%"></p>'


def cloze_question(item: Assignment, study: Study) -> Element:
    scheme, solution, writer = study.scheme, study.solution, _MoodleHtml()
    given = f"<h4>{escape(study.plan.title)}, {item.code}</h4>{writer.blocks(study.route)}"
    how = _(
        "Solve by max-min, and give each size's limits after rounding, in millimetres. "
        "Type a decimal point, as in 12.5; if this site refuses it, type a comma."
    )
    counts = ", ".join(
        f"{letter} = {_gap(count)}" for letter, count in zip("kmlpN", scheme.counts, strict=True)
    )
    rows = []
    for link in scheme.components:
        size, layer = solution[link.name], scheme.allowance_of(link.name) if link.role is Role.CUT else None
        cells = (
            _inert(escape(link.label)),
            *(_gap(value) if link.size is None else plain(value) for value in (size.min, size.max)),
            _gap(solution[layer.name].max) if layer else "",
        )
        rows.append("<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>")
    head = "".join(
        f"<th>{escape(title)}</th>"
        for title in (_("Size"), _("Smallest"), _("Largest"), _("Its largest allowance"))
    )

    question = Element("question", type="cloze")
    SubElement(SubElement(question, "name"), "text").text = f"{item.id} {item.code}"
    body = SubElement(question, "questiontext", format="html")
    SubElement(
        body, "text"
    ).text = (
        f"{_inert(given)}<p>{escape(how)}</p><p>{counts}</p><table><tr>{head}</tr>{''.join(rows)}</table>"
    )
    for name, image in writer.images.items():
        SubElement(body, "file", name=name, path="/", encoding="base64").text = base64.b64encode(
            image
        ).decode()
    return question


def moodle_xml(variants: VariantSet, questions: Sequence[Element]) -> bytes:
    quiz = Element("quiz")
    category = SubElement(SubElement(quiz, "question", type="category"), "category")
    SubElement(category, "text").text = f"$course$/top/dimchain/{variants.assignments[0].code}"
    quiz.extend(questions)
    return bytes(tostring(quiz, encoding="UTF-8", xml_declaration=True))
