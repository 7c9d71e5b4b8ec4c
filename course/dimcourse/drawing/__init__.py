"""Engineering drawings of any plan.

A drawing's parts carry ids (``link:S4``, ``line:12``, ``face:e``). A report prints the drawing,
and a widget shows the same one and lights, hides or offers its parts by those ids.
"""

from dimcourse.drawing.canvas import Drawing
from dimcourse.drawing.chain import draw_chain
from dimcourse.drawing.contour import draw_contour
from dimcourse.drawing.graph import draw_graph
from dimcourse.drawing.scheme import draw_scheme, draw_scheme_strip
from dimcourse.drawing.sketches import draw_blank, draw_operation, draw_part

__all__ = [
    "Drawing",
    "draw_blank",
    "draw_chain",
    "draw_contour",
    "draw_graph",
    "draw_operation",
    "draw_part",
    "draw_scheme",
    "draw_scheme_strip",
]
