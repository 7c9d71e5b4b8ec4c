"""The order of a file's rows changes nothing, wherever that order has no meaning."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest

import dimchain
from dimchain import InputError, Size
from dimchain.model.links import Role
from plans import chain_file, limits, random_plan, solved

TWO_CHAINS = """
format = 1
kind = "plan"
faces = [{ id = "a", looks = "left" }, { id = "b", looks = "left" }, { id = "c", looks = "right" }]
design = [%s]
blank.sizes = [{ name = "B1", between = ["a", "c"], tolerance = "±0.5" }]
[[operations]]
number = "010"
cuts = [{ name = "S1", from = "a", to = "c", size = "%s", zmin = 1 }, { name = "S3", from = "c", to = "b" }]
"""


def two_chains(first, overall):
    rows = [
        '{ name = "A1", between = ["a", "b"], size = "30 ±0.5" }',
        '{ name = "A2", between = ["b", "c"], size = "20 -0.1" }',
    ]
    return solved(TWO_CHAINS % (", ".join(rows if first == "A1" else rows[::-1]), overall))


@pytest.mark.parametrize("first", ["A1", "A2"])
def test_the_shorter_chain_decides_when_two_leave_nothing_in_common(first):
    solution = two_chains(first, "50.7 ±0.1")
    assert limits(solution["S3"]) == (19.9, 20)
    assert limits(solution["A1"]) == (30.6, 30.9)
    assert [problem.closing.name for problem in solution.problems] == ["A1"]


@pytest.mark.parametrize("first", ["A1", "A2"])
def test_a_free_cut_takes_what_both_chains_leave(first):
    # A1 ≤ 30.5 with S1 up to 50.45 needs S3 ≥ 19.95.
    solution = two_chains(first, "50.35 ±0.1")
    assert solution.ok and limits(solution["S3"]) == (19.95, 20)


def shuffled(source, rng):
    def mixed(rows):
        return tuple(rng.sample(rows, len(rows)))

    if isinstance(source, dimchain.Plan):
        blank = replace(source.blank, sizes=mixed(source.blank.sizes), together=mixed(source.blank.together))
        blank = replace(blank, diameters=mixed(blank.diameters))
        drawing = {key: mixed(getattr(source, key)) for key in ("design", "cylinders", "runouts")}
        return replace(source, blank=blank, **drawing)
    # A scheme's cuts stand in the order of making; any other link may stand anywhere among them.
    cuts = iter(source.with_role(Role.CUT))
    links = tuple(next(cuts) if link.role is Role.CUT else link for link in mixed(source.links))
    return replace(source, links=links, together=mixed(source.together))


def awkward_plan(seed):
    """With some sizes given, off their best values, some cuts left free, and a tighter drawing."""
    rng = random.Random(seed)
    plan = random_plan(seed, round=[None, Decimal("0.1"), "auto"][seed % 3])
    solution = dimchain.solve(plan)
    changes = {}
    for link in solution.scheme.components:
        size, luck = solution[link.name], rng.random()
        if luck < 0.35:
            moved = Size(size.nominal + Decimal(rng.randint(-4, 4)) / 10, size.upper, size.lower)
            changes[link.name] = {"size": moved, "tolerance": None}
        elif luck < 0.7 and solution.links[solution.step(link.name).closing].role is Role.DESIGN:
            changes[link.name] = {"tolerance": None}
    design = tuple(
        replace(row, size=Size(row.size.nominal, rng.choice([0.2, 0.5, 1]), rng.choice([-0.2, -0.6])))
        for row in plan.design
    )
    return replace(dimchain.with_changes(plan, changes), design=design)


def outcome(job, source):
    try:
        return job(source).to_dict()
    except InputError:
        return "refused"


def test_the_awkward_plans_pass_and_fail_and_have_rivals():
    found = [outcome(dimchain.solve, awkward_plan(seed)) for seed in range(220)]
    verdicts = [result["ok"] for result in found if result != "refused"]
    assert verdicts.count(True) > 20 and verdicts.count(False) > 60


@pytest.mark.parametrize("seed", range(220))
def test_shuffled_rows_solve_the_same(seed):
    rng, plan = random.Random(seed), awkward_plan(seed)
    for source in (plan, replace(dimchain.build_scheme(plan), plan=None)):
        expected = outcome(dimchain.solve, source)
        assert all(outcome(dimchain.solve, shuffled(source, rng)) == expected for _ in range(3))


@pytest.mark.parametrize("seed", range(12))
def test_shuffled_rows_are_allocated_the_same(seed):
    plan = awkward_plan(seed)
    assert outcome(dimchain.allocate, shuffled(plan, random.Random(seed))) == outcome(dimchain.allocate, plan)


@pytest.mark.parametrize("name", ["bushing", "gear-shaft", "slotted-shaft"])
def test_shuffled_examples_are_solved_and_simulated_the_same(name):
    def simulated(source):
        return dimchain.simulate(dimchain.solve(source), 2000, 1)

    plan = dimchain.load(name)
    for job in (dimchain.solve, simulated):
        assert all(
            outcome(job, shuffled(plan, random.Random(seed))) == outcome(job, plan) for seed in range(4)
        )


def test_of_two_equal_links_the_same_one_adjusts():
    links = ['name = "A1", ratio = 1, nominal = 40', 'name = "A2", ratio = 1, nominal = 40']
    chosen = {
        dimchain.allocate(dimchain.loads(chain_file('size = "80 ±0.3"', *rows))).adjusting
        for rows in (links, links[::-1])
    }
    assert chosen == {"A1"}
