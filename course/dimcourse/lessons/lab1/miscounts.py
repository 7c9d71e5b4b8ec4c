"""The slips in counting a face's layers, and a scheme's links and lines."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import combinations

from dimchain.i18n import N_
from dimchain.model.links import Role
from dimchain.model.plan import Plan
from dimchain.model.scheme import Scheme
from dimcourse.lessons.lab1.misplaced_sizes import resting_faces
from dimcourse.lessons.lab1.suspicions import asking
from dimcourse.tutor.verdict import RIGHT, Finding, Verdict

Tally = Mapping[str, int]

_LAYERS = N_("Layers miscounted")
_MISCOUNTED = N_(
    "Face {face} is miscounted. Go through the route, and count the cuts whose arrow ends on it."
)
LAYERS = Finding("layers", _MISCOUNTED, _LAYERS)
STATES_FOR_LAYERS = Finding("states-for-layers", N_("Face {face} is miscounted."), _LAYERS)
FROM_SOLID = Finding("from-solid", N_("Face {face} is miscounted."), _LAYERS)

_SOLID = N_(
    "Did you count a cut from solid metal? On a face that the blank lacks, the first cut leaves no layer."
)
_DATUM = N_("Did you count a datum as a cut? A dot or a triangle on a face removes nothing from it.")
_STATES = N_(
    "Did you count the states of a face, which are its lines? The layers lie between them, one fewer."
)
_UNCUT = N_("Did you give a layer to a face that is never cut? It stays as it is in the blank.")
_OPERATIONS = N_("Did you count operations? One operation may cut a face twice, and each cut takes a layer.")
_NO_BLANK = N_(
    "Did you forget the blank's own surface? If the blank has the face, its first cut takes a layer too."
)
_SKIPPED = N_(
    "Did you miss an operation? Every sketch counts, and so does the thin layer that is ground off."
)
_ONE_EACH = N_("Did you take all of a face's stock as one layer? Each cut takes a layer of its own.")
_DOTS = N_("Did you count the dots in place of the arrows? The arrow marks the face that is cut.")
_BLANK_SIZES = N_("Did you count the blank's sizes as cuts? They remove nothing.")
_MIXED_FACES = N_("Did you mix up the faces? Their names stand under the axis, from left to right.")

_COUNTS = N_("Links or lines miscounted")
COUNT_FINDINGS = {
    "k": Finding(
        "count-k", N_("k is the number of design sizes. Count the sizes in the band “Drawing”."), _COUNTS
    ),
    "m": Finding("count-m", N_("m is the number of allowances: every layer on every face."), _COUNTS),
    "l": Finding("count-l", N_("l is the number of operation sizes: count the arrows with a dot."), _COUNTS),
    "p": Finding(
        "count-p", N_("p is the number of blank sizes. Count the sizes in the lowest band."), _COUNTS
    ),
    "N": Finding("count-n", N_("N is the number of vertical lines. It is one more than k + m."), _COUNTS),
}
_FACES = N_("Did you count the faces instead?")
_MIXED_LETTERS = N_("Did you put two of the counts in each other's fields?")


def check_layers(scheme: Scheme, plan: Plan, given: Tally) -> Verdict:
    right = {face: len(scheme.states(face)) - 1 for face in given}
    wrong = [face for face in given if given[face] != right[face]]
    if not wrong:
        return RIGHT()
    slips = list(_layer_slips(scheme, plan, right))
    # A slip made on every face is better evidence than one that explains only the wrong ones.
    questions = [question for question, counts in slips if all(counts[face] == given[face] for face in given)]
    finding = {_STATES: STATES_FOR_LAYERS, _SOLID: FROM_SOLID}.get(next(iter(questions), ""), LAYERS)
    if not questions or len(wrong) == 1:
        questions += [
            question
            for question, counts in slips
            if question != _MIXED_FACES and all(counts[face] == given[face] for face in wrong)
        ]
    dots = Counter(cut.datum for cut in plan.cuts)
    if not questions and all(0 < given[face] - right[face] <= dots[face] for face in wrong):
        questions = [_DATUM]  # only some of the dots were counted
    return asking(finding(f"face:{wrong[0]}", face=wrong[0]), questions)


def _layer_slips(scheme: Scheme, plan: Plan, right: Tally) -> Iterator[tuple[str, Tally]]:
    """What each slip would make of every face's count."""
    layers, operations = Counter(right), plan.facing_operations
    cuts = Counter(cut.face for cut in plan.cuts)
    dots = Counter(cut.datum for cut in plan.cuts)
    solid = cuts - layers
    yield _SOLID, cuts
    yield _UNCUT, {face: count if cuts[face] else 1 for face, count in right.items()}
    for datums in (
        dots,
        Counter(face for op in operations for face in {cut.datum for cut in op.cuts}),
        Counter(face for op in operations for face in resting_faces(scheme, op.number)),
        Counter(set(dots)),
    ):
        yield _DATUM, layers + datums
        yield _DATUM, cuts + datums
    yield _STATES, layers + Counter(set(right))
    yield _STATES, layers + Counter(set(cuts))
    visits = Counter(face for op in operations for face in {cut.face for cut in op.cuts})
    if visits != cuts:
        yield _OPERATIONS, visits - solid
        yield _OPERATIONS, visits
    yield _NO_BLANK, cuts - Counter(set(right))
    for start in range(len(operations)):
        for missed in (operations[start : start + 1], operations[start:]):
            yield _SKIPPED, layers - Counter(cut.face for op in missed for cut in op.cuts)
    yield _ONE_EACH, Counter(set(+layers))
    yield _ONE_EACH, Counter(set(cuts))
    yield _DOTS, dots
    blank_ends = [face for size in plan.blank.sizes for face in size.between]
    yield _BLANK_SIZES, layers + Counter(blank_ends)
    yield _BLANK_SIZES, layers + Counter(set(blank_ends))
    yield _MIXED_FACES, dict(zip(right, reversed(list(right.values())), strict=True))
    for counts in _exchanged(right):
        yield _MIXED_FACES, counts


