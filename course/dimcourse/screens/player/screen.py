"""The matrix player on a fixed example, in a lab or as one offline HTML file."""

import json
from collections.abc import Iterable
from html import escape
from typing import Any

from dimchain.matrices.starting_cells import scheme_of
from dimchain.solving.solution import Solution
from dimcourse.drawing.scheme import draw_scheme_compact
from dimcourse.i18n import _
from dimcourse.lessons.lab4.playback import Reel, make_reel, possible_methods, run_of
from dimcourse.reports.html import html_page
from dimcourse.screens.assets import render, source
from dimcourse.screens.figures import Figures
from dimcourse.screens.screen import Screen, framed


class Player(Screen):
    """Plays these methods (keys of ``METHODS``); the one-chain methods look for ``closing``."""

    scripts = ("common/figures.js", "player/player.js", "player/mount.js")
    styles = ("player/player.css",)

    def __init__(self, solution: Solution, *methods: str, closing: str | None = None) -> None:
        reels = (
            make_reel(solution, run_of(solution, method, closing))
            for method in methods or possible_methods(solution)
        )
        super().__init__(**programme(solution, reels))

    def first_frame(self) -> str:
        """The caption and the drawings. The script builds the matrix, from the settings alone."""
        reels, figures = self.settings["reels"], self.settings["figures"]
        shell = render(
            "player/player.html",
            reels=reels,
            say=reels[0]["shots"][0]["say"],
            scheme=figures[self.settings["scheme"]],
            graph=figures[reels[0]["graph"]],
        )
        return framed(shell, "dc-card dc-player")


def programme(solution: Solution, reels: Iterable[Reel]) -> dict[str, Any]:
    """All that the player's script needs, as JSON values."""
    figures, listed = Figures(), list(reels)
    return {
        "shell": render("player/player.html", reels=listed, say="", scheme="", graph=""),
        "scheme": figures.key(draw_scheme_compact(scheme_of(solution))),
        "reels": [
            {**vars(reel), "graph": figures.key(reel.graph), "shots": [vars(shot) for shot in reel.shots]}
            for reel in listed
        ],
        "figures": figures,
        "words": {
            "play": _("Play"),
            "pause": _("Pause"),
            "given": _("This cell was filled at the start."),
            "right": _("Right."),
            "unreadable": _("Type a number."),
            "wrong": _("Not yet. Use the cells that are now marked in blue."),
            "asking": _("Your turn: what goes into {cell}?", cell="{cell}"),
        },
    }


def player_page(solution: Solution, first: str) -> bytes:
    """Every method that the input allows, opening on ``first``."""
    methods = dict.fromkeys((first, *possible_methods(solution)))
    content = programme(solution, (make_reel(solution, run_of(solution, method)) for method in methods))
    data = json.dumps(content, ensure_ascii=False).replace(
        "<", "\\u003c"
    )  # so that no name can end the script
    body = (
        f'<h1>{escape(solution.title or _("Matrix methods"))}</h1><div id="player" class="dc-card"></div>'
        f'<script type="application/json" id="programme">{data}</script>'
        f'<script type="module">{source("common/figures.js", "player/player.js")}\n'
        'new Player(document.getElementById("player"), JSON.parse(document.getElementById("programme").textContent));</script>'
    )
    return html_page(
        solution.title or _("Matrix methods"), body, source("common/course.css", "player/player.css")
    ).encode()
