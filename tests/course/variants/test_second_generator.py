"""Generator 2's variants, judged from their files as a machinist would, with none of the generator's own rules."""

from decimal import Decimal
from functools import cache
from itertools import accumulate, pairwise

import pytest

import dimchain
import places
from dimchain.model.links import Role
from dimchain.model.route import face_gaps
from dimchain.sizes.iso import IsoClass
from dimcourse.lessons.labs import LABS
from dimcourse.teacher.roster import numbered
from dimcourse.teacher.sets import VariantSet, with_people
from dimcourse.variants.codes import Level, new_code, read_code
from dimcourse.variants.generator import plan_for
from dimcourse.variants.generator.fairness import has_one_answer
from students import Student

GOLDEN = places.STORED / "variants-2"
# One decade of GOST 6636's series Ra 40, in hundredths.
DECADE = """100 105 110 115 120 130 140 150 160 170 180 190 200 210 220 240 250 260 280 300
320 340 360 380 400 420 450 480 500 530 560 600 630 670 710 750 800 850 900 950"""
RA40 = {Decimal(size) / scale for size in DECADE.split() for scale in (1, 10, 100)} | {125}
GRADES = {"Milling": (12, 14), "Rough": (12, 14), "Finish": (10, 11), "Grinding": (6, 9)}
CHAINS = {Level.easy: (6, 8), Level.normal: (10, 12), Level.hard: (14, 16)}


@cache
def solved(level):
    texts = (dimchain.dumps(plan_for(new_code(level, True, n, generator=2))) for n in range(70))
    return [(plan, dimchain.solve(plan)) for plan in map(dimchain.loads, texts)]


def grades_of(size):
    """The grade that it takes to hold a size, and the grade that its tolerance is nearest to."""
    widths = {grade: IsoClass("h", str(grade)).at(size.nominal).tolerance for grade in range(5, 17)}
    needed = max(grade for grade, width in widths.items() if width <= size.tolerance)
    return needed, min(widths, key=lambda grade: abs(widths[grade] - size.tolerance))


def steps_of(plan):
    """Each step's diameter and length, from left to right."""
    diameters = [(a if a.looks == "left" else b).diameter for a, b in pairwise(plan.faces)]
    return list(zip(diameters, face_gaps(plan), strict=True))


@pytest.mark.parametrize("level", Level)
def test_the_parts_are_what_their_titles_say(level):
    slenderness = {
        "Stepped shaft": (2.4, 7),
        "Gear shaft": (1.7, 5),
        "Flanged bush": (0.65, 1.7),
        "Disc with a hub": (0.15, 0.5),
        "Gear blank": (0.2, 0.65),
    }
    assert {plan.title for plan, _ in solved(level)} == set(slenderness)
    for plan, _ in solved(level):
        diameters, lengths = zip(*steps_of(plan), strict=True)
        least, most = slenderness[plan.title]
        assert least <= sum(lengths) / max(diameters) <= most and min(lengths) > 7
        assert (plan.bore is None) == ("shaft" in plan.title)
        assert plan.bore is None or (plan.bore in RA40 and min(diameters) - plan.bore >= 10)
        assert {*diameters, *(size.size.nominal for size in plan.design)} <= RA40
        assert all(size.size.iso_class for size in plan.design)
        assert (plan.faces[0].id, plan.faces[-1].id) in {size.between for size in plan.design}


@pytest.mark.parametrize("level", Level)
def test_the_blanks_could_be_bought_or_forged(level):
    for plan, _ in solved(level):
        steps = steps_of(plan)
        diameters = [diameter for diameter, _ in steps]
        in_blank = {face for size in plan.blank.sizes for face in size.between}
        ends = {plan.faces[0].id, plan.faces[-1].id}
        if "forging" in plan.blank.name:
            top = diameters.index(max(diameters))
            for side in (diameters[top::-1], diameters[top:]):  # no undercut
                assert side == list(accumulate(side, min))
            for face, (before, after) in zip(plan.faces[1:], pairwise(diameters), strict=False):
                assert (face.id in in_blank) == (abs(before - after) >= 10)
            assert ends <= in_blank
        else:
            bar = max(diameters) ** 2 * sum(length for _, length in steps)
            assert in_blank == ends and max(diameters) <= 100
            assert sum(diameter**2 * length for diameter, length in steps) / bar > 0.4


