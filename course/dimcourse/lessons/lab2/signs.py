"""Marking each link as increasing or decreasing."""

from collections.abc import Sequence
from dataclasses import replace

from dimchain.i18n import N_
from dimcourse.drawing import draw_chain
from dimcourse.i18n import _
from dimcourse.lessons.lab2.chain_task import OnChain
from dimcourse.tutor.chain_views import chain_scene, crossings
from dimcourse.tutor.demonstration import Demonstration
from dimcourse.tutor.frames import Scene, line_ids, link_ids
from dimcourse.tutor.mistakes import CHECK_EACH_SIGN
from dimcourse.tutor.task import Field, Hints, chosen
from dimcourse.tutor.verdict import RIGHT, Finding, Verdict
from dimcourse.tutor.work import Answer

_SIGNS = N_("Increasing and decreasing links confused")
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
# A link has two signs, so to name the wrong one is to give the right one.
SOME_SIGN = replace(SIGN, text=CHECK_EACH_SIGN)


class SignLinks(OnChain):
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
        if self.study.is_assignment:
            return SOME_SIGN(closing=self.closing)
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

    def demonstration(self) -> Demonstration:
        scene = Scene(draw_chain(self.solution, self.closing.name))
        return Demonstration(scene, crossings(self.scheme, self.chain, signed=True))
