"""Lab 1's experiment."""

from collections.abc import Sequence
from dataclasses import replace

from dimchain.model.scheme import Scheme
from dimchain.model.soundness import find_faults
from dimcourse.drawing import draw_scheme
from dimcourse.i18n import _
from dimcourse.reports.content import counts
from dimcourse.reports.document import Block, Paragraph, Picture, Pictures


def moved_dot(scheme: Scheme, cut: str, line: int) -> Sequence[Block]:
    """The scheme with one cut's dot on another line, and what the checks say of it."""
    links = tuple(
        replace(link, between=(line, link.between[1])) if link.name == cut else link for link in scheme.links
    )
    changed = replace(scheme, links=links)
    said = [Paragraph(fault.message, alarming=True) for fault in find_faults(changed)]
    sound = Paragraph(_("Every line is tied to every other in exactly one way."))
    return [Pictures([Picture(draw_scheme(changed))]), counts(changed), *(said or [sound])]
