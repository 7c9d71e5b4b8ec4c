"""Inputs for the tests: edited examples, and seeded random plans."""

import random
from dataclasses import replace
from decimal import Decimal

import dimchain
from dimchain.model.plan import Blank, BlankSize, Cut, DesignSize, Face, Operation, Plan
from dimchain.sizes.size import Size

TOLERANCES = ["±0.1", "0 -0.2", "+0.15 0", "+0.03 -0.17", "0.3", "h11", "js12", "H11", "IT10"]


def edited(example, *changes):
    """An example's text with each (old, new) pair replaced once."""
    text = dimchain.example_text(example)
    for old, new in changes:
        assert old in text, old
        text = text.replace(old, new, 1)
    return text


def solved(text, method=None):
    return dimchain.solve(dimchain.loads(text), method)


def example(name, method=None):
    return dimchain.solve(dimchain.load(name), method)


def limits(size):
    return float(size.min), float(size.max)


def chain_file(closing, *links, top=""):
    rows = ", ".join(f"{{ {link} }}" for link in links)
    return (
        f'format = 1\nkind = "chain"\n{top}\nclosing = {{ name = "X", {closing} }}\nlinks = [{rows}]'.replace(
            ",  }", " }"
        )
    )


def scheme_file(surfaces, *links, top=""):
    rows = ", ".join(
        f'{{ name = "{name}", role = "{role}", between = {list(ends)}{", " * bool(rest)}{rest} }}'
        for name, role, ends, rest in links
    )
    return f'format = 1\nkind = "scheme"\n{top}\nsurfaces = {list(surfaces)}\nlinks = [{rows}]'


def knot_file(tolerance="tolerance = 0.1", top=""):
    """Every chain has two unknowns or more."""
    cuts = [(f"S{line}", "cut", (line, line + 1), tolerance) for line in (1, 2, 3)]
    sizes = [("A1", (1, 3), 30), ("A2", (2, 4), 50), ("A3", (1, 4), 60)]
    return scheme_file(
        [1, 2, 3, 4],
        *cuts,
        *((name, "design", ends, f'size = "{size} ±0.3"') for name, ends, size in sizes),
        top=top,
    )


def _tree(rng, nodes):
    order = rng.sample(nodes, len(nodes))
    return [(rng.choice(order[:index]), order[index]) for index in range(1, len(order))]


def random_plan(seed, faces=None, round=None):
    """A sound plan with a generous drawing, any datums, and some faces cut from solid."""
    rng = random.Random(seed)
    ids = [f"f{index}" for index in range(faces or rng.randint(2, 7))]
    place = {face: 70 * index + rng.randint(0, 15) for index, face in enumerate(ids)}
    looks = ["left", *(rng.choice(["left", "right"]) for _ in ids[2:]), "right"]
    design = [
        DesignSize(f"A{index}", pair, Size(abs(place[pair[0]] - place[pair[1]]), rng.choice([3, 4]), -4))
        for index, pair in enumerate(_tree(rng, ids), 1)
    ]
    existing = [face for face in ids if face in (ids[0], ids[-1]) or rng.random() < 0.7]

    def tolerance():
        return dimchain.parse_tolerance(rng.choice(TOLERANCES))

    blank = [
        BlankSize(f"B{index}", pair, tolerance=tolerance())
        for index, pair in enumerate(_tree(rng, existing), 1)
    ]
    to_cut = [face for face in ids for _ in range(rng.randint(face not in existing, 2))] or [ids[0]]
    rng.shuffle(to_cut)
    cuts = []
    for index, face in enumerate(to_cut, 1):
        datum = rng.choice([other for other in existing if other != face])
        zmin = Decimal(rng.choice(["0.05", "0.3", "1"])) if face in existing else None
        cuts.append(Cut(f"S{index}", datum, face, zmin, tolerance=tolerance()))
        existing += [face] * (face not in existing)
    operations = [
        Operation(str(5 * (start + 2)), tuple(cuts[start : start + 2]), "Turning")
        for start in range(0, len(cuts), 2)
    ]
    return Plan(
        tuple(map(Face, ids, looks)),
        tuple(design),
        Blank(tuple(blank)),
        tuple(operations),
        title=f"Plan {seed}",
        round=round,
    )


def mirrored(plan):
    other = {"left": "right", "right": "left"}
    return replace(plan, faces=tuple(replace(face, looks=other[face.looks]) for face in reversed(plan.faces)))