@pytest.mark.parametrize("level", Level)
def test_each_cut_holds_its_own_grades_from_a_fit_datum(level):
    for plan, solution in solved(level):
        looks = {face.id: face.looks for face in plan.faces}
        made_by, layers = {}, {}
        for operation in plan.operations:
            process = operation.name.split()[0].strip(",")
            if process != "Milling":
                assert {looks[cut.face] for cut in operation.cuts} == {operation.name.split()[-2]}
            for cut in operation.cuts:
                where = plan.variant.code, cut.name
                needed, nearest = grades_of(solution[cut.name])
                assert GRADES[process][0] <= needed <= nearest <= GRADES[process][1], where
                assert (cut.datum in made_by) != (cut == plan.cuts[0]), where
                assert needed > 10 or made_by[cut.datum] in ("Finish", "Grinding"), where
                assert process != "Grinding" or made_by[cut.face] == "Finish", where
                assert process != "Finish" or made_by[cut.face] == "Rough", where
                made_by[cut.face] = process
                if allowance := solution.scheme.allowance_of(cut.name):
                    layer, before = solution[allowance.name], layers.get(cut.face)
                    assert layer.max <= {"Finish": 2.5, "Grinding": 0.8}.get(process, 8), where
                    assert not before or (layer.min < before.min and layer.max < before.max), where
                    layers[cut.face] = layer
        assert set(made_by) == set(looks)


@pytest.mark.parametrize("level", Level)
def test_a_key_has_sizes_that_someone_would_set(level):
    for plan, solution in solved(level):
        for cut in plan.cuts:
            size = solution[cut.name]
            assert size.nominal * 10 % 1 == 0 and 0 in (size.upper, size.lower, size.upper + size.lower)
            is_standard = size.tolerance in {
                IsoClass("h", str(grade)).at(size.nominal + shift).tolerance
                for grade in range(6, 15)
                for shift in (-2, 0, 2)
            }
            in_hundredths = size.upper * 100 % 1 == 0 == size.lower * 100 % 1
            assert in_hundredths or (is_standard and 0 in (size.upper, size.lower))
        assert all(solution[size.name].nominal * 2 % 1 == 0 for size in plan.blank.sizes)


@pytest.mark.parametrize("level", Level)
def test_the_work_is_even_and_has_one_answer(level):
    work = [sum(len(step.chain.terms) for step in solution.steps) for _, solution in solved(level)]
    assert max(work) <= 1.2 * min(work)
    for plan, solution in solved(level):
        assert has_one_answer(plan) and CHAINS[level][0] <= len(solution.steps) <= CHAINS[level][1]
        assert any(len(solution.step(size.name).chain.terms) > 1 for size in plan.design)
        assert any(isinstance(cut.tolerance, IsoClass) for cut in plan.cuts)
        rounded = {solution.links[step.chain.closing].role for step in solution.steps if step.exact}
        assert rounded == {Role.ALLOWANCE}


@pytest.mark.parametrize("level", Level)
def test_thirty_students_get_thirty_schemes(level):
    made = with_people(VariantSet(seed="autumn", level=level, generator=2), numbered(30))
    schemes = (dimchain.solve(dimchain.loads(item.plan)).scheme for item in made.assignments)
    assert len({frozenset((link.role, link.between) for link in scheme.links) for scheme in schemes}) == 30
    assert all(item.code.startswith("2") for item in made.assignments)


@pytest.mark.parametrize("level", Level)
def test_a_student_can_finish_every_lab(level):
    student = Student(dimchain.dumps(solved(level)[0][0]))
    for lab in LABS:
        assert student.do(lab) and student.progress(lab).current is None


def test_a_code_keeps_its_generator():
    first, second = (new_code(Level.hard, True, "x", generator=number) for number in (1, 2))
    assert (read_code(str(first)), read_code(str(second).lower())) == (first, second)
    assert str(second).startswith("2HA-")
    assert plan_for(second).variant.code == str(second)


def test_only_the_names_follow_the_language():
    code = new_code(Level.normal, False, "x", generator=2)
    english = plan_for(code)
    with dimchain.language("uk"):
        ukrainian = plan_for(code)
    assert (ukrainian.cuts, ukrainian.design) == (english.cuts, english.design)
    names = (ukrainian.title, ukrainian.blank.name, *(operation.name for operation in ukrainian.operations))
    assert not any(name.isascii() for name in names)


@pytest.mark.parametrize("path", sorted(GOLDEN.glob("*.toml")), ids=lambda path: path.stem)
def test_an_issued_code_gives_the_same_plan_for_ever(path):
    assert plan_for(read_code(path.stem)) == dimchain.load(path)
