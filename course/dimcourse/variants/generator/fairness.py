"""What makes a variant fair: an even amount of work, and data that fix one right answer."""

from dataclasses import dataclass

from dimchain.errors import InputError
from dimchain.model.chains import find_chains
from dimchain.model.links import Method, Role
from dimchain.model.plan import Plan
from dimchain.model.scheme import Scheme
from dimchain.sizes.iso import IsoClass, size_ranges
from dimchain.solving.solver import solve
from dimcourse.variants.codes import Level


@dataclass(frozen=True)
class Workload:
    """In ``components`` and ``links`` (of all the chains together) the most is within 20 % of the least."""

    faces: tuple[int, ...]
    chains: range
    components: range
    links: range

    def fits(self, scheme: Scheme) -> bool:
        chains = find_chains(scheme)
        components = sum(len(chain.terms) for chain in chains.values())
        indirect = any(len(chains[link.name].terms) > 1 for link in scheme.with_role(Role.DESIGN))
        return indirect and components in self.components and components + len(chains) in self.links


WORKLOADS = {
    Level.easy: Workload((3, 4, 4), range(6, 9), range(14, 17), range(20, 25)),
    Level.normal: Workload((4, 5, 5, 6), range(10, 13), range(24, 29), range(34, 41)),
    Level.hard: Workload((5, 6, 6, 7), range(14, 17), range(36, 44), range(50, 60)),
}


def has_one_answer(plan: Plan) -> bool:
    """It holds its drawing one chain at a time, and no size is so near a boundary of ISO 286 that two rows fit."""
    try:
        solution = solve(plan, Method.MAX_MIN)
    except InputError:
        return False
    for step in solution.steps:
        if step.also_for:
            return False
        if step.unknown and isinstance(solution.links[step.unknown].tolerance, IsoClass):
            size = solution[step.unknown]
            sizes = (size, step.exact or size)
            low, high = min(size.min for size in sizes), max(size.max for size in sizes)
            if any(
                low - size.tolerance / 4 <= boundary <= high + size.tolerance / 4
                for _over, boundary in size_ranges()
            ):
                return False
    return solution.ok and solution.by_hand
