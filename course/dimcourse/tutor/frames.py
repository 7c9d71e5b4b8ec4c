"""A worked example, step by step."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from dimchain.model.links import Link
from dimcourse.drawing import Drawing
from dimcourse.reports.document import Block


@dataclass(frozen=True)
class Scene:
    """A drawing with some parts lit, hidden or dimmed. ``signs`` are written beside links."""

    drawing: Drawing
    lit: Sequence[str] = ()
    hidden: Sequence[str] = ()
    dimmed: Sequence[str] = ()
    wrong: Sequence[str] = ()
    signs: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Tally:
    """A list of links to strike out as they are used."""

    title: str
    links: Sequence[Link]
    struck: frozenset[str]


@dataclass(frozen=True)
class Frame:
    title: str
    scene: Scene
    blocks: Sequence[Block]
    tallies: Sequence[Tally] = ()


def link_ids(links: Iterable[Link | str]) -> list[str]:
    return [f"link:{link if isinstance(link, str) else link.name}" for link in links]


def line_ids(numbers: Iterable[int]) -> list[str]:
    return [f"line:{number}" for number in numbers]
