"""The frames of labs 1 to 3, for any plan: the scheme grows, the chains light up, the sizes are derived."""

from collections.abc import Collection, Iterator

from dimchain.display.tables import requirement
from dimchain.model.chains import Chain
from dimchain.model.links import Link, Role
from dimchain.model.scheme import Scheme
from dimchain.solving.solution import Solution, Step
from dimcourse.drawing import Drawing, draw_blank, draw_chain, draw_operation, draw_part, draw_scheme
from dimcourse.i18n import _
from dimcourse.reports.content import counts, operation_title, stated, step_title, verdict, working
from dimcourse.reports.document import (
    Block,
    Facts,
    Inline,
    Math,
    Paragraph,
    Picture,
    Pictures,
    Table,
    name_of,
    size_of,
)
from dimcourse.tutor.frames import Frame, Scene, Tally, line_ids, link_ids


def labels(links: Collection[Link]) -> str:
    return ", ".join(link.label for link in links)


def state_in_words(scheme: Scheme, number: int) -> str:
    line = scheme.lines[scheme.position[number]]
    if line.made_by:
        return _("face {face} as {cut} left it", face=line.face, cut=scheme[line.made_by].label)
    return _("face {face} of the blank", face=line.face)


def scheme_frames(scheme: Scheme) -> Iterator[Frame]:
    assert scheme.plan
    drawing = draw_scheme(scheme)
    undrawn = dict.fromkeys(link_ids((*scheme.links, *scheme.together)))

    def frame(title: str, new: Collection[Link], lines: Collection[int], *blocks: Block) -> Frame:
        for link in link_ids(new):
            del undrawn[link]
        return Frame(title, Scene(drawing, [*link_ids(new), *line_ids(lines)], list(undrawn)), blocks)

    part = Pictures([Picture(draw_part(scheme))])
    said = _(
        "Each face gets one line for every state that it passes through. Step on to see where the lines "
        "come from."
    )
    yield frame(_("The part and its lines"), (), (), Paragraph(said), part)
    for face in scheme.plan.faces:
        states = scheme.states(face.id)
        layers = [layer for line in states if line.made_by and (layer := scheme.allowance_of(line.made_by))]
        rows = [
            (_("line {number}", number=line.number), state_in_words(scheme, line.number)) for line in states
        ]
        if not layers:
            said = _("This face has only one state, so it has one line and no allowance.")
        elif face.looks == "left":
            said = _(
                "It looks left, so each cut moves it to the right. Between its lines lie the layers {names}.",
                names=labels(layers),
            )
        else:
            said = _(
                "It looks right, so each cut moves it to the left. Between its lines lie the layers {names}.",
                names=labels(layers),
            )
        yield frame(
            _("Face {face}", face=face.id),
            layers,
            [line.number for line in states],
            Facts(rows),
            Paragraph(said),
        )

    said = _("The drawing describes the finished part, so its sizes join the newest line of each face.")
    yield frame(_("Design sizes"), scheme.with_role(Role.DESIGN), (), Paragraph(said), part)
    said = _("The blank comes before any cut, so its sizes join the oldest lines.")
    blank = [link for link in (*scheme.components, *scheme.together) if not link.operation]
    yield frame(_("Blank sizes"), blank, (), Paragraph(said), Pictures([Picture(draw_blank(scheme))]))
    for operation in scheme.plan.facing_operations:
        sketch = Picture(
            draw_operation(scheme, operation.number), operation_title(operation.number, operation.name)
        )
        for cut in operation.cuts:
            link = scheme[cut.name]
            datum, new = link.between
            rows = [
                (_("Dot"), _("line {number}: {state}", number=datum, state=state_in_words(scheme, datum))),
                (_("Arrow"), _("line {number}: the new surface of face {face}", number=new, face=cut.face)),
            ]
            together = [
                pair
                for pair in scheme.together
                if pair.operation == operation.number and cut is operation.cuts[-1]
            ]
            yield frame(link.label, [link, *together], link.between, Facts(rows), Pictures([sketch]))
    said = _("There are as many requirements as sizes to find, and one line more. No line has two arrows.")
    yield frame(_("The check"), (), (), counts(scheme), Paragraph(said))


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


def chain_scene(drawing: Drawing, scheme: Scheme, chain: Chain, *, signed: bool = True) -> Scene:
    inside = (chain.closing, *chain.names)
    others = (link for link in (*scheme.links, *scheme.together) if link.name not in inside)
    signs = {f"link:{name}": "+" if ratio > 0 else "−" for name, ratio in chain.terms if signed}
    return Scene(drawing, link_ids(inside), dimmed=link_ids(others), signs=signs)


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


def equation_of(solution: Solution, chain: Chain) -> Math:
    return Math(lambda notation: [solution.equation_of(chain, notation)])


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


def solving_frames(solution: Solution) -> Iterator[Frame]:
    """Two frames for a chain: its equation, and then its numbers."""
    scheme = solution.scheme
    assert scheme
    drawing = draw_scheme(scheme)
    for step in solution.steps:
        scene, title, rows = (
            chain_scene(drawing, scheme, step.chain),
            step_title(solution, step),
            working(solution, step),
        )
        said = Paragraph(
            _("Going round the loop brings you back to the start, so the signed links add up to zero.")
        )
        drawn = Pictures([Picture(draw_chain(solution, step.closing))])
        yield Frame(title, scene, [Facts(rows[:2]), said, _givens(solution, step), drawn])
        alarms = [
            Paragraph(problem.message, alarming=True)
            for problem in solution.problems
            if step.closing in problem.links
        ]
        yield Frame(title, scene, [Facts(rows), *alarms])
    yield Frame(_("Result"), Scene(drawing), verdict(solution))


def _givens(solution: Solution, step: Step) -> Table:
    """All that a reader needs to work the chain out before the next frame does."""
    closing = solution.links[step.closing]
    columns: list[tuple[Inline, Inline]] = [
        (name_of(closing), size_of(closing.size) if closing.size else requirement(closing))
    ]
    for link in map(solution.links.__getitem__, step.chain.names):
        open_value = _("tolerance: {stated}", stated=stated(link))
        columns.append(
            (name_of(link), open_value if link.name in step.unknowns else size_of(solution[link.name]))
        )
    return Table([], list(zip(*columns, strict=True)))
