from dataclasses import replace
from decimal import Decimal

import pytest

import places
from dimchain import InputError, dumps, example_names, load, loads, solve
from dimchain.display.formulas import derive
from dimchain.sizes.units import Unit
from plans import limits

FAULTS = places.SAMPLES / "plans"


def test_one_link_in_inches():
    assert limits(solve(load(FAULTS / "inch-link.toml"))["G"]) == (9.2708, 9.8288)


def test_bare_lengths_are_inches_and_the_library_answers_in_millimetres():
    solution = solve(load(FAULTS / "inch-bar.toml"))
    # S1 min = 3 + 0.03, and B1 min = S1 max + 0.03 = 3.08, whose nominal 3.11 is rounded up to 3.125
    assert limits(solution["S1"]) == (76.962, 77.47)
    assert limits(solution["B1"]) == (78.613, 80.137)
    assert solution.to_dict()["links"]["B1"]["nominal"] == 79.375
    assert str(solution["B1"]) == "79.375 ±0.762"
    assert "3.125 ±0.03" in solution._repr_html_()
    assert "79.375" not in solution._repr_html_()


def test_automatic_rounding_goes_by_the_inches():
    text = (FAULTS / "inch-bar.toml").read_text(encoding="utf-8")
    plan = loads(text.replace("0.125", '"auto"').replace("±.03", "±.033"))
    assert solve(plan)["B1"].nominal == Decimal("3.12") * Decimal("25.4")  # 3.113, up to a hundredth


def test_a_factor_is_no_length():
    text = """format = 1\nkind = "chain"\nunit = "in"\nmethod = "probabilistic"\nt = 2
    closing = { name = "G", min = "2 mm" }
    links = [{ name = "a", ratio = "1/2", size = "2 ±.03" }, { name = "b", ratio = -1, size = ".5 ±.02", cp = 1 }]"""
    solution = solve(loads(text))
    assert (solution.source.t, solution.source.ratios, solution.links["G"].min) == (2, (0.5, -1), 2)
    working = [formula.render() for formula in derive(solution, solution.steps[0])]
    assert working[0] == "a/2 − b − [G] = 0"
    assert "λ(b) = 1/(3·Cp(b)) = 1/(3·1) = 0.333" in working
    # 2·√(0.03² + 0.04²)/3 = 0.03333
    assert any(
        line.startswith("T(G) = t·√") and "= 2·√" in line and line.endswith("= 0.03333") for line in working
    )


@pytest.mark.parametrize("name", [*example_names(), FAULTS / "inch-bar.toml", FAULTS / "inch-link.toml"])
def test_any_source_is_written_in_inches_without_loss(name):
    source = replace(load(name), unit=Unit.IN)
    assert loads(dumps(source)) == source


def test_inches_are_written_as_they_were_typed():
    text = dumps(load(FAULTS / "inch-bar.toml"))
    assert all(part in text for part in ('unit = "in"', '"3 0 -0.01"', "zmin = 0.03", "round = 0.125"))
    assert "mm" not in text


def test_a_length_may_name_its_unit_anywhere():
    text = (FAULTS / "inch-bar.toml").read_text(encoding="utf-8").replace('unit = "in"', "")
    plan = loads(text.replace("zmin = 0.03", 'zmin = "1/32 in"').replace("0.125", "'.125\"'"))
    assert (plan.cuts[0].zmin, plan.blank.sizes[0].round) == (Decimal("0.79375"), Decimal("3.175"))


def test_an_unknown_unit_is_named():
    with pytest.raises(InputError, match=r"unit: Unknown value “ft”"):
        loads('format = 1\nkind = "chain"\nunit = "ft"')
