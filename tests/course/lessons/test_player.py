import json
from decimal import Decimal

import pytest
from PIL import Image

import dimchain
from command import dimchain as run
from dimcourse.lessons.lab4.changed_schemes import renumbered, what_changed, with_tolerance
from dimcourse.lessons.lab4.playback import make_reel, possible_methods, run_of
from plans import example, scheme_file


def test_a_step_is_said_with_its_numbers():
    solution = example("connecting-rod")
    said = [shot.say for shot in make_reel(solution, run_of(solution, "tolerances")).shots]
    assert "a(2,3) = a(2,4) + a(3,4) = 0.36 + 0.52 = 0.88 — the tolerance of Z3." in said
    assert any(line.endswith("1.24 — the tolerance of K1. The drawing allows only 1.") for line in said)


@pytest.mark.parametrize("name", [name for name in dimchain.example_names() if example(name).scheme])
def test_every_method_plays_on_every_example_under_any_numbering(name):
    solution = dimchain.solve(renumbered(example(name).scheme, 1))
    with dimchain.language("uk"):
        for method in possible_methods(solution):
            assert all(
                shot.say and "{" not in shot.say
                for shot in make_reel(solution, run_of(solution, method)).shots
            )


def test_the_command(tmp_path):
    printed = json.loads(run("matrix", "stepped-shaft", "--of", "means", "--json").stdout)
    assert (printed["surfaces"], printed["matrix"][0]) == ([1, 2, 3, 4, 5], [0, 1.2, 113.2, 188.2, 188.8])
    assert "1.24" in run("matrix", "connecting-rod", "--of", "tolerances", status=1).stdout
    assert (
        "0.728" in run("matrix", "connecting-rod", "--of", "tolerances", "--method", "probabilistic").stdout
    )
    assert "tolerances alone" in run("matrix", "seven-surfaces", "--of", "means", status=2).stderr
    assert "single chain" in run("matrix", "gap", "--of", "means", status=2).stderr
    run("matrix", "stepped-shaft", "--of", "tolerances", "-o", tmp_path / "bar.gif")
    assert (
        Image.open(tmp_path / "bar.gif").n_frames == 1 + 10 - 4
    )  # the start, and each pair of lines that is no component


@pytest.mark.parametrize(("lines", "flags", "limit"), [(41, ["-o", "big.html"], "40"), (501, [], "500")])
def test_the_limits(tmp_path, lines, flags, limit):
    links = [
        (f"{letter}{n}", role, (n, n + 1), "tolerance = 0.1")
        for n in range(1, lines)
        for letter, role in (("S", "cut"), ("A", "design"))
    ]
    (tmp_path / "big.toml").write_text(scheme_file(range(1, lines + 1), *links))
    assert (
        f"up to {limit} lines"
        in run("matrix", "big.toml", "--of", "tolerances", *flags, cwd=tmp_path, status=2).stderr
    )


def test_a_trial_names_the_sizes_that_give_way():
    before = example("gear-shaft")
    after = dimchain.solve(with_tolerance(before.scheme, "S4", Decimal("0.4")))
    assert "S5 0.26 → 0.12; S6 0.26 → 0.12" in what_changed(before, after)  # 0.82 − 0.3 − 0.4
