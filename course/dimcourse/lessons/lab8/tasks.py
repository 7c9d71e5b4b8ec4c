"""Lab 8: a journal and a bore with their runouts, a keyway and a hardened layer.

The numbers come from the student's variant by dice, or from the plan's own cylinders if it has any.
Answers to them are stored, so the throws must not change.
"""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from dimchain.model.links import Link, Method, Role
from dimchain.model.plan import CENTRES, Cylinder, Diameter, Operation, Plan, Runout
from dimchain.model.radial import build_radial
from dimchain.sizes.decimals import ZERO, plain, show
from dimchain.sizes.iso import IsoClass
from dimchain.sizes.size import Deviations, Size
from dimchain.solving.rework import unknown_from
from dimchain.solving.solution import Solution, Step
from dimchain.solving.solver import solve
from dimcourse.drawing import draw_scheme
from dimcourse.i18n import _
from dimcourse.lessons.lab8.before_grinding import keyway_and_layer
from dimcourse.lessons.lab8.mistakes import NO_RUNOUT, ONE_SIDE, RUNOUT_HALVED, RUNOUT_WHOLE, WRONG_SIDE
from dimcourse.reports.content import rounding_rule, stated
from dimcourse.reports.document import Block, Inline, Paragraph, Table, name_of, size_of
from dimcourse.tutor.calculation import Calculation, Sought, Wording, carried_on
from dimcourse.tutor.chain_views import chain_scene
from dimcourse.tutor.frames import Scene
from dimcourse.tutor.mistakes import OTHER_END
from dimcourse.tutor.study import Study
from dimcourse.tutor.task import Outcome, judge_of
from dimcourse.tutor.work import Work
from dimcourse.variants.seeded_random import Dice


def _with_cylinders(plan: Plan, dice: Dice) -> Plan:
    """A journal between centres, and a bore that is ground from it."""

    def pick(*values: str) -> Decimal:
        return Decimal(dice.pick(values))

    journal, bore = pick("35", "40", "45", "55", "60", "70"), pick("20", "22", "25", "28")
    cylinders = (
        Cylinder("J", "shaft", IsoClass("h", "7").at(journal)),
        Cylinder("H", "bore", IsoClass("H", "7").at(bore)),
    )
    route = {
        _("Turning"): (
            Diameter(
                "D1",
                CENTRES,
                "J",
                pick("0.16", "0.2", "0.24"),
                tolerance=Deviations(ZERO, -pick("0.25", "0.3")),
            ),
            Diameter(
                "D2",
                CENTRES,
                "J",
                pick("0.06", "0.08", "0.1"),
                pick("0.25", "0.3"),
                tolerance=Deviations(ZERO, -pick("0.1", "0.12")),
            ),
        ),
        _("Boring"): (
            Diameter(
                "D3", "J", "H", pick("0.08", "0.1", "0.12"), tolerance=Deviations(pick("0.08", "0.1"), ZERO)
            ),
        ),
        _("Grinding"): (Diameter("D4", CENTRES, "J", pick("0.01", "0.02"), pick("0.1", "0.12")),),
        _("Grinding the bore"): (Diameter("D5", "J", "H", pick("0.02", "0.03"), pick("0.08", "0.1")),),
    }
    operations = tuple(
        Operation(f"{10 * index:03}", (), name, diameters=steps)
        for index, (name, steps) in enumerate(route.items(), 1)
    )
    return replace(
        plan,
        cylinders=cylinders,
        runouts=(Runout("R1", ("H", CENTRES), Decimal("0.05")),),
        operations=operations,
        round=None,
        blank=replace(plan.blank, diameters=()),
    )


def diameters_lab(study: Study, work: Work) -> Iterator[Outcome]:
    judge, dice = judge_of(work, "lab8"), Dice("lab8", *(plain(size.size.mean) for size in study.plan.design))
    made_up = solve(build_radial(_with_cylinders(study.plan, dice)), Method.MAX_MIN)
    radial = study.solution.radial or made_up
    assert radial.scheme
    drawing, sizes = draw_scheme(radial.scheme), dict(radial.sizes)
    for step in radial.steps:
        scene = chain_scene(drawing, radial.scheme, step.chain, signed=False)
        if radial.links[step.closing].role is Role.RUNOUT:
            yield judge(_runout(study, radial, step, scene))
        elif step.unknown and radial.links[step.closing].role is Role.ALLOWANCE:
            yield (outcome := judge(_diameter(study, radial, step, sizes, scene)))
            low, high = carried_on(outcome)
            sizes[step.unknown] = Size.from_limits(min(low, high), max(low, high))
    yield from keyway_and_layer(study, judge, dice, made_up)


