"""Questions for a short oral defence. Each changes one thing in the student's own scheme, and asks what follows."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeVar

from dimchain.model.links import Role
from dimchain.sizes.decimals import ZERO, show, show_with_unit
from dimchain.sizes.size import Size, show_limits
from dimchain.sizes.units import INCH, Unit, in_its_unit
from dimchain.solving.solution import Solution, Step
from dimcourse.i18n import _
from dimcourse.variants.seeded_random import Dice

_Choice = TypeVar("_Choice")


@dataclass(frozen=True)
class Question:
    """``sizes`` are the components as changed, and ``closing`` the closing links that the answer says follow."""

    text: str
    answer: str
    sizes: Mapping[str, Size]
    closing: Mapping[str, Size]


@in_its_unit
def defence_questions(solution: Solution, seed: str) -> list[Question]:
    """Three, the same for the same ``seed``. A kind that the plan cannot carry gives way to another shift."""
    dice = Dice("defence", seed)
    names = [name for name, link in solution.links.items() if link.role in (Role.CUT, Role.BLANK)]
    # The best is a cut that is in a few chains: one is too easy, and five are too many for the head.
    shifts = _ranked(
        dice,
        (name for name in names if _chains_with(solution, name)),
        lambda name: (2 <= len(_chains_with(solution, name)) <= 3, solution.links[name].role is Role.CUT),
    )
    shifted = [_shift(solution, dice, name) for name in shifts[:3]]
    offered = [
        *shifted[:1],
        _widening(solution, dice, shifts[:1]),
        _thicker_layer(solution, dice),
        *shifted[1:],
    ]
    return [question for question in offered if question][:3]


def _shift(solution: Solution, dice: Dice, name: str) -> Question:
    """A tool is set wrongly: which closing links feel it?"""
    by = _amount(solution, dice, "0.02", "0.03", "0.04", "0.05") * dice.pick((1, -1))
    moves = {step.closing: by * step.chain.ratios[name] for step in _chains_with(solution, name)}
    return Question(
        _(
            "In a whole batch {name} is off by {amount}, and all other sizes are made as planned. "
            "Which closing links change, and which way?",
            name=solution.links[name].label,
            amount=show_with_unit(by) if by < 0 else f"+{show_with_unit(by)}",
        ),
        _(
            "{changes}. It is in no other chain. A closing link moves with an increasing link, and against a "
            "decreasing one.",
            changes=_listed(solution, moves),
        ),
        _moved(solution, {name: by}),
        _moved(solution, moves),
    )


def _widening(solution: Solution, dice: Dice, asked: list[str]) -> Question | None:
    """One limit of a component gives way: which limit of the closing link follows it?"""
    pairs = (
        (step, name)
        for step in solution.steps
        for name in step.chain.names
        # Where faces are made together, the tolerances do not simply add up.
        if solution.tolerances[step.closing] == sum(solution.tolerances[link] for link in step.chain.names)
    )
    ranked = _ranked(dice, pairs, lambda pair: (2 <= len(pair[0].chain.terms) <= 4, pair[1] not in asked))
    if not ranked:
        return None
    step, name = ranked[0]
    size, before, link = solution[name], solution[step.closing], solution.links[step.closing]
    by, upwards = _amount(solution, dice, "0.05", "0.1", "0.2"), dice.chance(50)
    change = Size(0, by, 0) if upwards else Size(0, 0, -by)
    ratio = step.chain.ratios[name]
    after = before + change * ratio
    least, most = link.limits
    holds = (least is None or after.min >= least) and (most is None or after.max <= most)
    fields = {"name": solution.links[name].label, "closing": f"[{link.label}]"}
    cause = (
        _("The largest limit of {name} is raised by {amount}.", amount=show_with_unit(by), **fields)
        if upwards
        else _("The smallest limit of {name} is lowered by {amount}.", amount=show_with_unit(by), **fields)
    )
    ask = _(
        "{closing} was {limits}. What is it now, and is its requirement met?",
        limits=_limits(before),
        **fields,
    )
    why = (
        _(
            "{name} is an increasing link, so the same limit moves: {limits}.",
            limits=_limits(after),
            **fields,
        )
        if ratio > 0
        else _(
            "{name} is a decreasing link, so the opposite limit moves: {limits}.",
            limits=_limits(after),
            **fields,
        )
    )
    verdict = _("The requirement is met.") if holds else _("The requirement is not met.")
    return Question(f"{cause} {ask}", f"{why} {verdict}", {name: size + change}, {step.closing: after})


def _thicker_layer(solution: Solution, dice: Dice) -> Question | None:
    """An allowance must grow: how far back along the route does that reach?"""
    by = _amount(solution, dice, "0.5", "1")
    layers = (step.closing for step in solution.steps if solution.links[step.closing].role is Role.ALLOWANCE)
    options = {layer: moves for layer in layers if (moves := _making_room(solution, layer, by))}
    ranked = _ranked(dice, options, lambda layer: (2 <= len(options[layer]) <= 3, len(options[layer]) <= 4))
    if not ranked:
        return None
    layer, moves = ranked[0], options[ranked[0]]
    label = f"[{solution.links[layer].label}]"
    return Question(
        _(
            "{layer} must be {amount} thicker. The other allowances, the drawing and all tolerances stay. "
            "Which sizes must change, and which way?",
            layer=label,
            amount=show_with_unit(by),
        ),
        _(
            "{changes}. The surface that {layer} is cut from moves outwards, with the earlier surfaces of that "
            "face. Only the sizes that tie them to the rest change.",
            changes=_listed(solution, moves),
            layer=label,
        ),
        _moved(solution, moves),
        _moved(solution, {layer: by}),
    )


def _making_room(solution: Solution, layer: str, by: Decimal) -> dict[str, Decimal]:
    """What to add to which sizes so that only ``layer`` grows. Empty if a given size is in the way."""
    moves: dict[str, Decimal] = {}
    for step in solution.steps:
        brought = sum((ratio * moves.get(name, ZERO) for name, ratio in step.chain.terms), ZERO)
        if lacking := (by if step.closing == layer else ZERO) - brought:
            if step.unknown is None:
                return {}
            moves[step.unknown] = lacking / step.chain.ratios[step.unknown]
    return moves if all(solution[name].min + move > 0 for name, move in moves.items()) else {}


def _chains_with(solution: Solution, name: str) -> list[Step]:
    return [step for step in solution.steps if name in step.chain.ratios]


def _ranked(
    dice: Dice, choices: Iterable[_Choice], merit: Callable[[_Choice], tuple[bool, ...]]
) -> list[_Choice]:
    """The best first, and equals in an order of chance."""
    return sorted(dice.shuffled(list(choices)), key=merit, reverse=True)


def _amount(solution: Solution, dice: Dice, *millimetres: str) -> Decimal:
    """One of these, or a round number near it if the plan is in inches."""
    amount = Decimal(dice.pick(millimetres))
    return amount * INCH / 25 if solution.unit is Unit.IN else amount


def _moved(solution: Solution, moves: Mapping[str, Decimal]) -> dict[str, Size]:
    return {name: solution[name] + Size(move) for name, move in moves.items()}


def _limits(size: Size) -> str:
    """Never broken at the end of a line."""
    return show_limits(size).replace("…", "…\N{WORD JOINER}")


def _listed(solution: Solution, moves: Mapping[str, Decimal]) -> str:
    links = ((solution.links[name], show(move, signed=True)) for name, move in moves.items())
    return "; ".join(
        f"[{link.label}]:\N{NO-BREAK SPACE}{move}"
        if link.is_closing
        else f"{link.label}:\N{NO-BREAK SPACE}{move}"
        for link, move in links
    )
