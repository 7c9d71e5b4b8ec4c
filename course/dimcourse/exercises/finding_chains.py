"""Lab 2: pick a closing link, walk its loop, name the unknown and sign the links, in any valid order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dimchain.i18n import N_
from dimchain.links import Link, Role
from dimchain.solution import Step
from dimcourse.exercises.study import Study
from dimcourse.exercises.task import Field, Hints, Outcome, Task, chosen, judge_of, link_field
from dimcourse.exercises.verdict import RIGHT, Finding, Status, Verdict
from dimcourse.exercises.work import Answer, Work
from dimcourse.i18n import _
from dimcourse.lessons.frames import Scene, Tally, line_ids, link_ids
from dimcourse.lessons.worked import chain_scene, labels, tallies

_RULE_1 = N_("Rule 1: the walk does not close the loop")
_RULE_4 = N_("Rule 4: two closing links in a chain")
_RULE_5 = N_("Rule 5: a closing link used twice")
_RULE_6 = N_("Rule 6: not exactly one unknown")
_SIGNS = N_("Increasing and decreasing links confused")
NOT_CLOSING = Finding(
    "not-closing",
    N_("Rule 4: a chain is built on a closing link, a design size or an allowance. {link} is a component."),
    _RULE_4,
)
USED = Finding("rule-5", N_("Rule 5: {link} has had its chain, and is a dead end now."), _RULE_5)
TOO_EARLY = Finding(
    "rule-6",
    N_(
        "Rule 6: the loop of {link} would hold {count} unknown sizes. Come back to it when all but one are "
        "found."
    ),
    _RULE_6,
)
ONLY_CHECKED = Finding(
    "only-checked",
    N_("Rule 6: the unknown in the loop of {link} is fixed by another chain. Check {link} after that one."),
    _RULE_6,
)
SECOND_CLOSING = Finding(
    "rule-4",
    N_(
        "Rule 4: a chain has one closing link, and this one has {closing} already. Walk along operation and "
        "blank sizes only."
    ),
    _RULE_4,
)
NOT_AT_AN_END = Finding(
    "rule-1",
    N_("Rule 1: start at one end of {closing}, on line {left} or line {right}. {link} touches neither."),
    _RULE_1,
)
NOT_JOINED = Finding(
    "rule-8",
    N_(
        "Rule 8: you stand on line {line}, but {link} joins lines {left} and {right}. A link cannot be "
        "stretched to another line."
    ),
    N_("Rule 8: a link moved to another line"),
)
BACKWARDS = Finding(
    "rule-7",
    N_("Rule 7: you have walked {link} already. The shortest loop takes no link twice."),
    N_("Rule 7: not the shortest loop"),
)
SECOND_UNKNOWN = Finding(
    "rule-6",
    N_(
        "Rule 6: {link} is still unknown, and it leads away from the other end of {closing}. The loop has "
        "room for one unknown only."
    ),
    _RULE_6,
)
DEAD_END = Finding(
    "rule-7",
    N_("Rule 7: beyond {link} no way leads to the other end of {closing}, except back along {link}."),
    N_("Rule 7: not the shortest loop"),
)
NEEDS_BLANK = Finding(
    "rule-2",
    N_("Rule 2: {link} leads away from the other end. Here the loop has to go through the blank."),
    N_("Rule 2: the blank sizes overlooked"),
)
GO_ON = Finding(
    "go-on",
    N_("So far so good: you stand on line {line}, and must reach line {goal}."),
    status=Status.PARTIAL,
)
CLOSED = Finding("right", N_("The loop is closed."), status=Status.RIGHT)
KNOWN = Finding(
    "already-known", N_("{link} is known already: it is given, or struck out in the list."), _RULE_6
)
NOT_IN_LOOP = Finding("not-in-loop", N_("{link} is not a component of this loop."), _RULE_6)
ONE_IS_LEFT = Finding("one-is-left", N_("One size of this loop is not struck out yet."), _RULE_6)
ALL_FLIPPED = Finding(
    "signs-reversed",
    N_("Every sign is reversed. Walk from the left end of {closing} to its right end, not the other way."),
    _SIGNS,
)
BY_ARROWS = Finding(
    "signs-by-arrows",
    N_(
        "You followed the arrows. An arrow only shows the datum; the sign comes from the way that you walk "
        "along the link."
    ),
    _SIGNS,
)
SIGN = Finding(
    "sign", N_("Look at {link} again. If it alone grew longer, would {closing} grow or shrink?"), _SIGNS
)


def chains_lab(study: Study, work: Work) -> Iterator[Outcome]:
    judge, used = judge_of(work, "lab2"), list[str]()
    for turn in range(1, len(study.solution.steps) + 1):
        pick = PickClosing(study, tuple(used), turn)
        yield (picked := judge(pick))
        step = study.solution.step((picked.last if picked.settled else pick.key())["closing"])
        yield judge(WalkLoop(study, tuple(used), step))
        if len(step.unknowns) < 2:
            yield judge(NameUnknown(study, tuple(used), step))
        yield judge(SignLinks(study, tuple(used), step))
        used.append(step.closing)


def chain_order(study: Study, work: Work) -> list[Step]:
    """The student's order of the chains; the solver's own, where they have not chosen yet."""
    return [outcome.task.found for outcome in chains_lab(study, work) if isinstance(outcome.task, SignLinks)]


class _ChainTask(Task):
    def __init__(self, study: Study, used: Sequence[str]) -> None:
        super().__init__(study)
        self.used = used

    def unknown_in(self, step: Step) -> list[Link]:
        return [self.scheme[name] for name in step.chain.names if self.is_unknown(name)]

    def is_unknown(self, name: str) -> bool:
        return self.scheme[name].size is None and not any(
            name in self.solution.step(used).unknowns for used in self.used
        )

    def tallies(self) -> Sequence[Tally]:
        return tallies(self.solution, self.used)


class PickClosing(_ChainTask):
    step = "order"

    def __init__(self, study: Study, used: Sequence[str], turn: int) -> None:
        super().__init__(study, used)
        self.id, self.turn = f"pick:{turn}", turn

    def title(self) -> str:
        return _("Chain {number}", number=self.turn)

    def prompt(self) -> str:
        return _("Click a closing link whose chain can be solved now.")

    def fields(self, last: Answer) -> Sequence[Field]:
        return [link_field("closing", _("Closing link"), self.scheme.links)]

    def key(self) -> Answer:
        return {"closing": self._next().closing}

    def _next(self) -> Step:
        return next(step for step in self.solution.steps if step.closing not in self.used)

    def check(self, answer: Answer) -> Verdict:
        link = self.scheme[chosen(answer, "closing", (link.name for link in self.scheme.links))]
        at = f"link:{link.name}"
        if not link.is_closing:
            return NOT_CLOSING(at, link=link)
        if link.name in self.used:
            return USED(at, link=link)
        step = self.solution.step(link.name)
        unknown = self.unknown_in(step)
        if all(other.name in step.unknowns for other in unknown) and (
            len(unknown) < 2 or len(self._next().unknowns) > 1
        ):
            return RIGHT()
        return (
            TOO_EARLY(at, link=link, count=len(unknown)) if len(unknown) > 1 else ONLY_CHECKED(at, link=link)
        )

    def hints(self) -> Hints:
        step = self._next()
        last = self.scheme[step.unknown or step.chain.names[0]]
        return (
            _("Work from the last operation back to the blank: from the top of the scheme down."),
            _(
                "Rule 6: a chain may hold only one unknown. Rule 3: its arrow usually lies next to the "
                "closing link."
            ),
            _(
                "The loop that holds {link} can be taken now. Which closing link, not yet used, touches "
                "line {left} or line {right}?",
                link=last.label,
                left=step.chain.lines[0],
                right=step.chain.lines[-1],
            ),
        )

    def scene(self, last: Answer) -> Scene:
        return Scene(self.study.drawing, dimmed=link_ids(self.used))


class _OnChain(_ChainTask):
    def __init__(self, study: Study, used: Sequence[str], step: Step) -> None:
        super().__init__(study, used)
        self.found, self.chain, self.closing = step, step.chain, study.scheme[step.closing]
        self.id = f"{self.step}:{step.closing}"


class WalkLoop(_OnChain):
    """An answer is the links ``walked`` so far, one to a line of text, and the ``next`` one."""

    step = "loop"

    def title(self) -> str:
        return _("Loop of {closing}", closing=self.closing.label)

    def prompt(self) -> str:
        return _(
            "Close the loop of {closing}: click its links one after another, from either end.",
            closing=self.closing.label,
        )

    def fields(self, last: Answer) -> Sequence[Field]:
        walked = "\n".join(self._accepted(last))
        return [
            Field("walked", "", "hidden", value=walked),
            link_field("next", _("Next link"), self.scheme.links),
        ]

    def key(self) -> Answer:
        return {"walked": "\n".join(self.chain.names[:-1]), "next": self.chain.names[-1]}

    def in_words(self, answer: Answer) -> str:
        known = {link.name: link.label for link in self.scheme.links}
        return " → ".join(known.get(name, name) for name in self._moves(answer))

    def _moves(self, answer: Answer) -> list[str]:
        return [*answer.get("walked", "").splitlines(), answer.get("next", "")]

    def _route(self, moves: Sequence[str]) -> tuple[tuple[str, ...], tuple[int, ...]]:
        """The chain's links and lines, from the end at which the student started."""
        forwards = moves[0] != self.chain.names[-1] or len(self.chain.names) == 1
        return (
            (self.chain.names, self.chain.lines)
            if forwards
            else (self.chain.names[::-1], self.chain.lines[::-1])
        )

    def _good(self, moves: Sequence[str]) -> int:
        names = self._route(moves)[0]
        return next(
            (index for index, move in enumerate(moves) if index >= len(names) or move != names[index]),
            len(moves),
        )

    def _accepted(self, last: Answer) -> list[str]:
        """Where a walk goes on from; one that was finished and then undone starts again."""
        moves = self._moves(last)
        return moves[: self._good(moves) % len(self.chain.names)]

    def check(self, answer: Answer) -> Verdict:
        moves = [
            chosen({"move": move}, "move", (link.name for link in self.scheme.links))
            for move in self._moves(answer)
        ]
        (names, lines), good = self._route(moves), self._good(moves)
        if good == len(moves):
            return CLOSED() if good == len(names) else GO_ON(line=lines[good], goal=lines[-1])
        link, (left, right) = self.scheme[moves[good]], self.scheme.ends(self.scheme[moves[good]])
        at, facts = f"link:{link.name}", {"link": link, "closing": self.closing}
        if link.is_closing:
            return (USED if link.name in self.used else SECOND_CLOSING)(at, **facts)
        if link.name in moves[:good] or good == len(names):
            return BACKWARDS(at, **facts)
        if not good and not {lines[0], lines[-1]} & {left, right}:
            return NOT_AT_AN_END(at, left=lines[0], right=lines[-1], **facts)
        if good and lines[good] not in (left, right):
            return NOT_JOINED(at, line=lines[good], left=left, right=right, **facts)
        if good and self.scheme[names[good]].role is Role.BLANK and link.role is Role.CUT:
            return NEEDS_BLANK(at, **facts)
        return (SECOND_UNKNOWN if self.is_unknown(link.name) else DEAD_END)(at, **facts)

    def hints(self) -> Hints:
        return (
            _(
                "{closing} joins lines {left} and {right}. Which operation or blank sizes end on them?",
                closing=self.closing.label,
                left=self.chain.lines[0],
                right=self.chain.lines[-1],
            ),
            _(
                "Rule 1: walk from one end to the other along components only. From an arrow you can always "
                "go back to its dot; do so from both ends until the two walks meet."
            ),
            _("The loop passes through these lines: {lines}.", lines=" → ".join(map(str, self.chain.lines))),
        )

    def scene(self, last: Answer) -> Scene:
        walked = self._accepted(last)
        standing = [self._route(walked)[1][len(walked)]] if walked else self.closing.between
        return Scene(
            self.study.drawing,
            [*link_ids((self.closing, *walked)), *line_ids(standing)],
            dimmed=link_ids(self.used),
        )


