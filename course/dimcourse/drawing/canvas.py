"""A sheet of named parts, and its ways out: as SVG, or through matplotlib as PNG."""

import hashlib
from collections.abc import Collection
from functools import cached_property
from io import BytesIO
from typing import TYPE_CHECKING

from dimcourse.drawing.shapes import Box, Part, around
from dimcourse.drawing.svg import as_svg

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MARGIN = 5.0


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
        points = [point for part in self.parts for shape in part.shapes for point in shape.points]
        corners = [corner for box in self.label_boxes for corner in box.corners]
        return around([*points, *corners]).grown(MARGIN, MARGIN)

    @property
    def width(self) -> float:
        return self.box.right - self.box.left

    @property
    def height(self) -> float:
        return self.box.bottom - self.box.top

    def figure(self, lit: Collection[str] = ()) -> "Figure":
        """The matplotlib figure, with the parts ``lit`` highlighted."""
        from dimcourse.drawing.raster import as_figure

        return as_figure(self.parts, self.box, lit)

    def png(self, dpi: int = 150, lit: Collection[str] = ()) -> bytes:
        image = BytesIO()
        self.figure(lit).savefig(image, format="png", dpi=dpi, metadata={"Software": None})
        return image.getvalue()

    @cached_property
    def svg(self) -> str:
        """An inline <svg> whose parts have ``data-id``; its letters are outlines, and need no font."""
        return as_svg(self.parts, self.box, self.alt)

    @cached_property
    def key(self) -> str:
        return hashlib.sha1(self.svg.encode()).hexdigest()[:12]

    def _repr_html_(self) -> str:
        return f'<div class="dc-drawing">{self.svg}</div>'
