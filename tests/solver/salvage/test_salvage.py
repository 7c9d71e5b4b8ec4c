import random
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

from dimchain import InputError, Size, adapt, dumps, load, loads, parse_tolerance, solve
from dimchain.files.measurements import read_blanks
from dimchain.salvage.adapting import stock_of
from plans import edited, random_plan

SLEEVE = load("flanged-sleeve")
SHORT = {"A01": "30.4±0.1", "A02": "50.0±0.1"}


def floats(by_name, places=3):
    return [round(float(value), places) for value in by_name.values()]


def test_the_papers_steps():
    found = adapt(loads(edited("flanged-sleeve", ("76.7 ±0.305", "76.7 ±0.15"))), SHORT, "paper")
    paper = found.paper
    assert floats(paper.errors) == [2.25, 1.65, 1.95]
    assert (floats(paper.means), floats(paper.minima)) == ([1.725, 1.525, 3.925], [0.6, 0.7, 2.95])
    assert paper.move == Decimal("1.125")
    assert (floats(paper.moved_minima), floats(paper.moved_means)) == (
        [1.725, 1.825, 1.825],
        [2.85, 2.65, 2.8],
    )
    assert floats(paper.split, 2) == [1.23, 0.49, 1.30, 0.52, 1.30, 0.52]
    assert floats(paper.scatter)[::2] == [1.63, 1.53]
    assert (paper.widened, paper.raised) == ({"A21": Decimal("0.61")}, {"3": Decimal("2.035")})
    assert [round(float(found.solution[name].min), 2) for name in ("Z8", "Z7")] == [1.45, 0.58]
    published = {"A11": 28.55, "A21": 76.55, "A22": 26.75, "A31": 75.65}
    assert {name: float(found.solution[name].mean) for name in published} == pytest.approx(
        published, abs=0.07
    )
    assert round(found.reserve, 3) == Decimal("2.464")


def test_the_best_position():
    found = adapt(SLEEVE, SHORT)
    assert (round(found.reserve, 3), found.stock["2"], found.verdict) == (
        Decimal("2.686"),
        Decimal("2.805"),
        "good",
    )
    assert solve(loads(dumps(found.plan))).ok
    assert adapt(SLEEVE, SHORT | {"A01": "29±0.1"}).verdict == "saved"


def test_a_blank_that_cannot_be_saved_names_its_faces():
    # Faces 2 and 3 have 2.05 between them, scatter by 3.18/2 and need 1.4.
    found = adapt(SLEEVE, {"A01": "27±0.1", "A02": "53±0.1"})
    assert found.verdict == "scrap" and found.lacking == {"2": Decimal("0.47"), "3": Decimal("0.47")}
    assert "Face 2 lacks 0.47" in found.to_dict()["problems"][0]["message"]


def test_a_reserve_of_exactly_one_is_saved():
    found = adapt(SLEEVE, {"A01": "27.94±0.1", "A02": "53±0.1"})
    assert found.ok and found.reserve == 1


@pytest.mark.parametrize(
    ("measured", "before"),
    [({"A11": "28±0.05", "A02": "50±0.1"}, None), ({"2-3": "28±0.05", "1-2": "50±0.1"}, "02")],
)
def test_before_a_later_operation(measured, before):
    # Faces 1 and 3 have 78 − 74.75; their layers scatter by 0.91 + 0.73 + 0.62, and need 0.7 + 0.2.
    found = adapt(SLEEVE, measured, before=before)
    assert found.ok and "A11" not in [cut.name for cut in found.plan.cuts]
    assert float(found.reserve) == pytest.approx((3.25 - 2.26 / 2) / 0.9)


def test_a_finished_face_stays_where_it_is():
    found = adapt(SLEEVE, {"1-2": "49.7±0.02", "2-3": "25.6±0.02"}, before="4")
    assert found.ok and found.solution["A41"] == Size(24.95, 0.05, -0.05)
    assert float(found.reserve) == pytest.approx((0.65 - 0.14 / 2) / 0.2)


def test_etched_layers_and_zmax_are_kept():
    planned = solve(load("slotted-shaft"))
    found = adapt(planned, {name: Size(planned[name].mean, 0.05, -0.05) for name in ("B1", "B2", "B3")})
    assert found.ok and found.solution["S8"] == Size(0, 0.05, 0)


@pytest.mark.parametrize(
    ("measured", "said"),
    [
        ({"A01": "30±0.1"}, "missing.*\n.*A02"),
        (SHORT | {"A09": "1±0"}, "A09"),
        (SHORT | {"1-3": "80±0"}, "follows"),
    ],
)
def test_unusable_measurements(measured, said):
    with pytest.raises(InputError, match=said):
        adapt(SLEEVE, measured)