class NameUnknown(_OnChain):
    step = "unknown"
    _NONE = "\u2014"

    def title(self) -> str:
        return _("Unknown of {closing}", closing=self.closing.label)

    def prompt(self) -> str:
        return _("Which size does the chain of {closing} find?", closing=self.closing.label)

    def fields(self, last: Answer) -> Sequence[Field]:
        return [
            link_field(
                "unknown", _("Unknown"), self.scheme.components, (self._NONE, _("none: all are known"))
            )
        ]

    def key(self) -> Answer:
        return {"unknown": self.found.unknown or self._NONE}

    def check(self, answer: Answer) -> Verdict:
        name = chosen(answer, "unknown", (*(link.name for link in self.scheme.components), self._NONE))
        if name == self.key()["unknown"]:
            return RIGHT()
        if name == self._NONE:
            return ONE_IS_LEFT()
        return (KNOWN if name in self.chain.names else NOT_IN_LOOP)(f"link:{name}", link=self.scheme[name])

    def hints(self) -> Hints:
        return (
            _("Look at the list of unknown sizes."),
            _("Rule 6: a chain finds the one size in it that is neither given nor found before."),
            _(
                "The loop holds {links}. Which of them is in the list, and not struck out?",
                links=labels([self.scheme[name] for name in self.chain.names]),
            ),
        )

    def scene(self, last: Answer) -> Scene:
        return chain_scene(self.study.drawing, self.scheme, self.chain, signed=False)


