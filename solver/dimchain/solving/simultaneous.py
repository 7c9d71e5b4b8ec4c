"""Chains that each keep two unknowns or more: fix the tolerances, then solve all the means at once."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal

from dimchain.errors import InputError, located
from dimchain.model.chains import Chain
from dimchain.model.graphs import Forest
from dimchain.model.links import Link, Rounding
from dimchain.model.scheme import Scheme
from dimchain.sizes.decimals import NOISE, ZERO, cleaned
from dimchain.sizes.size import Deviations, Size
from dimchain.solving.order import Stage
from dimchain.solving.placing import (
    FIRST_GUESS,
    Sheet,
    comes_out_negative,
    nearest_within,
    needs_tolerance,
    rounding_step,
)

_PLAIN_PASSES = 8  # after these, a class that still flips at a boundary may only widen


def place_together(sheet: Sheet, scheme: Scheme, stage: Stage, rounding: Callable[[str], Rounding]) -> None:
    unknowns = [scheme[name] for name in stage.unknowns]
    chains_of = {name: [chain for chain in stage.chains if name in chain.names] for name in stage.unknowns}
    stated = {link.name: link.tolerance.at(FIRST_GUESS) for link in unknowns if link.tolerance}
    passes = 0
    while True:
        passes += 1
        shapes = stated | _shared_out(sheet, stage.chains, unknowns, stated)
        nominals = _nominals(sheet, scheme, stage, shapes)
        changed = {}
        for link in unknowns:
            like, nominal = shapes[link.name], nominals[link.name]
            with located(link.name):
                if nominal + like.lower < -NOISE:
                    raise comes_out_negative(nominal + like.lower, chains_of[link.name][0])
                read = link.tolerance.at(nominal) if link.tolerance else like
            same = (read.upper, read.lower) == (like.upper, like.lower)
            sheet.write(link.name, Size(nominal, like.upper, like.lower, read.iso_class if same else ""))
            if not same and (passes < _PLAIN_PASSES or read.tolerance > like.tolerance):
                changed[link.name] = read
        if not changed:
            break
        stated |= changed
    for link in unknowns:
        _round(sheet, link, chains_of[link.name], rounding(link.name))


def _shared_out(
    sheet: Sheet, chains: Sequence[Chain], unknowns: Sequence[Link], stated: Mapping[str, Size]
) -> dict[str, Size]:
    """Unknowns with no tolerance share equally what the design sizes leave, the tightest chain first."""
    links = sheet.stacking.links
    sheet.widths.update({name: size.tolerance for name, size in stated.items()})
    waiting = {link.name for link in unknowns if link.name not in stated}
    shapes = {}
    while waiting:
        offers = []
        for chain in chains:
            sharers, target = [name for name in chain.names if name in waiting], links[chain.closing].target
            if sharers and target is not None:
                width = sheet.stacking.left_for(chain, sharers, sheet.widths, target.tolerance)
                offers.append((width, chain.closing, sharers))
        if not offers:
            name = min(waiting)
            with located(name):
                raise needs_tolerance(links[name], links[next(c.closing for c in chains if name in c.names)])
        width, closing, sharers = min(offers)
        sheet.starved.pop(closing, None)
        if not width:
            sheet.starved[closing] = sharers[0]
        for name in sharers:
            sheet.widths[name], shapes[name] = width, Deviations.symmetric(width).at(ZERO)
        waiting.difference_update(sharers)
    return shapes


def _nominals(sheet: Sheet, scheme: Scheme, stage: Stage, shapes: Mapping[str, Size]) -> dict[str, Decimal]:
    """With the unknowns' nominals at zero, each closing link lacks some length. The closing links
    then stand in for the unknowns in the tree, and an unknown is the sum of the lacks along its path."""
    for name, like in shapes.items():
        sheet.write(name, Size(ZERO, like.upper, like.lower))
    lack = {}
    for chain in stage.chains:
        closing, got = scheme[chain.closing], sheet.close(chain)
        lack[chain.closing] = (
            closing.target.mean - got.mean if closing.target else (closing.min or ZERO) - got.min
        )
    edges = [link for link in scheme.components if link.name not in shapes] + [scheme[name] for name in lack]
    tree, position = Forest((link.name, *link.between) for link in edges), scheme.position
    nominals = {}
    for name in shapes:
        walk = tree.path(*scheme.ends(scheme[name]))
        signed = (
            lack.get(edge, ZERO) * (1 if position[start] < position[end] else -1) for edge, start, end in walk
        )
        nominals[name] = cleaned(sum(signed, ZERO))
    return nominals


def _round(sheet: Sheet, link: Link, chains: Sequence[Chain], rounding: Rounding) -> None:
    size = sheet.sizes[link.name]
    step = rounding_step(rounding, size.tolerance)
    if step is None or link.tolerance is None:
        return
    nominal = nearest_within(size.nominal, step, *sheet.window(chains, link.name, size))
    try:
        rounded = link.tolerance.at(nominal)
    except InputError:
        rounded = size
    if rounded != size and (rounded.upper, rounded.lower) == (size.upper, size.lower):
        sheet.unrounded[link.name], size = size, rounded
    sheet.write(link.name, size)
