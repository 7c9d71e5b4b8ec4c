"""What the player's script is given, in a notebook or in one offline HTML file."""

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
from dimcourse.screens.assets import Figures, render, static


def programme(solution: Solution, reels: Iterable[Reel]) -> dict[str, Any]:
    """All that the player's script needs, as JSON values."""
    figures, listed = Figures(), list(reels)
    return {
        "shell": render("player.html", reels=listed),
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
        f'<script type="module">{static("figures.js", "player.js")}\n'
        'new Player(document.getElementById("player"), JSON.parse(document.getElementById("programme").textContent));</script>'
    )
    return html_page(solution.title or _("Matrix methods"), body, static("course.css", "player.css")).encode()