class SignLinks(_OnChain):
    step = "signs"

    def title(self) -> str:
        return _("Signs in {closing}", closing=self.closing.label)

    def prompt(self) -> str:
        return _(
            "Mark each link of the chain of {closing} as increasing or decreasing.",
            closing=self.closing.label,
        )

    def fields(self, last: Answer) -> Sequence[Field]:
        options = [("+", _("increasing")), ("-", _("decreasing"))]
        return [Field(name, self.scheme[name].label, "choice", options) for name in self.chain.names]

    def key(self) -> Answer:
        return {name: "+" if ratio > 0 else "-" for name, ratio in self.chain.terms}

    def in_words(self, answer: Answer) -> str:
        return " ".join(
            answer.get(name, "").replace("-", "−") + self.scheme[name].label for name in self.chain.names
        )

    def check(self, answer: Answer) -> Verdict:
        given, key = {name: chosen(answer, name, "+-") for name in self.chain.names}, self.key()
        wrong = [name for name in key if given[name] != key[name]]
        if not wrong:
            return RIGHT()
        if len(wrong) == len(key) > 1:
            return ALL_FLIPPED(f"link:{self.closing.name}", closing=self.closing)
        pointing = {
            name: "+" if self.scheme[name].between == self.scheme.ends(self.scheme[name]) else "-"
            for name in key
        }
        if len(wrong) > 1 and given == pointing:
            return BY_ARROWS(*link_ids(wrong))
        return SIGN(f"link:{wrong[0]}", link=self.scheme[wrong[0]], closing=self.closing)

    def hints(self) -> Hints:
        return (
            _(
                "Imagine one link growing while the others stay. What happens to {closing}?",
                closing=self.closing.label,
            ),
            _(
                "Walk from the closing link's left end to its right end. A link crossed rightwards is "
                "increasing, and one crossed leftwards is decreasing."
            ),
            _(
                "The walk goes through the lines {lines}. A move to a higher number is a move to the right.",
                lines=" → ".join(map(str, self.chain.lines)),
            ),
        )

    def scene(self, last: Answer) -> Scene:
        scene = chain_scene(self.study.drawing, self.scheme, self.chain, signed=False)
        return replace(scene, lit=[*scene.lit, *line_ids(self.chain.lines[:1])])
