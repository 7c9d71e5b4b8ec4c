"""What the first release gave out keeps working: its notebooks as teachers copied them, and the names that they call.

The stored notebooks and the list of names were made by that release, and are never regenerated.
"""

import inspect
import json
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module

import nbformat
import pytest
from nbclient import NotebookClient

import dimchain
from dimcourse import kit
from places import STORED

NOTEBOOKS = sorted((STORED / "notebooks-1").glob("*.ipynb"))
INTERFACE = json.loads((STORED / "interface-1.json").read_bytes())


@pytest.mark.kernel
@pytest.mark.parametrize(("folder", "heading"), [("labs", "Operation"), ("uk", "Операція")])
def test_copied_notebooks_still_run(folder, heading, tmp_path):
    """Both languages had the same code, and took the language from the folder. One kernel runs them all, for speed."""
    cells = []
    for path in NOTEBOOKS:
        cells.append(nbformat.v4.new_code_cell("%reset -f"))
        for cell in nbformat.read(path, 4).cells:
            if cell.cell_type == "code":
                cells.append(nbformat.v4.new_code_cell(cell.source, metadata={"from": path.name}))
    (tmp_path / folder).mkdir()
    place = {"metadata": {"path": tmp_path / folder}}
    client = NotebookClient(nbformat.v4.new_notebook(cells=cells), allow_errors=True, resources=place)
    with ThreadPoolExecutor() as pool:  # a browser test may have left its event loop in this thread
        ran = pool.submit(client.execute).result()

    outputs = [(cell, output) for cell in ran.cells for output in cell.outputs]
    # A value that fails to show itself gives an error too, though its cell succeeds.
    assert [(cell.metadata, cell.source, out.evalue) for cell, out in outputs if "evalue" in out] == []
    assert len({cell.metadata["from"] for cell, _output in outputs}) == len(NOTEBOOKS) == 11
    shown = [output.get("data", {}) for _cell, output in outputs]
    assert [data for data in shown if list(data) == ["text/plain"] and " at 0x" in data["text/plain"]] == []
    assert any(heading in data.get("text/html", "") for data in shown)


def broken_calls(now, released):
    """How calls that fitted the released parameters, such as ``(a, b=..., *, c=...)``, fail on today's."""
    names = {}
    exec(f"def released{released}: pass", names)  # noqa: S102  (our own stored list)
    old, new = inspect.signature(names["released"]).parameters.values(), inspect.signature(now)
    placed = [p.name for p in old if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    unnamed = [p.name for p in old if p.kind is p.POSITIONAL_ONLY]
    named = [p for p in old if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
    more = ["one", "another"] if any(p.kind is p.VAR_POSITIONAL for p in old) else []
    calls = [
        (placed + more, {p.name: p.name for p in named if p.name not in placed}),
        (unnamed, {p.name: p.name for p in named}),
        (unnamed, {p.name: p.name for p in named if p.default is p.empty}),
    ]
    faults = []
    for positional, keywords in calls:
        try:
            bound = new.bind(*positional, **keywords).arguments
        except TypeError as error:
            faults.append(str(error))
        else:
            faults += [
                f"{given} has moved" for name, given in bound.items() if given in placed and given != name
            ]
    return faults


def broken_names(owner, released):
    faults = {name: ["is gone"] for name in released if not hasattr(owner, name)}
    for name, parameters in released.items():
        if parameters and name not in faults and (found := broken_calls(getattr(owner, name), parameters)):
            faults[name] = found
    return faults


@pytest.mark.parametrize(
    "changed", [lambda a: 0, lambda b, a=0: 0, lambda a, b: 0, lambda a, c=0, b=0: 0, lambda a, *, b=0: 0]
)
def test_a_changed_signature_is_noticed(changed):
    assert broken_calls(changed, "(a, b=...)")
    assert not broken_calls(lambda a, b=1, c=2: 0, "(a, b=...)")


@pytest.mark.parametrize("module", INTERFACE["names"])
def test_released_names_take_their_released_arguments(module):
    assert broken_names(import_module(module), INTERFACE["names"][module]) == {}


@pytest.mark.parametrize("kind", ["blank", "chain", "graph", "operation", "part", "scheme"])
def test_drawings_keep_their_attributes(kind):
    solution = dimchain.solve(dimchain.load("stepped-shaft"))
    scheme = solution.scheme
    arguments = {
        "chain": (solution, solution.steps[0].chain.closing),
        "operation": (scheme, scheme.plan.operations[0].number),
    }
    drawing = getattr(kit, f"draw_{kind}")(*arguments.get(kind, (scheme,)))
    assert broken_names(drawing, INTERFACE["drawing"]) == {}
    assert "<svg" in drawing.svg and drawing.png().startswith(b"\x89PNG")
    assert drawing.figure().get_figwidth() == pytest.approx(drawing.width / 72)
