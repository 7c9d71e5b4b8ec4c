"""What the notebooks use. A copied notebook calls these names, so they stay."""

from dimcourse.drawing import draw_blank, draw_chain, draw_graph, draw_operation, draw_part, draw_scheme
from dimcourse.lessons.lab1.worked_example import scheme_frames
from dimcourse.lessons.lab2.worked_example import chain_frames
from dimcourse.lessons.lab3.worked_example import solving_frames
from dimcourse.reports.chart import chart
from dimcourse.reports.content import calculation, diameter_sketches, route_table, sketches
from dimcourse.screens.exercise import Exercise
from dimcourse.screens.mover import Mover
from dimcourse.screens.page import Page, chooser, datum_chooser, live, quiz, show, slider
from dimcourse.screens.player import Explorer, Player
from dimcourse.screens.stepper import Stepper
from dimcourse.screens.workbench.screen import Workbench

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
