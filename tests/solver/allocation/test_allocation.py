import itertools
from dataclasses import replace
from decimal import Decimal

import pytest
from scipy.optimize import minimize

import dimchain
from dimchain import Size, allocate, better_datums, dumps, load, loads, solve
from dimchain.model.editing import with_changes
from dimchain.sizes.iso import IsoClass
from plans import chain_file, edited, random_plan

LINKS = [
    'name = "A1", ratio = 1, nominal = 200',
    'name = "A2", ratio = -1, nominal = 180',
    'name = "A3", ratio = -1, nominal = 16',
]
BEARING = 'name = "A4", ratio = -1, size = "3 0 -0.12"'


@pytest.mark.parametrize(
    ("rule", "top", "widths"),
    [
        ("equal-tolerances", "", [0.228, 0.226, 0.226]),  # (0.8 − 0.12)/3
        ("equal-grade", "", [0.32, 0.25, 0.11]),  # 680/(2.90 + 2.52 + 1.08) = 105 units: IT11
        ("equal-grade", 'method = "probabilistic"', [0.658, 0.4, 0.18]),  # 791/3.99 = 198 units: IT12
    ],
)
def test_one_chain(rule, top, widths):
    found = allocate(loads(chain_file('size = "1 +0.8 0"', *LINKS, BEARING, top=top)), rule)
    assert [float(width) for width in found.tolerances.values()] == pytest.approx(widths, abs=5e-4)
    check = solve(loads(dumps(found.source)))
    assert check.ok and check["A4"] == Size(3, 0, -0.12)
    assert (float(check["X"].mean), check["A1"].nominal) == (pytest.approx(1.4, abs=1e-4), 200)


def test_a_fixed_link_that_takes_it_all_is_a_conflict():
    found = allocate(loads(chain_file('size = "1 ±0.05"', *LINKS, BEARING)))
    assert not found.ok and found.conflicts == ("X", "A4")


def cost(solution, names):
    return sum(
        float(IsoClass("IT", "12").at(solution[name].nominal).tolerance / solution[name].tolerance) ** 0.5
        for name in names
    )


def tight_plan(seed):
    plan = random_plan(seed, faces=3)
    changes = {
        cut.name: {"grades": (10, 13), "zmax": cut.zmin and cut.zmin + Decimal("1.1")} for cut in plan.cuts
    }
    changes |= {size.name: {"size": Size(size.size.nominal, 0.3, -0.3)} for size in plan.design}
    return replace(with_changes(plan, changes), method=["max-min", "probabilistic"][seed % 2])


SMALL = [plan for seed in range(40) if len((plan := tight_plan(seed)).cuts) <= 4][:14]


@pytest.mark.parametrize("plan", SMALL, ids=lambda plan: plan.title)
def test_the_grades_are_those_of_brute_force(plan):
    plan = loads(dumps(plan))
    names = [cut.name for cut in plan.cuts]
    trials = (
        solve(
            with_changes(
                plan,
                {
                    name: {"tolerance": IsoClass("js", str(grade))}
                    for name, grade in zip(names, grades, strict=True)
                },
            )
        )
        for grades in itertools.product(range(10, 14), repeat=len(names))
    )
    costs = [cost(trial, names) for trial in trials if trial.ok]
    grades, widest = allocate(plan, "grades"), allocate(plan, "widest")
    assert grades.ok == widest.ok == bool(costs)
    if costs:
        assert cost(grades.solution, names) == pytest.approx(min(costs))
        assert cost(widest.solution, names) <= min(costs) * 1.002