def _exchanged(counts: Tally) -> Iterator[Tally]:
    for first, second in combinations(counts, 2):
        yield {**counts, first: counts[second], second: counts[first]}


def check_counts(scheme: Scheme, plan: Plan, given: Tally) -> Verdict:
    right = dict(zip(COUNT_FINDINGS, scheme.counts, strict=True))
    letter = next((letter for letter in right if given[letter] != right[letter]), None)
    if letter is None:
        return RIGHT()
    if given in _exchanged(right):
        return asking(COUNT_FINDINGS[letter](), [_MIXED_LETTERS])
    slips = _count_slips(scheme, plan)[letter]
    return asking(
        COUNT_FINDINGS[letter](), (asked for asked, counts in slips.items() if given[letter] in counts)
    )


def _count_slips(scheme: Scheme, plan: Plan) -> dict[str, dict[str, list[int]]]:
    """For each letter, the counts that each slip would give."""
    k, m, cuts, p, lines = scheme.counts
    faces, operations = len(plan.faces), len(plan.facing_operations)
    cut_faces = len({cut.face for cut in plan.cuts})
    layered = sum(len(scheme.states(face.id)) > 1 for face in plan.faces)
    datums = len({cut.between[0] for cut in scheme.with_role(Role.CUT)})
    return {
        "k": {
            _FACES: [faces],
            N_("Did you count the allowances too? They are closing links, but they go into m."): [k + m],
            N_("Did you count the diameters too? The scheme holds only sizes along the axis."): [
                k + faces - 1
            ],
        },
        "m": {
            _SOLID: [cuts],
            _ONE_EACH: [layered, cut_faces],
            _STATES: [lines, m + layered],
            N_("Did you count every gap between two lines? A layer lies only between lines of one face."): [
                lines - 1
            ],
            _NO_BLANK: [cuts - cut_faces],
            _FACES: [faces],
        },
        "l": {
            N_("Did you count the blank's sizes too? They go into p."): [cuts + p],
            N_("Did you count the operations? One operation may hold several sizes."): [
                operations,
                operations + 1,
            ],
            N_("Did you leave out the cuts from solid metal? They leave no layer, but each has its size."): [
                m
            ],
            _DOTS: [datums],
            _FACES: [cut_faces, faces],
        },
        "p": {
            N_("Did you count the blank's surfaces? Its sizes lie between them, one fewer."): [p + 1],
            N_("Did you give the blank a size for each size of the drawing? It lacks some of the faces."): [
                k
            ],
            N_("Did you count only the blank's overall length?"): [1],
            N_("Did you count the operation sizes too? They go into l."): [cuts + p],
        },
        "N": {
            N_("Did you leave out the + 1? Links lie between lines, so the lines are one more."): [lines - 1],
            N_("Did you count the faces? Every state of a face has a line of its own."): [faces],
            N_("Did you leave out the lines of the blank?"): [cuts, cuts + 1],
            N_(
                "Did you add all four counts? k + m and l + p each tie all the lines, so take one of the sums."
            ): [
                2 * lines - 2,
                2 * lines - 1,
            ],
        },
    }
