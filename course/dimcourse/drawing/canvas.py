"""A sheet to draw on, in points with y downwards, and its way out as SVG or PNG."""

import hashlib
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from io import BytesIO, StringIO
from typing import Any, Literal, NamedTuple

import numpy as np
from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from dimcourse.drawing.labels import Label, font
from dimcourse.palette import HIGHLIGHT, INK, PAPER

Point = tuple[float, float]
MARGIN = 5.0


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def grown(self, sideways: float, upright: float) -> "Box":
        return Box(self.left - sideways, self.top - upright, self.right + sideways, self.bottom + upright)

    @property
    def corners(self) -> list[Point]:
        return [
            (self.left, self.top),
            (self.right, self.top),
            (self.right, self.bottom),
            (self.left, self.bottom),
        ]


def around(points: Sequence[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


@dataclass(frozen=True)
class _Shape:
    path: Path
    stroke: str | None
    width: float
    fill: str | None = None
    dashes: tuple[float, ...] = ()
    hatch: bool = False


@dataclass(frozen=True)
class _Text:
    label: Label
    x: float
    y: float
    colour: str

    @property
    def box(self) -> Box:
        return Box(self.x, self.y + self.label.top, self.x + self.label.width, self.y + self.label.bottom)


def _closed(points: Sequence[Point]) -> Path:
    return Path([*points, points[0]], closed=True)


@dataclass
class Part:
    """Marks that light up, hide or are clicked as one. ``halo`` is the area that does so."""

    id: str = ""
    name: str = ""
    halo: Sequence[Point] = ()
    shapes: list[_Shape] = field(default_factory=list)
    texts: list[_Text] = field(default_factory=list)

    def line(
        self, *points: Point, colour: str = INK, width: float = 1.0, dashes: tuple[float, ...] = ()
    ) -> None:
        self.shapes.append(_Shape(Path(points), colour, width, dashes=dashes))

    def polygon(
        self,
        points: Sequence[Point],
        fill: str | None,
        stroke: str | None = None,
        width: float = 1.0,
        *,
        hatch: bool = False,
    ) -> None:
        self.shapes.append(_Shape(_closed(points), stroke, width, fill, hatch=hatch))

    def circle(self, centre: Point, radius: float, fill: str | None, stroke: str | None = None) -> None:
        self.shapes.append(_Shape(Path.circle(centre, radius), stroke, 0.9, fill))

    def arrowhead(self, tip: Point, tail: Point, colour: str, length: float = 8) -> None:
        along = np.subtract(tail, tip) / np.hypot(*np.subtract(tail, tip))
        base, across = tip + length * along, 2.3 * np.array([-along[1], along[0]])
        self.polygon([tip, tuple(base + across), tuple(base - across)], colour)

    def text(
        self,
        label: Label,
        x: float,
        y: float,
        colour: str = INK,
        align: Literal["left", "centre", "right"] = "centre",
        backing: str | None = None,
    ) -> Box:
        text = _Text(label, x - label.width * {"left": 0, "centre": 0.5, "right": 1}[align], y, colour)
        if backing:
            self.polygon(text.box.grown(1, 0.3).corners, backing)
        self.texts.append(text)
        return text.box


class Drawing:
    """Parts, painted in the order in which they were added. ``alt`` says in words what is shown."""

    def __init__(self, alt: str) -> None:
        self.alt = alt
        self.parts: list[Part] = []

    def part(self, id: str = "", name: str = "") -> Part:
        self.parts.append(Part(id, name))
        return self.parts[-1]

    def without(self, ids: Collection[str]) -> "Drawing":
        """The same sheet with these parts left off, and no longer described."""
        rest = Drawing(self.alt.partition(".")[0])
        rest.parts = [part for part in self.parts if part.id not in ids]
        rest.box = self.box
        return rest if len(rest.parts) < len(self.parts) else self

    @property
    def label_boxes(self) -> list[Box]:
        return [text.box for part in self.parts for text in part.texts if text.label.runs]

    @cached_property
    def box(self) -> Box:
        vertices = np.concatenate([shape.path.vertices for part in self.parts for shape in part.shapes])
        corners = [corner for box in self.label_boxes for corner in box.corners]
        return around([*corners, tuple(vertices.min(axis=0)), tuple(vertices.max(axis=0))]).grown(
            MARGIN, MARGIN
        )

    @property
    def width(self) -> float:
        return self.box.right - self.box.left

    @property
    def height(self) -> float:
        return self.box.bottom - self.box.top

    def figure(self, lit: Collection[str] = ()) -> Figure:
        """The matplotlib figure, with the parts ``lit`` highlighted."""
        figure = Figure(figsize=(self.width / 72, self.height / 72), facecolor=PAPER)
        for index, part in enumerate(self.parts):
            figure.add_artist(_PartArtist(part, self.box, part.id in lit, f"part-{index}"))
        return figure

    def png(self, dpi: int = 150, lit: Collection[str] = ()) -> bytes:
        image = BytesIO()
        self.figure(lit).savefig(image, format="png", dpi=dpi, metadata={"Software": None})
        return image.getvalue()

    @cached_property
    def svg(self) -> str:
        """An inline <svg> whose parts have ``data-id``; its letters are outlines, and need no font."""
        output = StringIO()
        with rc_context({"svg.fonttype": "path", "svg.hashsalt": "dimchain", "hatch.linewidth": 0.5}):
            self.figure().savefig(output, format="svg", metadata={"Date": None})
        body = output.getvalue().partition("</metadata>")[2]
        body = re.sub(r"<!--.*?-->|<style.*?</style>", "", body, flags=re.DOTALL)
        body = re.sub(r"(?<=\.\d\d)\d+(?=[ \n])", "", body)
        body = re.sub(r">\s+<", "><", " ".join(body.split()))
        # Ids are global in a page, and a pattern inside a hidden drawing would blank a visible one.
        unique = "d" + hashlib.sha1(body.encode()).hexdigest()[:6]
        body = re.sub(r'( id="|href="#|url\(#)(?!part-)', rf"\1{unique}", body)
        body = re.sub(r' id="part-(\d+)"', lambda match: self._attributes(self.parts[int(match[1])]), body)
        return (
            '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img" '
            f'aria-label="{escape(self.alt)}" viewBox="0 0 {self.width:.2f} {self.height:.2f}" '
            f'width="{self.width:.0f}pt" height="{self.height:.0f}pt" stroke-linejoin="round">{body}'
        )

    @cached_property
    def key(self) -> str:
        return hashlib.sha1(self.svg.encode()).hexdigest()[:12]

    @staticmethod
    def _attributes(part: Part) -> str:
        return f' data-id="{escape(part.id)}" data-name="{escape(part.name)}"' if part.id else ""

    def _repr_html_(self) -> str:
        return f'<div class="dc-drawing">{self.svg}</div>'


class _PartArtist(Artist):
    """Paints a part straight onto the renderer: several times quicker than a Patch and a Text for each mark."""

    def __init__(self, part: Part, box: Box, lit: bool, gid: str) -> None:
        super().__init__()
        self.part, self.box, self.lit = part, box, lit
        self.set_gid(gid)

    def draw(self, renderer: RendererBase) -> None:
        scale: Any = renderer.points_to_pixels(1)
        to_device = Affine2D().translate(-self.box.left, -self.box.bottom).scale(scale, -scale)
        renderer.open_group("part", self.get_gid())
        if self.part.halo:  # first, which is how the style sheet finds it
            context = renderer.new_gc()
            context.set_linewidth(0)
            renderer.draw_path(
                context, _closed(self.part.halo), to_device, to_rgba(HIGHLIGHT, 0.7 if self.lit else 0)
            )
            context.restore()
        for shape in self.part.shapes:
            context = renderer.new_gc()
            context.set_foreground(shape.stroke or PAPER)
            context.set_linewidth(shape.width if shape.stroke else 0)
            context.set_snap(False)
            if shape.dashes:
                context.set_dashes(0, shape.dashes)
            if shape.hatch:
                context.set_hatch("///")
                context.set_hatch_color(to_rgba("#6e7781"))
            renderer.draw_path(context, shape.path, to_device, to_rgba(shape.fill) if shape.fill else None)
            context.restore()
        for text in self.part.texts:
            context = renderer.new_gc()
            context.set_foreground(text.colour)
            for run in text.label.runs:
                x, y = to_device.transform((text.x + run.x, text.y + run.y))
                if renderer.flipy():
                    y = renderer.get_canvas_width_height()[1] - y
                renderer.draw_text(context, x, y, run.text, font(run.size, run.italic, run.bold), 0)
            context.restore()
        renderer.close_group("part")
