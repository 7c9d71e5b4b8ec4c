"""Lab 6's change of datum, and lab 8's keyway and layer."""

from collections import Counter
from decimal import Decimal

import networkx as nx
import pytest

import dimchain
import places
from dimcourse.lessons.lab6.changing_datum import NO_CUT
from dimcourse.tutor import actions
from dimcourse.variants.codes import Level, new_code
from dimcourse.variants.generator import plan_for
from students import Student

MARKED = places.STORED / "marked-work-1"


def outcomes(student, lab):
    return {outcome.task.id: outcome for outcome in student.progress(lab).outcomes}


def breaks(study, cut, face):
    """Whether some other design size takes more than it may, by a search of the changed scheme."""
    scheme = dimchain.build_scheme(dimchain.with_changes(study.plan, {cut: {"datum": face}}))
    graph = nx.Graph()
    for link in scheme.components:
        graph.add_edge(*link.between, weight=study.solution.tolerances[link.name])
    return any(
        nx.shortest_path_length(graph, *scheme[size.name].between, weight="weight") > size.size.tolerance
        for size in study.plan.design
    )


def test_a_datum_is_accepted_only_if_every_design_size_holds():
    seen = Counter()
    for level, seed in ((level, seed) for level in Level for seed in range(8)):
        task = outcomes(Student(dimchain.dumps(plan_for(new_code(level, True, seed)))), "lab6")["datum"].task
        broken = {pair: breaks(task.study, *pair) for pair in task.shorter}
        for (cut, face), is_broken in broken.items():
            verdict = task.judge({"cut": cut, "face": face})
            assert verdict.code == ("datum-breaks-another" if is_broken else "right"), verdict.message
        assert task.judge({"cut": NO_CUT}).earns_credit == all(broken.values())
        assert task.judge(task.key()).earns_credit
        seen[all(broken.values())] += 1
    assert seen[True] >= 3 and seen[False] >= 12


def test_a_datum_that_only_eases_the_chain_is_not_called_a_repair():
    # K1 is tightened to 0.7 · 1.24 = 0.868, and A20 + A27 take 0.88.
    task = outcomes(Student(dimchain.example_text("connecting-rod")), "lab6")["datum"].task
    assert "only 0.012 is left" in task.judge({"cut": "A27", "face": "e"}).message


def test_a_stored_datum_that_breaks_a_size_keeps_its_mark_and_is_told_so():
    student = Student(dimchain.dumps(plan_for(new_code(Level.easy, True, 0))))
    student.do("lab6", until="datum")
    before = student.work
    assert student.answer("lab6", cut="S4", face="a").code == "datum-breaks-another"
    assert outcomes(student, "lab6")["datum"].state == "open"
    student.work = before.with_record("lab6", "datum", tries=({"cut": "S4", "face": "a"},))
    stored = outcomes(student, "lab6")["datum"]
    assert stored.state == "right" and "breaks another" in stored.verdict.message


@pytest.mark.parametrize("step", ["keyway", "layer"])
def test_the_full_chain_follows_the_one_on_a_single_axis(step):
    student = Student(dimchain.example_text("gear-shaft"))
    student.do("lab8", until=f"{step}:runout")
    found = outcomes(student, "lab8")
    least, most = (Decimal(found[step].last[name]) for name in ("min", "max"))
    # The allowance before grinding crosses the same two eccentricities.
    shown = found["diameter:D2"].task.givens()[0].rows[1]
    runouts = [cell for cell in shown if isinstance(cell, str) and cell.startswith("runout")]
    offset = sum(Decimal(cell.rpartition("= ")[2]) for cell in runouts) / 2
    assert offset > 0
    for low, high, code in (
        (0, 0, "runout-forgotten"),
        (2, -2, "runout-for-eccentricity"),
        (1, 1, "runout-one-way"),
        (1, -1, "right"),
    ):
        assert student.answer("lab8", min=least + low * offset, max=most + high * offset).code == code


def test_a_slip_on_one_axis_is_carried_into_the_full_chain():
    student = Student(dimchain.example_text("gear-shaft"))
    student.do("lab8", until="keyway")
    key = student.progress("lab8").current.task.key()
    student.answer("lab8", **{name: Decimal(value) + 1 for name, value in key.items()})
    student.keep("lab8")
    assert student.do("lab8", until="layer")[0].code == "carried"


def test_stored_work_is_asked_the_full_chain_only_where_it_had_not_finished():
    student = Student(dimchain.example_text("gear-shaft"))
    student.work = actions.open_file((MARKED / "easy-half-done.json").read_bytes())
    assert list(outcomes(student, "lab8"))[-3:] == ["keyway", "layer", "layer:runout"]
