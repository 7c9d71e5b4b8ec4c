"""What the notebooks use. A copied notebook calls these names, so they stay."""

from dimcourse.drawing import draw_blank, draw_chain, draw_graph, draw_operation, draw_part, draw_scheme
from dimcourse.lessons.worked import chain_frames, scheme_frames, solving_frames
from dimcourse.reports.chart import chart
from dimcourse.reports.content import calculation, diameter_sketches, route_table, sketches
from dimcourse.widgets.exercise import Exercise
from dimcourse.widgets.mover import Mover
from dimcourse.widgets.page import Page, chooser, datum_chooser, live, quiz, show, slider
from dimcourse.widgets.player import Explorer, Player
from dimcourse.widgets.stepper import Stepper
from dimcourse.widgets.workbench import Workbench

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
