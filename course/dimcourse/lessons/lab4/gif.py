"""A reel as an animated GIF for slides. The drawings are rendered once, and each frame only adds its marks."""

from collections.abc import Iterator
from io import BytesIO
from itertools import product

from matplotlib.font_manager import findfont
from PIL import GifImagePlugin, Image, ImageChops, ImageColor, ImageDraw, ImageFont

from dimchain.model.links import Role
from dimcourse.drawing import Drawing
from dimcourse.drawing.palette import BAND, FAINT, HIGHLIGHT, INK, LAYER, PAPER, READ, ROLE_COLOUR
from dimcourse.drawing.raster import font
from dimcourse.lessons.lab4.playback import Reel, Shot

_GAP, _HEAD = 18, 78
_STEP_MS, _HOLD_MS = 1100, 2600


def _font(size: int, bold: bool = False) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(findfont(font(size, False, bold)), size)


class _Frames:
    def __init__(self, reel: Reel, scheme: Drawing) -> None:
        self.reel = reel
        small = len(reel.rows) <= 10
        self.type, self.scale = _font(17 if small else 12), 1.6 if small else 1.15
        texts = [
            *reel.rows,
            *reel.columns,
            *(text for shot in reel.shots for _row, _column, text in shot.writes),
        ]
        self.cell = max(30, int(max(map(self.type.getlength, texts))) + 10), 36 if small else 24
        self.drawings: list[tuple[Drawing, int]] = []
        x = (len(reel.columns) + 1) * self.cell[0] + 2 * _GAP
        for drawing in (scheme, reel.graph):
            self.drawings.append((drawing, x))
            x += int(drawing.width * self.scale) + _GAP
        height = max(
            (len(reel.rows) + 1) * self.cell[1],
            *(int(drawing.height * self.scale) for drawing, _x in self.drawings),
        )
        self.sheet = Image.new("RGB", (max(x, 900), _HEAD + height + _GAP), PAPER)
        for drawing, x in self.drawings:
            self.sheet.paste(
                Image.open(BytesIO(drawing.png(round(72 * self.scale)))).convert("RGB"), (x, _HEAD)
            )
        self.owners = {(row, column): ROLE_COLOUR[Role(role)] for row, column, _name, role in reel.owners}
        self.pen = ImageDraw.Draw(self.sheet)
        self.pen.text((_GAP, 10), reel.title, INK, _font(18, bold=True))
        for row in range(-1, len(reel.rows)):
            for column in range(-1, len(reel.columns)):
                self.write(
                    row,
                    column,
                    reel.columns[column]
                    if row < 0 <= column
                    else reel.rows[row]
                    if column < 0 <= row
                    else "",
                )

    def box(self, row: int, column: int) -> tuple[int, int, int, int]:
        left, top = _GAP + (column + 1) * self.cell[0], _HEAD + (row + 1) * self.cell[1]
        return left, top, left + self.cell[0], top + self.cell[1]

    def write(self, row: int, column: int, text: str) -> None:
        left, top, right, bottom = self.box(row, column)
        self.pen.rectangle((left, top, right, bottom), BAND if min(row, column) < 0 else PAPER, FAINT)
        if colour := self.owners.get((row, column)):
            self.pen.rectangle((left + 1, bottom - 3, right - 1, bottom - 1), colour)
        self.pen.text(((left + right) / 2, (top + bottom) / 2), text, INK, self.type, anchor="mm")

    def frame(self, shot: Shot, first: bool) -> Image.Image:
        for row, column, text in shot.writes:
            self.write(row, column, text)
        marks = Image.new("RGB", self.sheet.size, PAPER)
        pen = ImageDraw.Draw(marks)
        for cell in shot.reads:
            pen.rectangle(self.box(*cell), READ)
        for row, column, _text in (
            () if first else shot.writes[:1] if len(shot.writes) == 2 and shot.reads else shot.writes
        ):
            pen.rectangle(self.box(row, column), HIGHLIGHT, INK, 2)
        for drawing, x in self.drawings:
            scale = round(72 * self.scale) / 72
            for part in drawing.parts:
                if part.id in shot.lit and part.halo and not first:
                    corners = [
                        (x + (across - drawing.box.left) * scale, _HEAD + (down - drawing.box.top) * scale)
                        for across, down in part.halo
                    ]
                    pen.polygon(corners, HIGHLIGHT if part.id.startswith("link") else "#fff6d1")
        size = min(18, int(18 * (self.sheet.width - 2 * _GAP) / _font(18).getlength(shot.say)))
        pen.text((_GAP, 42), shot.say, INK, _font(max(8, size)))
        return ImageChops.multiply(self.sheet, marks)

    def __iter__(self) -> Iterator[Image.Image]:
        return (self.frame(shot, index == 0) for index, shot in enumerate(self.reel.shots))


def write_gif(reel: Reel, scheme: Drawing) -> bytes:
    """Each frame is encoded as it is made, and holds only what changed: a long run needs little memory."""
    palette = _palette()
    output, previous = BytesIO(), None
    for index, (shot, frame) in enumerate(zip(reel.shots, _Frames(reel, scheme), strict=True)):
        changed = previous and ImageChops.difference(frame, previous).getbbox()
        box = changed or (0, 0, *frame.size)
        patch = frame.crop(box).quantize(palette=palette, dither=Image.Dither.NONE)
        if previous is None:
            output.writelines(GifImagePlugin.getheader(patch, info={"loop": 0, "optimize": False})[0])
        held = shot.closing or index in (0, len(reel.shots) - 1)
        output.writelines(
            GifImagePlugin.getdata(patch, box[:2], duration=_HOLD_MS if held else _STEP_MS, disposal=1)
        )
        previous = frame
    return output.getvalue() + b";"


def _palette() -> Image.Image:
    """Every ink, fading into every background."""
    inks = [INK, *dict.fromkeys(ROLE_COLOUR.values())]
    papers = [PAPER, HIGHLIGHT, READ, "#fff6d1", LAYER, BAND]
    colours = (
        round(ink * step / 5 + paper * (1 - step / 5))
        for pair in product(map(ImageColor.getrgb, inks), map(ImageColor.getrgb, papers))
        for step in range(6)
        for ink, paper in zip(*pair, strict=True)
    )
    image = Image.new("P", (1, 1))
    image.putpalette(list(colours))
    return image