def _data(radial: Solution, step: Step, sizes: dict[str, Size]) -> list[Block]:
    def value(link: Link) -> Inline:
        if link.role is Role.ECCENTRICITY:
            return _("runout 2e = {width}", width=show(radial.tolerances[link.name]))
        return stated(link) if link.name == step.unknown else size_of(sizes[link.name])

    links = [radial.links[name] for name in step.chain.names]
    return [Table([], [list(map(name_of, links)), list(map(value, links))])]


def _diameter(
    study: Study, radial: Solution, step: Step, sizes: dict[str, Size], scene: Scene
) -> Calculation:
    name, zmin = step.unknowns[0], radial.links[step.closing].min or ZERO
    right, own = radial[name], unknown_from(radial, step.chain, name, sizes)[1]
    offsets = [
        radial.tolerances[link] / 2
        for link in step.chain.names
        if radial.links[link].role is Role.ECCENTRICITY
    ]
    eccentricity, outwards = sum(offsets, ZERO), 1 if step.chain.ratios[name] > 0 else -1
    after = next(
        sizes[link]
        for link in step.chain.names
        if link != name and radial.links[link].role is not Role.ECCENTRICITY
    )

    side, start, sign = ("min", after.max, "+") if outwards > 0 else ("max", after.min, "−")

    def moved(by: Decimal) -> list[Decimal]:
        return [own.min + outwards * by, own.max + outwards * by]

    slips = [
        (moved(-zmin - eccentricity), ONE_SIDE()),
        (moved(-2 * eccentricity), NO_RUNOUT()),
        (moved(2 * eccentricity), RUNOUT_WHOLE()),
        (moved(-own.tolerance), OTHER_END(links=[radial.links[name]])),
        ([after.min + after.max - own.max, after.min + after.max - own.min], WRONG_SIDE()),
    ]
    hints = (
        _(
            "Follow the lit chain: from one wall to its axis, across to the other axis, and out to the "
            "other wall."
        ),
        _(
            "On each side the cut needs zmin plus every eccentricity on the way. A shaft must be larger by "
            "twice that, and a bore smaller."
        ),
        f"{name} {side} = {show(start)} {sign} 2·({' + '.join(map(show, (zmin, *offsets)))})",
    )
    prompt = _(
        "The allowance {closing} must be at least {zmin} a side. Find the limits of the diameter {link}.",
        closing=step.closing,
        zmin=show(zmin),
        link=name,
    )
    rounding = radial.links[name].round or radial.source.round
    notes = [Paragraph(rounding_rule(rounding) if rounding else _("Do not round."))]
    near = start + outwards * 2 * (zmin + eccentricity)
    rest = _(
        "That is {near}. The other limit lies a tolerance away: {near} {sign} {width} = {far}.",
        near=show(near),
        sign=sign,
        width=show(own.tolerance),
        far=show(near + outwards * own.tolerance),
    )
    givens = [*_data(radial, step, sizes), *notes]
    wording = Wording(_("Limits of {link}", link=name), prompt, hints, scene, givens, rest, [outwards, name])
    return Calculation(
        study,
        f"diameter:{name}",
        wording,
        Sought(
            {"min": f"{name} min", "max": f"{name} max"}, [right.min, right.max], [own.min, own.max], slips
        ),
    )


def _runout(study: Study, radial: Solution, step: Step, scene: Scene) -> Calculation:
    total = radial.tolerances[step.closing]
    hints = (
        _("The lit chain leads from one axis to the other."),
        _("At worst the eccentricities all point the same way, so their runouts add."),
        " + ".join(show(radial.tolerances[name]) for name in step.chain.names),
    )
    wording = Wording(
        step.closing,
        _(
            "The drawing allows {allowed} for {closing}. What runout does the route give, at worst?",
            closing=step.closing,
            allowed=show(radial.links[step.closing].stated_width or ZERO),
        ),
        hints,
        scene,
        _data(radial, step, dict(radial.sizes)),
    )
    return Calculation(
        study,
        f"runout:{step.closing}",
        wording,
        Sought({"runout": _("Runout")}, [total], slips=[([total / 2], RUNOUT_HALVED())]),
    )
