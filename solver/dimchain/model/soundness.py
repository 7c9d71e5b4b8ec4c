"""Whether a scheme can be solved: two spanning trees, and at most one arrow on a line."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from dimchain.errors import InputError, listed, quoted, suggestion
from dimchain.i18n import _
from dimchain.model.graphs import loop_and_strays
from dimchain.model.links import Role
from dimchain.model.scheme import Scheme


@dataclass(frozen=True, slots=True)
class Fault:
    """A loop or a gap among the components (or the closing links), or several arrows on one line."""

    code: Literal["loop", "cut-off", "arrows"]
    links: tuple[str, ...] = ()
    lines: tuple[int, ...] = ()
    among_closing: bool = False

    @property
    def message(self) -> str:
        links, lines = listed(self.links), listed(self.lines)
        if self.code == "arrows":
            return _("The arrows of {links} end on the same line, {lines}.", links=links, lines=lines)
        if self.code == "loop":
            return _("The sizes {links} form a loop.", links=links)
        if self.among_closing:
            return _("No design size or allowance ties these lines to the rest: {lines}.", lines=lines)
        return _("No operation size or blank size ties these lines to the rest: {lines}.", lines=lines)

    @property
    def advice(self) -> str:
        if self.code == "arrows":
            return _("A surface is made once. A cut names its datum first, and then its new surface.")
        if self.code == "loop":
            return _("They are over-dimensioned, since each follows from the others; remove or move one.")
        return _("The scheme is under-dimensioned; add the missing size.")


def find_faults(scheme: Scheme) -> tuple[Fault, ...]:
    """All that is wrong with the scheme's structure; nothing, if it is sound."""
    faults = []
    for closing, links in (
        (False, scheme.components),
        (True, [link for link in scheme.closing_links if not link.check]),
    ):
        loop, strays = loop_and_strays(scheme.position, ((link.name, *link.between) for link in links))
        if loop:
            faults.append(Fault("loop", links=tuple(loop), among_closing=closing))
        if strays:
            faults.append(Fault("cut-off", lines=tuple(strays), among_closing=closing))
    arrows = defaultdict(list)
    for cut in scheme.with_role(Role.CUT):
        arrows[cut.between[1]].append(cut.name)
    faults += [Fault("arrows", tuple(cuts), (line,)) for line, cuts in arrows.items() if len(cuts) > 1]
    return tuple(faults)


def require_trees(scheme: Scheme) -> tuple[Fault, ...]:
    """Refuse a scheme whose links are not two spanning trees. Returns the faults that leave chains intact."""
    require_distinct(str(line.number) for line in scheme.lines)
    require_distinct(link.name for link in (*scheme.links, *scheme.together))
    for link in (*scheme.links, *scheme.together):
        for end in link.between:
            if end not in scheme.position:
                advice = suggestion(str(end), map(str, scheme.position))
                raise InputError(_("There is no surface {number}.", number=end), advice, place=link.name)
        if link.between[0] == link.between[1]:
            raise InputError(_("Both ends are on the same surface."), place=link.name)
    faults = find_faults(scheme)
    broken = [fault for fault in faults if fault.code != "arrows"]
    if broken:
        counts = scheme.counts
        tally = _(
            "Here k + m = {closing}, l + p = {made} and N = {lines}.",
            closing=counts.k + counts.m,
            made=counts.l + counts.p,
            lines=counts.lines,
        )
        cause = " ".join(fault.message for fault in broken)
        raise InputError(cause, f"{broken[0].advice} {tally}", place="links")
    return faults


def require_distinct(names: Iterable[str]) -> None:
    seen = set()
    for name in names:
        if name in seen:
            raise InputError(
                _("The name {name} is used twice.", name=quoted(name)), _("Rename one of them."), place=name
            )
        seen.add(name)
