"""What the commands and reports say of inches, of diameters alone, and of a chain with no requirement."""

import json
import re
from dataclasses import replace
from io import BytesIO

import pytest
from openpyxl import load_workbook

import places
from command import dimchain
from dimchain import lengths_in, load, loads, solve
from dimchain.sizes.units import Unit
from dimcourse.drawing import draw_chain
from dimcourse.reports.content import calculation
from dimcourse.reports.formats import report_bytes

FAULTS = places.SAMPLES / "plans"
BAR, BORE = FAULTS / "inch-bar.toml", FAULTS / "diameters-only.toml"
CHAIN = """format = 1\nkind = "chain"\nunit = "in"\nclosing = {{ name = "G"{} }}
links = [{{ name = "a", ratio = 0.5, size = "2 ±.02" }}]"""


def words(page):
    return re.sub(r"<style.*?</style>|<[^>]*>", " ", page.decode(), flags=re.DOTALL)


def test_no_requirement_is_never_said_to_hold():
    free, bound = (solve(loads(CHAIN.format(limit))) for limit in ("", ", min = 0"))
    for view in (
        lambda solution: solution._repr_html_(),
        lambda solution: words(report_bytes(solution, ".html")),
    ):
        assert "Every requirement holds" in view(bound)
        assert "Every requirement holds" not in view(free) and "nothing is checked" in view(free)


def test_a_report_in_inches_has_no_millimetres():
    solution = solve(load(BAR))
    said = words(report_bytes(solution, ".html"))
    assert "3.125" in said and "Lengths are in inches" in said
    assert not re.search(r"\b7[6-9]\.\d|0\.762|0\.508|0\.254|38\.1|\bmm\b", said)
    result = load_workbook(BytesIO(report_bytes(solution, ".xlsx"))).worksheets[0]
    assert next(row[2:8] for row in result.values if row[0] == "B1") == (
        3.125,
        0.03,
        -0.03,
        3.095,
        3.155,
        0.06,
    )


def test_a_ratio_is_drawn_as_it_is_in_inches():
    inches = loads(CHAIN.format(""))
    with lengths_in("in"):
        drawn = calculation(solve(inches), "G").beside.drawing.svg
    assert drawn == draw_chain(solve(replace(inches, unit=Unit.MM)), "G").svg


@pytest.mark.parametrize(
    ("arguments", "number"),
    [
        (["solve"], "3.125 ±0.03"),
        (["matrix", "--of", "means"], "3.125"),
        (["simulate"], "2.995"),
        (["allocate"], "2.99…3"),
        (["adapt", "--measured", "B1=3.1±.001"], "3.05 0/−0.02"),
    ],
)
def test_commands_speak_inches(arguments, number):
    said = dimchain(arguments[0], BAR, *arguments[1:]).stdout
    assert number in said and "Lengths are in inches" in said
    assert not re.search(r"\b7[6-9]\.\d", said)


def test_json_stays_in_millimetres():
    assert json.loads(dimchain("solve", BAR, "--json").stdout)["links"]["S2"]["max"] == 76.2
    assert json.loads(dimchain("simulate", BAR, "--json").stdout)["links"]["A1"]["mean"] == pytest.approx(
        76.073, abs=1e-3
    )


@pytest.mark.parametrize("suffix", [".html", ".pdf", ".xlsx"])
def test_diameters_alone_are_reported(suffix):
    report = report_bytes(solve(load(BORE)), suffix)
    if suffix == ".html":
        assert "D3 Ø41.765" in report.decode()  # in the sketch of its passes
        assert "39.777" in words(report) and "k + m" not in words(report)
    else:
        assert report.startswith(b"%PDF" if suffix == ".pdf" else b"PK")
