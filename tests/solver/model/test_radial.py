from decimal import Decimal

import numpy as np
import pytest

import dimchain
from dimchain import InputError
from plans import edited, example, limits, solved

JOURNAL = (
    dimchain.example_text("stepped-shaft").replace(
        "design = [", 'cylinders = [{ id = "J", kind = "shaft", size = "40 0 -0.025" }]\ndesign = ['
    )
    + """
diameters = [
  { name = "D1", from = "centres", to = "J", tolerance = "0 -0.1", runout = 0.08 },
  { name = "D2", from = "centres", to = "J", runout = 0.02, zmin = 0.1 },
]
"""
)


def test_a_journal_and_a_bore():
    assert limits(solved(JOURNAL)["D1"]) == (40.3, 40.4)
    assert solved(JOURNAL).to_dict()["links"]["D1"]["max"] == 40.4
    assert limits(solved(JOURNAL.replace('"shaft"', '"bore"'))["D1"]) == (39.575, 39.675)


def test_a_change_of_datum_breaks_a_runout():
    assert example("bushing").radial.tolerances["R1"] == Decimal("0.02")
    changed = solved(edited("bushing", ('"D8", from = "H"', '"D8", from = "J"')))
    assert [(problem.links, problem.achieved) for problem in changed.problems] == [(("R1",), Decimal("0.06"))]
    assert not changed.ok


def test_the_classic_chains():
    assert limits(example("keyway")["S"]) == (34.8 + 20.2 - 19.9875, 35.15)
    assert limits(example("hardened-layer")["S"]) == (0.9125, 1.25)


@pytest.mark.parametrize(
    "text",
    [dimchain.example_text("bushing").replace("round = 0.1", "round = 0.001"), JOURNAL],
    ids=["bushing", "journal"],
)
def test_eccentric_circles_never_have_less_stock_than_promised(text):
    plan, parts, rng = dimchain.loads(text), 20_000, np.random.default_rng(1)
    solution, kinds = dimchain.solve(plan), {cylinder.id: cylinder.kind for cylinder in plan.cylinders}
    centre, radius = {"centres": np.zeros(parts, complex)}, {}
    rays = np.exp(2j * np.pi * np.arange(36) / 36)[:, None]
    for step in (
        *plan.blank.diameters,
        *(step for operation in plan.operations for step in operation.diameters),
    ):
        # Sizes at their limits and offsets at full length, in any direction of the plane.
        new_centre = centre.get(step.datum, 0) + float(step.runout or 0) / 2 * np.exp(
            2j * np.pi * rng.random(parts)
        )
        new_radius = rng.choice(limits(solution[step.name]), parts) / 2
        if step.cylinder in radius:
            to_old_centre = abs(new_centre + new_radius * rays - centre[step.cylinder])
            stock = (radius[step.cylinder] - to_old_centre) * (1 if kinds[step.cylinder] == "shaft" else -1)
            least, most = limits(solution[f"Z{step.name}"])
            assert (
                float(step.zmin) <= least <= stock.min() + 1e-9 < least + 0.02 and stock.max() <= most + 1e-9
            )
        centre[step.cylinder], radius[step.cylinder] = new_centre, new_radius
    for runout in plan.runouts:
        assert (
            2 * abs(centre[runout.between[0]] - centre[runout.between[1]]).max()
            <= float(solution[runout.name].tolerance) + 1e-9
        )


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"D7", from = "J"', '"D7", from = "K"', "D7: There is no cylinder"),
        ('"D7", from = "J"', '"D7", from = "centres"', "No runout ties"),
        ("runout = 0.04, zmin = 0.1", "zmin = 0.1", "D7.*runout"),
        ('name = "D7"', 'name = "S1"', "S1.*twice"),
        ('tolerance = "H10", ', "", "D4.*tolerance"),
    ],
)
def test_unusable_diameters(old, new, said):
    with pytest.raises(InputError, match=said):
        solved(edited("bushing", (old, new)))
