"""Diameters and runout. Each state of a cylinder has two lines, its axis and its wall, joined by a radius.

A link between an axis and a wall holds the *diameter*, and enters a chain with the ratio ½. A link between
two axes is an eccentricity 0 ± e, so its tolerance, 2e, is the runout. Allowances are for one side.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from dimchain.errors import InputError, located, quoted, suggestion
from dimchain.i18n import _
from dimchain.model.chains import Chain
from dimchain.model.graphs import Forest, Groups
from dimchain.model.links import Link, Role, making_of, settings_of
from dimchain.model.plan import CENTRES, Cylinder, Diameter, Plan
from dimchain.model.scheme import Line, Scheme
from dimchain.model.soundness import require_distinct
from dimchain.sizes.decimals import ONE, ZERO
from dimchain.sizes.names import by_name
from dimchain.sizes.size import Deviations

_HALF = Decimal("0.5")


@dataclass(frozen=True)
class RadialScheme(Scheme):
    """The axes come first, and then the walls from the inside out. A line's ``face`` is its cylinder."""

    axes: int = 0
    operation_titles: tuple[tuple[str, str], ...] = ()
    cylinders: tuple[Cylinder, ...] = ()

    @property
    def operation_names(self) -> dict[str, str]:
        return dict(self.operation_titles)

    def is_diameter(self, link: Link) -> bool:
        return min(link.between) <= self.axes < max(link.between)

    def chains(self) -> dict[str, Chain]:
        tree, tied = Forest((link.name, *link.between) for link in self.components), Groups[int]()
        for link in self.components:
            tied.join(*link.between)
        chains = {}
        for closing in self.closing_links:
            left, right = self.ends(closing)
            if tied.find(left) != tied.find(right):
                raise InputError(
                    _("No runout ties the two ends of {name} together.", name=closing.name),
                    _("Give the blank's diameters their runout, to the centres or to one another."),
                    place=closing.name,
                )
            walk, scale = tree.path(left, right), 2 if self.is_diameter(closing) else 1
            terms = (
                (name, scale * (_HALF if self.is_diameter(self[name]) else ONE) * (1 if start < end else -1))
                for name, start, end in walk
            )
            chains[closing.name] = Chain(
                closing.name,
                tuple((name, ratio.normalize()) for name, ratio in terms),
                (left, *(step[2] for step in walk)),
            )
        return chains


def _steps(plan: Plan) -> Iterator[tuple[str, Diameter]]:
    yield from (
        ("", diameter) for diameter in sorted(plan.blank.diameters, key=lambda row: by_name(row.name))
    )
    yield from (
        (operation.number, diameter) for operation in plan.operations for diameter in operation.diameters
    )


def _axes(steps: list[tuple[str, Diameter]]) -> dict[str, int]:
    """The line of each diameter's axis. A cut that states no runout keeps its cylinder's axis, and its own line idles."""
    axis, latest = {"": 1}, dict[str, int]()
    for number, (operation, step) in enumerate(steps, 2):
        if not operation or step.runout is not None or step.cylinder not in latest:
            latest[step.cylinder] = number
        axis[step.name] = latest[step.cylinder]
    return axis


def build_radial(plan: Plan) -> RadialScheme:
    """An allowance is named Z and its cut's name, and an eccentricity e and its cut's name."""
    with located("cylinders"):
        require_distinct((CENTRES, *(cylinder.id for cylinder in plan.cylinders)))
    steps, cylinders = list(_steps(plan)), {cylinder.id: cylinder for cylinder in plan.cylinders}
    require_distinct(step.name for _number, step in steps)
    references = [(step.name, end) for _number, step in steps for end in (step.cylinder, step.datum)]
    for name, end in references + [(runout.name, end) for runout in plan.runouts for end in runout.between]:
        if end not in cylinders and end != CENTRES:
            raise InputError(
                _("There is no cylinder {name}.", name=quoted(end)),
                suggestion(end, (CENTRES, *cylinders)),
                place=name,
            )

    lines = [
        Line(1, CENTRES),
        *(Line(number, step.cylinder, step.name) for number, (_op, step) in enumerate(steps, 2)),
    ]
    axis, axes = _axes(steps), len(lines)
    for cylinder in sorted(plan.cylinders, key=lambda cylinder: (cylinder.size.nominal, cylinder.id)):
        states = [step.name for _op, step in steps if step.cylinder == cylinder.id]
        if not states:
            raise InputError(
                _("The cylinder {name} is never made.", name=quoted(cylinder.id)),
                _("Give it a diameter in the blank or in an operation."),
                place="cylinders",
            )
        lines += [
            Line(number, cylinder.id, name)
            for number, name in enumerate(states if cylinder.kind == "bore" else states[::-1], len(lines) + 1)
        ]
    wall = {line.made_by: line.number for line in lines[axes:]}

    now = {CENTRES: ""} | {step.cylinder: step.name for step in plan.blank.diameters}
    made, allowances, tied = list[Link](), list[Link](), Groups[int]()
    for operation, step in steps:
        with located(step.name):
            _require_possible(step, operation, now)
            if step.runout is not None:
                ends = axis[now[step.datum]], axis[step.name]
                if not tied.join(*ends):
                    raise InputError(_("This runout follows from the others."), _("Keep one of them."))
                made.append(
                    Link(
                        f"e{step.name}",
                        Role.ECCENTRICITY,
                        ends,
                        operation=operation,
                        size=Deviations.symmetric(step.runout).at(ZERO),
                    )
                )
        made.append(
            Link(
                step.name,
                Role.CUT if operation else Role.BLANK,
                (axis[step.name], wall[step.name]),
                operation=operation,
                **making_of(step),
            )
        )
        if operation and step.cylinder in now:
            inner, outer = sorted((wall[now[step.cylinder]], wall[step.name]))
            allowances.append(
                Link(
                    f"Z{step.name}", Role.ALLOWANCE, (inner, outer), step.zmin, step.zmax, operation=operation
                )
            )
        now[step.cylinder] = step.name
    design = [
        Link(cylinder.id, Role.DESIGN, (axis[now[cylinder.id]], wall[now[cylinder.id]]), size=cylinder.size)
        for cylinder in plan.cylinders
    ]
    runouts = [
        Link(
            runout.name,
            Role.RUNOUT,
            (axis[now[runout.between[0]]], axis[now[runout.between[1]]]),
            size=Deviations.symmetric(runout.max).at(ZERO),
        )
        for runout in plan.runouts
    ]
    require_distinct(link.name for link in (*design, *runouts, *allowances, *made))
    titles = tuple((operation.number, operation.name) for operation in plan.operations)
    return RadialScheme(
        tuple(lines),
        (*design, *runouts, *allowances, *made),
        axes=axes,
        operation_titles=titles,
        cylinders=plan.cylinders,
        **settings_of(plan),
    )


def _require_possible(step: Diameter, operation: str, now: dict[str, str]) -> None:
    if step.cylinder == CENTRES:
        raise InputError(_("The centres are a datum, and have no diameter."))
    if not operation and now[step.cylinder] != step.name:
        raise InputError(_("The blank gives this cylinder two diameters."), _("Keep one of them."))
    if step.runout is not None and step.datum not in now:
        raise InputError(
            _("The datum {name} does not exist yet.", name=quoted(step.datum)), suggestion("", now)
        )
    if operation and step.cylinder not in now and (step.zmin is not None or step.zmax is not None):
        raise InputError(
            _("This cylinder is cut from solid here, so there is no layer to limit."),
            _("Remove zmin and zmax, or give it a diameter in the blank."),
        )