def reserve_by_search(found):
    """Slide the drawing along the blank, with no use of the salvage code."""
    plan, scheme = found.plan, found.solution.scheme
    order = [face.id for face in plan.faces]

    def places(sizes):
        graph, x = (
            nx.Graph([(*size.between, {"mean": float(size.size.mean)}) for size in sizes]),
            {order[0]: 0.0},
        )
        for start, end in nx.bfs_edges(graph, order[0]):
            x[end] = x[start] + graph[start][end]["mean"] * np.sign(order.index(end) - order.index(start))
        return x

    blank, part, shifts = places(plan.blank.sizes), places(plan.design), np.arange(-15, 15, 0.0002)
    ratios = []
    for face in plan.faces:
        if face.id in blank:
            layers = [scheme[f"Z{line.number}"] for line in scheme.states(face.id)[1:]]
            stock = (part[face.id] + shifts - blank[face.id]) * (1 if face.looks == "left" else -1)
            ratios.append(
                (stock - sum(float(found.solution.tolerances[layer.name]) for layer in layers) / 2)
                / float(sum(layer.min for layer in layers))
            )
    return np.min(ratios, axis=0).max()


def test_on_random_plans():
    searched, verdicts = 0, set()
    for seed in range(120):
        planned, rng = solve(random_plan(seed, faces=2 + seed % 3)), random.Random(seed)
        plan = planned.scheme.plan
        measured = {
            size.name: Size(round(float(planned[size.name].mean) + rng.uniform(-1, 0.5), 2), 0.02, -0.02)
            for size in plan.blank.sizes
        }
        best, paper = adapt(planned, measured), adapt(planned, measured, "paper")
        verdicts.add(best.verdict)
        if best.reserve is not None:
            assert best.reserve >= paper.reserve - Decimal("1e-9")
            assert best.solution.ok == (best.reserve >= 1) and paper.solution.ok == (paper.reserve >= 1)
        if len(best.stock) == len(plan.blank.sizes) + 1:  # every face of the blank is cut
            assert float(best.reserve) == pytest.approx(reserve_by_search(best), abs=0.003)
            searched += 1
    assert searched > 20 and verdicts == {"good", "saved", "scrap"}


def test_a_table_of_blanks_as_an_inspector_keeps_it():
    table = "BLANK,a01,а02,Remarks\nfirst,3.04E+01,50.0,checked\nTotal,30.4,50.0,\n"
    ((name, sizes),) = read_blanks(table.encode(), parse_tolerance("±0.1"))
    assert (name, round(adapt(SLEEVE, sizes).reserve, 3)) == ("first", Decimal("2.686"))


@pytest.mark.parametrize("method", ["max-min", "probabilistic"])
def test_a_blank_in_the_middle_of_its_field_is_never_scrap(method):
    planned = solve(load("connecting-rod"), method)  # by max-min the route itself cannot hold K1
    found = adapt(planned, {"A11": Size(planned["A11"].mean, 0.05, -0.05)})
    assert (found.verdict, found.ok) == ("good", method == "probabilistic")


def test_a_missing_measurement_is_one_that_can_still_be_taken():
    with pytest.raises(InputError, match="Measure A22 too"):
        adapt(SLEEVE, {"A21": "76.7±0.02"}, before="3")


@pytest.mark.parametrize("surveyed", [("32", "51"), ("29", "47")])
@pytest.mark.parametrize(
    ("flange", "neck", "good"),
    [
        # [Z8] = A01 − A11 is at least 0.5 from A01 = 0.5 + 29.455 + 0.1, and at most 6 up to 6 + 28.745 − 0.1.
        ("30.055", "51", True),
        ("30.054", "51", False),
        ("34.645", "51", True),
        ("34.646", "51", False),
        # [Z2] = A02 + A11 − A21 is at least 0.5 from A02 = 0.5 − 28.745 + 77.005 + 0.1.
        ("32", "48.86", True),
        ("32", "48.859", False),
    ],
)
def test_the_planned_sizes_hold_up_to_each_limit_and_no_farther(surveyed, flange, neck, good):
    plan = loads(
        edited("flanged-sleeve", ('"29.1 ±0.355", zmin = 0.5', '"29.1 ±0.355", zmin = 0.5, zmax = 6'))
    )
    gauged = {name: Size(mean, "0.1", "-0.1") for name, mean in zip(("A01", "A02"), surveyed, strict=True)}
    stock = stock_of(solve(plan), gauged)
    assert stock.good_as_drawn({"A01": Decimal(flange), "A02": Decimal(neck)}) == good


def test_a_decreasing_blank_size_takes_stock_away_as_it_grows():
    # [Z15] = B5 − B4 + S1 − S2 gains what B5 gains, and loses what B4 gains.
    planned = solve(load("gear-shaft"))
    means = {f"B{index}": planned[f"B{index}"].mean for index in range(1, 6)}
    stock = stock_of(planned, {name: Size(mean, "0.1", "-0.1") for name, mean in means.items()})
    room = (Decimal("2.5") + Decimal("2.5") - 2 * Decimal("0.2")) / 2  # what measuring the two has freed
    assert stock.good_as_drawn(means | {"B4": means["B4"] + room})
    assert not stock.good_as_drawn(means | {"B4": means["B4"] + room + Decimal("0.001")})
    assert stock.good_as_drawn(means | {"B4": means["B4"] + room + 1, "B5": means["B5"] + 1})
