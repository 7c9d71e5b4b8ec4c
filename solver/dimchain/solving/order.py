"""Which chain fixes which unknown, and in what order."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from dimchain.model.chains import Chain
from dimchain.model.graphs import Groups
from dimchain.model.links import Link, Role
from dimchain.sizes.decimals import LARGEST
from dimchain.sizes.names import by_name

_ROLES = (Role.DESIGN, Role.RUNOUT, Role.ALLOWANCE, Role.BLANK, *Role)


@dataclass(frozen=True, slots=True)
class Stage:
    """Usually one chain with its one unknown; several of each if they can only be solved together."""

    chains: tuple[Chain, ...]
    unknowns: tuple[str, ...]


def in_order(links: Iterable[Link]) -> list[Link]:
    """Role by role, whatever the order of the rows: cuts as they are made, and the others by name."""
    return sorted(
        links, key=lambda link: (_ROLES.index(link.role), by_name("" if link.role is Role.CUT else link.name))
    )


def deciding_links(
    links: Sequence[Link], chains: Mapping[str, Chain] | None = None
) -> tuple[list[str], list[str]]:
    """The closing links of a scheme that fix its unknowns, and the unknowns that none of them fixes.

    Given sizes leave more requirements than unknowns. Design sizes then come first, and then the
    allowances from the last cut back; a closing link whose ends are already tied is only checked.
    Equals go by name. Given the ``chains``, the one with the fewest links goes first, then the tighter size.
    """
    tied: Groups[int] = Groups()
    cuts = [link for link in links if link.role is Role.CUT]
    made_at = {link.between[1]: index for index, link in enumerate(cuts)}
    components = [link for link in links if not link.is_closing]
    for link in components:
        if link.size is not None:
            tied.join(*link.between)

    def urgency(link: Link) -> int:
        return len(links) if link.role is Role.DESIGN else max(made_at.get(end, -1) for end in link.between)

    def precedence(link: Link) -> tuple[int, int, Decimal]:
        if chains is None:
            return -urgency(link), 0, LARGEST
        return -urgency(link), len(chains[link.name].terms), link.size.tolerance if link.size else LARGEST

    candidates = in_order(link for link in links if link.is_closing and link.decides)
    chosen = {link.name for link in sorted(candidates, key=precedence) if tied.join(*link.between)}
    deciding = [link.name for link in sorted(candidates, key=urgency, reverse=True) if link.name in chosen]
    return deciding, [
        link.name for link in components if tied.find(link.between[0]) != tied.find(link.between[1])
    ]


def stages(chains: Sequence[Chain], links: Mapping[str, Link]) -> Iterator[Stage]:
    """Of the chains with one unknown, always the one whose unknown is made last.

    A blank's sizes are all made at once, before any cut, and are taken by name.
    """
    rank = {
        link.name: index if link.role is Role.BLANK else -index - 1
        for index, link in enumerate(in_order(links.values()))
    }
    by_closing = {chain.closing: chain for chain in chains}
    open_in = {chain.closing: {name for name in chain.names if links[name].size is None} for chain in chains}
    users = _users(open_in)
    ready = [(rank[min(names)], closing) for closing, names in open_in.items() if len(names) == 1]
    heapq.heapify(ready)
    while open_in:
        closings = [heapq.heappop(ready)[1]] if ready else _knot(open_in)
        unknowns = sorted(set().union(*(open_in.pop(closing) for closing in closings)), key=rank.__getitem__)
        yield Stage(tuple(by_closing[closing] for closing in closings), tuple(unknowns))
        touched = {closing for name in unknowns for closing in users[name] if closing in open_in}
        for closing in touched:
            open_in[closing].difference_update(unknowns)
            if len(open_in[closing]) == 1:
                heapq.heappush(ready, (rank[min(open_in[closing])], closing))


def _users(open_in: Mapping[str, set[str]]) -> dict[str, set[str]]:
    users = defaultdict(set)
    for closing, names in open_in.items():
        for name in names:
            users[name].add(closing)
    return users


def _knot(open_in: Mapping[str, set[str]]) -> list[str]:
    """The chains to solve together: all but those that can wait, having an unknown of their own."""
    users = _users(open_in)
    lonely = [name for name, closings in users.items() if len(closings) == 1]
    waiting = set()
    for name in lonely:
        for closing in list(users[name]):
            waiting.add(closing)
            for other in open_in[closing]:
                users[other].discard(closing)
                if len(users[other]) == 1:
                    lonely.append(other)
    return [closing for closing in open_in if closing not in waiting]