def test_the_widest_tolerances_are_those_of_a_general_optimiser():
    found = allocate(load("connecting-rod"))
    it12 = [0.21, 0.21, 0.4]  # A20, A27, A21
    best = minimize(
        lambda widths: sum((grade / width) ** 0.5 for grade, width in zip(it12, widths, strict=True)),
        [0.3] * 3,
        bounds=[(0.05, 0.52), (0.05, 0.52), (0.05, 1)],
        constraints={"type": "ineq", "fun": lambda widths: 1 - sum(widths)},
    )
    assert [float(found.tolerances[name]) for name in ("A20", "A27", "A21")] == pytest.approx(
        best.x, abs=0.012
    )
    assert set(found.binding) == {"K1", "K2", "K3"}


@pytest.mark.parametrize("rule", ["widest", "grades"])
@pytest.mark.parametrize(
    "text",
    [
        *map(
            dimchain.example_text,
            ["connecting-rod", "gear-shaft", "slotted-shaft", "flanged-sleeve", "interlocked"],
        ),
        edited(
            "stepped-shaft", ("format = 1", "format = 1\nround = 1"), ("zmin = 0.5", "zmin = 0.5, zmax = 1.8")
        ),
        edited("stepped-shaft", ("tolerance = 0.8", 'size = "188.4 ±0.4"'), ("tolerance = 0.6, ", "")),
    ],
    ids=range(7),
)
def test_the_output_passes_solve(text, rule):
    assert solve(loads(dumps(allocate(loads(text), rule).source))).ok


def test_a_conflict_names_its_requirement():
    found = allocate(loads(edited("connecting-rod", ("124 0 -1", "124 0 -0.04"))))
    assert (found.ok, found.conflicts) == (False, ("K1",))


def test_another_datum_relieves_the_connecting_rod():
    (change,) = better_datums(load("connecting-rod"))
    assert (change.cut, change.datum, change.relieves) == ("A27", "e", ("K1",))
    assert solve(change.plan)["K1"].tolerance == Decimal("0.52") + Decimal("0.36")
    assert better_datums(load("gear-shaft")) == []


def test_rounding_goes_only_where_it_breaks_a_zmax():
    plan = with_changes(replace(load("gear-shaft"), round=Decimal("0.5")), {"S9": {"zmax": Decimal("0.4")}})
    found = allocate(plan)
    assert found.unrounded == ("S4",) and "S4" in found.message
    again = solve(loads(dumps(found.source)))
    assert again.ok and all(again[f"B{number}"].nominal % Decimal("0.5") == 0 for number in range(1, 6))


def test_nominals_that_do_not_add_up_are_refused():
    with pytest.raises(dimchain.InputError, match="add up to 4, and the closing link is 40"):
        allocate(loads(chain_file('size = "40 ±0.3"', *LINKS)))


def test_json_has_the_same_keys_when_nothing_holds():
    failed = allocate(loads(chain_file('size = "1 ±0.05"', *LINKS, BEARING))).to_dict()
    assert not failed["ok"] and {"by_hand", "links", "chains", "problems"} < failed.keys()


def stopping(monkeypatch, **result):
    """The real optimiser, whose answer then claims that it stopped early."""
    import scipy.optimize

    real = scipy.optimize.milp
    monkeypatch.setattr(
        scipy.optimize,
        "milp",
        lambda *args, **kwargs: scipy.optimize.OptimizeResult(real(*args, **kwargs) | result),
    )


def test_a_choice_found_at_the_time_limit_is_not_called_the_cheapest(monkeypatch):
    assert dimchain.allocate(dimchain.load("connecting-rod")).proven
    stopping(monkeypatch, status=1)
    allocation = dimchain.allocate(dimchain.load("connecting-rod"))
    assert (
        allocation.ok
        and not allocation.to_dict()["proven"]
        and "cheaper ones may exist" in allocation.message
    )


@pytest.mark.parametrize("result", [{"status": 1, "x": None}, {"status": 4}])
def test_an_optimiser_that_gives_up_does_not_blame_the_drawing(monkeypatch, result):
    stopping(monkeypatch, **result)
    with pytest.raises(dimchain.InputError, match="stopped before it knew"):
        dimchain.allocate(dimchain.load("connecting-rod"))
