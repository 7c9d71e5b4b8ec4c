"""What other programs' files leave unsaid, and a scheme needs: the lines' order, the arrows, and a full tree of closing links."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from dimchain.errors import InputError, listed
from dimchain.i18n import _
from dimchain.model.graphs import Groups
from dimchain.model.links import Link, Role
from dimchain.model.scheme import Line, Scheme


def left_to_right(pairs: Iterable[tuple[int, int]]) -> list[int]:
    """An order in which each pair's first line is left of its second; otherwise by number."""
    after, waiting = defaultdict(list), Counter[int]()
    for left, right in pairs:
        after[left].append(right)
        waiting.update({left: 0, right: 1})
    ready, order = sorted(line for line, count in waiting.items() if not count), []
    while ready:
        order.append(heapq.heappop(ready))
        for line in after[order[-1]]:
            waiting[line] -= 1
            if not waiting[line]:
                heapq.heappush(ready, line)
    if len(order) < len(waiting):
        lines = listed(sorted(line for line, count in waiting.items() if count))
        raise InputError(
            _("The sizes disagree on which of these surfaces is to the left: {lines}.", lines=lines),
            _("Write each size's left end first."),
        )
    return order


def completed(order: Sequence[int], links: Sequence[Link], title: str = "") -> Scheme:
    """Cuts point away from the blank, or from the first line. Lines that no closing link reaches get one with no requirement."""
    components = [link for link in links if link.role in (Role.CUT, Role.BLANK)]
    reached = {end for link in components if link.role is Role.BLANK for end in link.between} or set(
        order[:1]
    )
    neighbours, frontier, pointing = defaultdict(list), list(reached), {}
    for link in components:
        for start, end in (link.between, link.between[::-1]):
            neighbours[start].append((link.name, end))
    for line in frontier:
        for name, other in neighbours[line]:
            if other not in reached:
                reached.add(other)
                frontier.append(other)
                pointing[name] = line, other
    tied: Groups[int] = Groups()
    for link in links:
        if link.is_closing and not link.check:
            tied.join(*link.between)
    names = {link.name for link in links}
    implied = [
        Link(
            "{}#{}".format(*link.between) + "'" * ("{}#{}".format(*link.between) in names),
            Role.DESIGN,
            link.between,
        )
        for link in components
        if tied.join(*link.between)
    ]
    directed = (
        replace(link, between=pointing.get(link.name, link.between))
        for link in links
        if link.role is not Role.TOGETHER
    )
    return Scheme(
        tuple(map(Line, order)),
        (*directed, *implied),
        tuple(link for link in links if link.role is Role.TOGETHER),
        title=title,
    )
