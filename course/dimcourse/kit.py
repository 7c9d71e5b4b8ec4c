"""What the notebooks use. A copied notebook calls these names, so they stay."""

from dimcourse.drawing import draw_blank, draw_chain, draw_graph, draw_operation, draw_part, draw_scheme
from dimcourse.reports.chart import chart
from dimcourse.reports.content import calculation, diameter_sketches, route_table, sketches
from dimcourse.screens.exercise import Exercise
from dimcourse.screens.mover import Mover
from dimcourse.screens.page import Page, chooser, datum_chooser, live, quiz, show, slider
from dimcourse.screens.player import Explorer, Player
from dimcourse.screens.stepper import Stepper
from dimcourse.screens.workbench.screen import Workbench
from dimcourse.tutor.worked_examples import chain_frames, scheme_frames, solving_frames

__all__ = [
    "Exercise",
    "Explorer",
    "Mover",
    "Page",
    "Player",
    "Stepper",
    "Workbench",
    "calculation",
    "chain_frames",
    "chart",
    "chooser",
    "datum_chooser",
    "diameter_sketches",
    "draw_blank",
    "draw_chain",
    "draw_graph",
    "draw_operation",
    "draw_part",
    "draw_scheme",
    "live",
    "quiz",
    "route_table",
    "scheme_frames",
    "show",
    "sketches",
    "slider",
    "solving_frames",
]
