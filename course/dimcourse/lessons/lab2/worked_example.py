"""The worked example of lab 2, for any plan: the chains light up in turn."""

from collections.abc import Collection, Iterator

from dimchain.model.chains import Chain
from dimchain.model.links import Role
from dimchain.model.scheme import Scheme
from dimchain.solving.solution import Solution, Step
from dimcourse.drawing import draw_chain, draw_scheme
from dimcourse.i18n import _
from dimcourse.reports.content import step_title
from dimcourse.reports.document import (
    Block,
    Facts,
    Paragraph,
    Picture,
    Pictures,
)
from dimcourse.tutor.chain_views import chain_scene, equation_of, labels
from dimcourse.tutor.frames import Frame, Scene, Tally


def tallies(solution: Solution, used: Collection[str]) -> list[Tally]:
    """The two lists of the hand method, once the chains of the closing links ``used`` are found."""
    links = [link for link in solution.links.values() if link.role is not Role.TOGETHER]
    found = frozenset(name for closing in used for name in solution.step(closing).unknowns)
    unknown = sorted(
        (link for link in links if not link.is_closing and link.size is None),
        key=lambda link: link.role is Role.BLANK,
    )
    return [
        Tally(_("Closing links"), [link for link in links if link.is_closing], frozenset(used)),
        Tally(_("Unknown sizes"), unknown, found),
    ]


def walk_in_words(scheme: Scheme, chain: Chain) -> str:
    moves = (
        _("{name} rightwards to {line}", name=scheme[name].label, line=line)
        if ratio > 0
        else _("{name} leftwards to {line}", name=scheme[name].label, line=line)
        for (name, ratio), line in zip(chain.terms, chain.lines[1:], strict=True)
    )
    return _("From line {line}, walk {moves}.", line=chain.lines[0], moves=", ".join(moves))


def chain_frames(solution: Solution) -> Iterator[Frame]:
    scheme = solution.scheme
    assert scheme
    drawing = draw_scheme(scheme)
    said = _(
        "Write out both lists. Each chain will strike one name from each, starting from the last operation."
    )
    yield Frame(_("Two lists"), Scene(drawing), [Paragraph(said)], tallies(solution, ()))
    used: list[str] = []
    for step in solution.steps:
        used.append(step.closing)
        blocks: list[Block] = [
            Paragraph(f"{walk_in_words(scheme, step.chain)} {_why_now(solution, step)}"),
            Facts([(_("Equation"), equation_of(solution, step.chain))]),
            Pictures([Picture(draw_chain(solution, step.closing))]),
        ]
        yield Frame(
            step_title(solution, step),
            chain_scene(drawing, scheme, step.chain),
            blocks,
            tallies(solution, used),
        )


def _why_now(solution: Solution, step: Step) -> str:
    if not step.unknowns:
        return _("Every size here is known, so this chain is only checked.")
    if step.unknown is None:
        return _("No chain with one unknown is left, so this one is solved together with others.")
    if len(step.chain.terms) == 1:
        return _("The loop has only two links: the size is held directly.")
    known = [solution.links[name] for name in step.chain.names if name != step.unknown]
    return _(
        "Already known: {known}. That leaves one unknown, {unknown}.",
        known=labels(known),
        unknown=solution.links[step.unknown].label,
    )
