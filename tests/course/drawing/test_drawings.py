import itertools
from xml.etree import ElementTree

import pytest

import dimchain
from dimcourse.drawing import draw_blank, draw_chain, draw_graph, draw_operation, draw_part, draw_scheme
from dimcourse.reports.content import diameter_sketches
from plans import edited, example, random_plan, solved

SOLUTIONS = [
    *map(example, dimchain.example_names()),
    *(dimchain.solve(random_plan(seed, faces=faces)) for seed, faces in enumerate([2, 3, 5, 8, 12, 15])),
    solved(
        edited("gear-shaft", ('"S4"', '"the gear, after finishing"'), ("Milling and centring", "Very " * 30))
    ),
]


def drawings(solution):
    scheme = solution.scheme
    yield from (draw_chain(solution, step.closing) for step in solution.steps)
    if solution.radial:
        yield from (
            draw_scheme(solution.radial.scheme),
            *(picture.drawing for picture in diameter_sketches(solution).items),
        )
        yield from (draw_chain(solution.radial, step.closing) for step in solution.radial.steps)
    if scheme:
        yield from (draw_scheme(scheme), draw_graph(scheme))
    if scheme and scheme.plan:
        yield from (draw_part(scheme), draw_blank(scheme), draw_blank(scheme, solution.sizes))
        yield from (
            draw_operation(scheme, operation.number, solution.sizes)
            for operation in scheme.plan.facing_operations
        )


@pytest.mark.parametrize("language", ["en", "uk"])
@pytest.mark.parametrize("solution", SOLUTIONS, ids=lambda solution: solution.title)
def test_no_label_overlaps_another(solution, language):
    with dimchain.language(language):
        for drawing in drawings(solution):
            assert not [
                pair for pair in itertools.combinations(drawing.label_boxes, 2) if pair[0].overlaps(pair[1])
            ], drawing.alt


def test_every_link_and_line_has_an_id_and_a_name_stays_text():
    scheme = solved(edited("gear-shaft", ('"S4"', "'<s>\"$x^&'"))).scheme
    root = ElementTree.fromstring(draw_scheme(scheme).svg)
    ids = {node.get("data-id") for node in root.iter()}
    assert {f"link:{link.name}" for link in scheme.links} | {
        f"line:{number}" for number in range(1, 17)
    } <= ids
    assert 'link:<s>"$x^&' in ids
    assert "S10 11–10" in root.get("aria-label")


def test_a_cut_runs_from_its_datums_line_to_its_own():
    parts = {part.id: part for part in draw_scheme(example("gear-shaft").scheme).parts}
    line, dot, arrow = (shape.path.vertices[:, 0] for shape in parts["link:S7"].shapes)
    x = {number: parts[f"line:{number}"].shapes[0].path.vertices[0, 0] for number in (8, 12)}
    assert list(line) == [x[12], x[8]]
    assert ((dot.min() + dot.max()) / 2, arrow[0]) == pytest.approx((x[12], x[8]))
