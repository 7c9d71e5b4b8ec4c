"""Lab 1: count the layers, draw every size on the scheme, and check the counts."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from dimchain.i18n import N_
from dimchain.model.links import Link, Role
from dimcourse.i18n import _
from dimcourse.lessons.lab1.broken_schemes import diagnoses
from dimcourse.lessons.lab1.worked_example import state_in_words
from dimcourse.reports.document import Block, Facts, Paragraph, Pictures
from dimcourse.tutor.chain_views import labels
from dimcourse.tutor.demonstration import Demonstrable, Demonstration
from dimcourse.tutor.frames import Scene, line_ids, link_ids
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Field, Hints, Outcome, chosen, judge_of, line_field, whole
from dimcourse.tutor.verdict import RIGHT, Finding, Verdict
from dimcourse.tutor.work import Answer, Work

_LAYERS = N_("Layers miscounted")
STATES_FOR_LAYERS = Finding(
    "states-for-layers",
    N_("Face {face}: you counted its states. The layers lie between the states, so there is one fewer."),
    _LAYERS,
)
FROM_SOLID = Finding(
    "from-solid",
    N_(
        "Face {face} is not in the blank. Its first cut, {cut}, makes it from solid metal and leaves no "
        "layer to count."
    ),
    _LAYERS,
)
LAYERS = Finding(
    "layers",
    N_("Face {face} is miscounted. Go through the route, and count the cuts whose arrow ends on it."),
    _LAYERS,
)

_STATE = N_("A face taken in the wrong state")
SWAPPED = Finding(
    "dot-arrow-swapped",
    N_(
        "The dot and the arrow are swapped. The dot stands on the datum, and the arrow on the surface that "
        "{link} makes."
    ),
    N_("Dot and arrow swapped"),
)
TWO_ARROWS = Finding(
    "two-arrows",
    N_(
        "That would put two arrows on line {line}: {other} makes that surface. Each cut makes a line of its "
        "own."
    ),
    N_("Two arrows on one line"),
)
ARROW_ON_BLANK = Finding(
    "arrow-on-blank",
    N_(
        "Line {line} is a surface of the blank, which no cut makes. The arrow goes on the surface left "
        "after the cut."
    ),
    _STATE,
)
DATUM_TOO_NEW = Finding(
    "datum-not-made-yet",
    N_(
        "The datum is in the wrong state: line {line} does not exist yet when {link} is cut. It appears "
        "only with {other}."
    ),
    _STATE,
)
DATUM_TOO_OLD = Finding(
    "datum-already-cut",
    N_("The datum is in the wrong state: line {line} is gone by the time {link} is cut. {other} removed it."),
    _STATE,
)
NOT_FINISHED = Finding(
    "design-on-old-line", N_("Line {line} is cut away later. A design size joins finished surfaces."), _STATE
)
NOT_BLANK = Finding(
    "blank-on-cut-line",
    N_("Line {line} is made by {other}. A blank size joins surfaces that no tool has touched yet."),
    _STATE,
)
WRONG_FACE = Finding(
    "wrong-face",
    N_(
        "Line {line} belongs to face {face}, and that end of {link} is on another face. Look at the sketch "
        "again."
    ),
    N_("A size drawn to the wrong face"),
)
ONE_LINE = Finding(
    "one-line",
    N_("Both ends are on line {line}. A size joins two different lines."),
    N_("A size drawn to the wrong face"),
)

_COUNTS = N_("Links or lines miscounted")
_COUNT_FINDINGS = {
    "k": Finding(
        "count-k", N_("k is the number of design sizes. Count the sizes in the band “Drawing”."), _COUNTS
    ),
    "m": Finding("count-m", N_("m is the number of allowances: every layer on every face."), _COUNTS),
    "l": Finding(
        "count-l",
        N_(
            "l is the number of operation sizes: count the arrows with a dot. An operation may have several, and "
            "the blank's sizes are not among them."
        ),
        _COUNTS,
    ),
    "p": Finding(
        "count-p", N_("p is the number of blank sizes. Count the sizes in the lowest band."), _COUNTS
    ),
    "N": Finding("count-n", N_("N is the number of vertical lines. It is one more than k + m."), _COUNTS),
}


def scheme_lab(study: Study, work: Work) -> Iterator[Outcome]:
    judge, scheme = judge_of(work, "lab1"), study.scheme
    yield judge(CountLayers(study))
    undrawn = [link.name for link in (*scheme.with_role(Role.DESIGN), *scheme.components)]
    drawing = [judge(DrawSize(study, scheme[name], undrawn)) for name in undrawn]
    for name, outcome in zip(list(undrawn), drawing, strict=True):
        if outcome.settled:
            undrawn.remove(name)
    yield from drawing
    yield judge(Count(study))
    yield from map(judge, diagnoses(study))


class CountLayers(Demonstrable):
    id = step = "layers"

    def title(self) -> str:
        return _("Layers")

    def prompt(self) -> str:
        return _("How many layers of allowance does each face carry?")

    def fields(self, last: Answer) -> Sequence[Field]:
        return [Field(face.id, _("face {face}", face=face.id)) for face in self.study.plan.faces]

    def key(self) -> Answer:
        return {face.id: str(len(self.scheme.states(face.id)) - 1) for face in self.study.plan.faces}

    def check(self, answer: Answer) -> Verdict:
        given = {face.id: whole(answer, face.id) for face in self.study.plan.faces}
        for face, count in given.items():
            states = self.scheme.states(face)
            if count == len(states) and states[0].made_by:
                return FROM_SOLID(f"face:{face}", face=face, cut=self.scheme[states[0].made_by])
            if count != len(states) - 1:
                all_high = all(count == len(self.scheme.states(face)) for face, count in given.items())
                return (STATES_FOR_LAYERS if all_high else LAYERS)(f"face:{face}", face=face)
        return RIGHT()

    def hints(self) -> Hints:
        cuts = (
            f"{face.id}: {labels([self.scheme[cut.name] for cut in self.study.plan.cuts if cut.face == face.id]) or '—'}"
            for face in self.study.plan.faces
        )
        return (
            _("Take one face at a time, and follow it through the operations."),
            _("Each cut removes one layer from its face, unless it makes that face from solid metal."),
            _(
                "These cuts end on each face: {cuts}. Check whether the blank has the face.",
                cuts="; ".join(cuts),
            ),
        )

    def scene(self, last: Answer) -> Scene:
        return Scene(self.study.sketches[0].drawing)

    def under_scene(self) -> Sequence[Block]:
        return [Pictures([replace(picture, scale=0.72) for picture in self.study.sketches[2:]])]

    def illustration(self) -> Sequence[Block]:
        return [Pictures(self.study.sketches[1:2])]

    def demonstration(self) -> Demonstration:
        rows = []
        for face, count in self.key().items():
            cuts = labels([self.scheme[cut.name] for cut in self.study.plan.cuts if cut.face == face])
            if not cuts:
                why = _("No cut ends on it, so its layers number 0.")
            elif self.scheme.states(face)[0].made_by:
                why = _(
                    "It is cut by {cuts}. The blank lacks it, so the first cut leaves no layer: {count}.",
                    cuts=cuts,
                    count=count,
                )
            else:
                why = _(
                    "It is cut by {cuts}. The blank has it, so each cut takes a layer: {count}.",
                    cuts=cuts,
                    count=count,
                )
            rows.append((_("face {face}", face=face), why))
        return Demonstration(self.scene({}), [Facts(rows)])

    def shape(self) -> Sequence[Hashable]:
        return [any(self.scheme.states(face.id)[0].made_by for face in self.study.plan.faces)]


class DrawSize(Demonstrable):
    step = "sizes"

    def __init__(self, study: Study, link: Link, undrawn: Sequence[str]) -> None:
        super().__init__(study)
        self.link, self.undrawn = link, undrawn
        self.id, self.previewed = f"size:{link.name}", link.name
        self.line = {line.number: line for line in self.scheme.lines}

    def title(self) -> str:
        return self.link.label

    def prompt(self) -> str:
        if self.link.role is Role.CUT:
            return _(
                "Draw {link} on the scheme: click the line of its dot, then the line of its arrow.",
                link=self.link.label,
            )
        return _("Draw {link} on the scheme: click the two lines that it joins.", link=self.link.label)

    def fields(self, last: Answer) -> Sequence[Field]:
        first, second = (
            (_("Dot on line"), _("Arrow on line"))
            if self.link.role is Role.CUT
            else (_("From line"), _("To line"))
        )
        return [line_field("dot", first, self.line), line_field("arrow", second, self.line)]

    def key(self) -> Answer:
        return {"dot": str(self.link.between[0]), "arrow": str(self.link.between[1])}

    def in_words(self, answer: Answer) -> str:
        return f"{answer.get('dot')} {'→' if self.link.role is Role.CUT else '–'} {answer.get('arrow')}"

    def check(self, answer: Answer) -> Verdict:
        dot, arrow = (int(chosen(answer, name, self.line)) for name in ("dot", "arrow"))
        if dot == arrow:
            return ONE_LINE(f"line:{dot}", line=dot)
        return self._check_cut(dot, arrow) if self.link.role is Role.CUT else self._check_ends(dot, arrow)

    def _at(self, finding: Finding, number: int, other: str = "") -> Verdict:
        facts = {"line": number, "link": self.link, "face": self.line[number].face}
        return finding(f"line:{number}", **facts, other=self.scheme[other] if other else "")

    def _check_ends(self, *ends: int) -> Verdict:
        faces = [self.line[end].face for end in self.link.between]
        for end in ends:
            if self.line[end].face not in faces:
                return self._at(WRONG_FACE, end)
            faces.remove(self.line[end].face)
        for end in ends:
            if end not in self.link.between:
                return self._at(
                    NOT_FINISHED if self.link.role is Role.DESIGN else NOT_BLANK, end, self.line[end].made_by
                )
        return RIGHT()

    def _check_cut(self, dot: int, arrow: int) -> Verdict:
        datum, new = self.link.between
        faces = self.line[datum].face, self.line[new].face
        if (dot, arrow) == (new, datum) or (
            faces[0] != faces[1] and (self.line[arrow].face, self.line[dot].face) == faces
        ):
            return SWAPPED(*line_ids((dot, arrow)), link=self.link)
        for end, face in zip((dot, arrow), faces, strict=True):
            if self.line[end].face != face:
                return self._at(WRONG_FACE, end)
        if arrow != new:
            maker = self.line[arrow].made_by
            return self._at(TWO_ARROWS if maker else ARROW_ON_BLANK, arrow, maker)
        if dot != datum:
            states = [line.number for line in self.scheme.states(faces[0])]
            if states.index(dot) > states.index(datum):
                return self._at(DATUM_TOO_NEW, dot, self.line[dot].made_by)
            return self._at(DATUM_TOO_OLD, dot, self.line[states[states.index(dot) + 1]].made_by)
        return RIGHT()

    def hints(self) -> Hints:
        first, second = (self.line[end] for end in self.link.between)
        nudge = _(
            "On the sketch, {link} runs from face {first} to face {second}. Which state is each of them in?",
            link=self.link.label,
            first=first.face,
            second=second.face,
        )
        order = _(
            "A face's oldest line is the one farthest out, towards the air; every cut moves it one line "
            "inwards."
        )
        if self.link.role is Role.CUT:
            rule = _(
                "The dot stands on the datum face as it is at that moment, and the arrow on the next state "
                "of the face being cut."
            )
            layer = self.scheme.states(second.face).index(second)
            worked = _(
                "The dot stands on {state}. The arrow stands on state {count} of face {face}, counting from "
                "the air.",
                state=state_in_words(self.scheme, first.number),
                count=layer + 1,
                face=second.face,
            )
        elif self.link.role is Role.DESIGN:
            rule = _("A design size joins the finished states of its faces.")
            worked = _(
                "Take the lines that touch the hatched part, on faces {first} and {second}.",
                first=first.face,
                second=second.face,
            )
        else:
            rule = _("A blank size joins its faces as they are before any cut.")
            worked = _(
                "Take the outermost lines, beyond all the layers, on faces {first} and {second}.",
                first=first.face,
                second=second.face,
            )
        return nudge, f"{rule} {order}", worked

    def scene(self, last: Answer) -> Scene:
        return Scene(self.study.drawing, hidden=link_ids((*self.undrawn, *self.scheme.together)))

    def illustration(self) -> Sequence[Block]:
        numbers = ["", *(operation.number for operation in self.study.plan.facing_operations)]
        index = 0 if self.link.role is Role.DESIGN else 1 + numbers.index(self.link.operation)
        return [Pictures([replace(self.study.sketches[index], scale=1)])]

    def shape(self) -> Sequence[Hashable]:
        is_first = any(op.number == self.link.operation for op in self.study.plan.operations[:1])
        return [self.link.role, is_first]

    def demonstration(self) -> Demonstration:
        first, second = (self.line[end] for end in self.link.between)
        hidden = [part for part in self.scene({}).hidden if part not in link_ids([self.link])]
        ends = _(
            "On the sketch, {link} runs from face {first} to face {second}.",
            link=self.link.label,
            first=first.face,
            second=second.face,
        )
        lines = _("Those are lines {first} and {second}.", first=first.number, second=second.number)
        return Demonstration(
            Scene(self.study.drawing, [*link_ids([self.link]), *line_ids(self.link.between)], hidden),
            [*self.illustration(), Paragraph(f"{ends} {self.hints()[2]} {lines}")],
        )


class Count(Demonstrable):
    id = step = "counts"

    def title(self) -> str:
        return _("The counts")

    def prompt(self) -> str:
        return _(
            "Count the design sizes k, the allowances m, the operation sizes l, the blank sizes p and the "
            "lines N."
        )

    def fields(self, last: Answer) -> Sequence[Field]:
        return [Field(letter, letter) for letter in _COUNT_FINDINGS]

    def key(self) -> Answer:
        return dict(zip(_COUNT_FINDINGS, map(str, self.scheme.counts), strict=True))

    def check(self, answer: Answer) -> Verdict:
        given = {letter: whole(answer, letter) for letter in _COUNT_FINDINGS}
        wrong = (letter for letter, count in self.key().items() if given[letter] != int(count))
        return next((_COUNT_FINDINGS[letter]() for letter in wrong), RIGHT())

    def hints(self) -> Hints:
        groups = (
            labels(self.scheme.with_role(role))
            for role in (Role.DESIGN, Role.ALLOWANCE, Role.CUT, Role.BLANK)
        )
        return (
            _("Each kind of link has its own colour and its own bands on the scheme."),
            _("In a sound scheme k + m = l + p, and N = k + m + 1."),
            _("Count these four groups: {groups}.", groups="; ".join(groups)),
        )

    def demonstration(self) -> Demonstration:
        key, roles = self.key(), (Role.DESIGN, Role.ALLOWANCE, Role.CUT, Role.BLANK)
        rows = [
            (f"{letter} = {key[letter]}", labels(self.scheme.with_role(role)))
            for letter, role in zip("kmlp", roles, strict=True)
        ]
        lines = "N = k + m + 1 = {k} + {m} + 1 = {N}".format(**key)
        return Demonstration(self.scene({}), [Facts(rows), Paragraph(lines)])
