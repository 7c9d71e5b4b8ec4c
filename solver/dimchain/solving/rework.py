"""One step of a solution done again from other numbers: how a student's own values are carried forward."""

from collections.abc import Mapping
from dataclasses import replace

from dimchain.model.chains import Chain
from dimchain.sizes.size import Size
from dimchain.solving.placing import Sheet, place
from dimchain.solving.solution import Solution, Step
from dimchain.solving.stacking import Stacking


def _sheet(solution: Solution, sizes: Mapping[str, Size]) -> Sheet:
    widths = {**solution.tolerances, **{name: size.tolerance for name, size in sizes.items()}}
    return Sheet(
        Stacking(solution.links, solution.method, solution.source.t), {**solution.sizes, **sizes}, widths
    )


def unknown_from(
    solution: Solution, chain: Chain, unknown: str, sizes: Mapping[str, Size]
) -> tuple[Size, Size]:
    """The unknown before and after rounding, with ``sizes`` in place of the solution's own."""
    sheet, link = _sheet(solution, sizes), solution.links[unknown]
    place(sheet, chain, link, (), link.round or solution.source.round)
    return sheet.unrounded.get(unknown, sheet.sizes[unknown]), sheet.sizes[unknown]


def closing_from(solution: Solution, chain: Chain, sizes: Mapping[str, Size]) -> Size:
    return _sheet(solution, sizes).close(chain)


def with_sizes(solution: Solution, step: Step, sizes: Mapping[str, Size]) -> Solution:
    """A solution of this one step, from ``sizes``, whose working can be written out."""
    sheet = _sheet(solution, sizes)
    sheet.write(step.closing, sheet.close(step.chain))
    return replace(solution, sizes=sheet.sizes, tolerances=sheet.widths, steps=(step,))
