"""Drag the finished part inside its measured blank. Stock is linear in the position, so the browser needs no Python."""

from collections.abc import Mapping

from dimchain.i18n import current_language
from dimchain.salvage.adapting import stock_of
from dimchain.sizes.decimals import ZERO
from dimchain.sizes.spelling import parse_size
from dimchain.solving.solution import Solution
from dimcourse.lessons.lab7.drawings import POINTS_PER_MM, draw_nested
from dimcourse.screens.assets import render
from dimcourse.screens.screen import Screen, framed


class Mover(Screen):
    scripts = ("common/figures.js", "mover/mover.js")
    styles = ("mover/mover.css",)

    def __init__(self, planned: Solution, measured: Mapping[str, str]) -> None:
        stock = stock_of(planned, {name: parse_size(text) for name, text in measured.items()})
        usable, best = stock.usable(ZERO), float(stock.best_position())
        faces = [
            {
                "usable": float(usable[face.face]),
                "sign": face.sign,
                "needed": float(face.needed),
                "scatter": float(face.scatter),
            }
            for face in stock.faces
        ]
        reach = round(max(face["usable"] + face["sign"] * best for face in faces) + abs(best) + 0.5)
        shell = render("mover/mover.html", faces=stock.faces, svg=draw_nested(stock).svg, reach=reach)
        super().__init__(
            shell=shell, faces=faces, best=best, scale=POINTS_PER_MM, language=current_language()
        )

    def first_frame(self) -> str:
        return framed(self.settings["shell"], "dc-card dc-mover")
