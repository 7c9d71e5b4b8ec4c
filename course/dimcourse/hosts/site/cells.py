"""Runs a notebook's code cells with no kernel: all of them for the build, or just enough for one screen."""

import ast
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from dimcourse.hosts.host import Host, chosen_host, use_host

Names = dict[str, Any]


def run_cell(source: str, names: Names) -> object:
    """What the cell shows: the value of its last line, if that is an expression."""
    return _run(*_parts(source), names)


def value_of(cells: Sequence[str], index: int) -> object:
    """What one cell shows, without the work that only the other cells need.

    >>> value_of(["a = 2\\nb = 1 / 0", "a / 0", "a + 1"], 2)
    3
    """
    parts = [_parts(source) for source in cells]
    shown = parts[index][1]
    needed = _needed([statement for statements, _shown in parts for statement in statements], shown)
    names: Names = {"__name__": "__main__"}
    value = None
    # Later cells count too: a view reads a name when a slider moves, and so after the last cell has run.
    for place, (statements, _shown) in enumerate(parts):
        kept = [statement for statement in statements if statement in needed]
        if place == index:
            value = _run(kept, shown, names)
        elif kept:
            _run(kept, None, names)
    return value


def _parts(source: str) -> tuple[list[ast.stmt], ast.expr | None]:
    body = ast.parse(source).body
    if body and isinstance(last := body[-1], ast.Expr) and not source.rstrip().endswith(";"):
        return body[:-1], last.value
    return body, None


def _run(statements: list[ast.stmt], shown: ast.expr | None, names: Names) -> object:
    """The code is the course's own notebook, never something that a user has typed."""
    with _bare_screens():
        exec(compile(ast.Module(statements, []), "<cell>", "exec"), names)  # noqa: S102
        return shown and eval(compile(ast.Expression(shown), "<cell>", "eval"), names)  # noqa: S307


@contextmanager
def _bare_screens() -> Iterator[None]:
    before = chosen_host()
    use_host(Host())
    try:
        yield
    finally:
        use_host(before)


def _needed(statements: Sequence[ast.stmt], shown: ast.expr | None) -> set[ast.stmt]:
    wanted = _mentioned(shown) if shown else set()
    needed: set[ast.stmt] = set()
    while found := [each for each in statements if each not in needed and _may_change(each, wanted)]:
        needed.update(found)
        wanted.update(*map(_mentioned, found))
    return needed


def _mentioned(tree: ast.AST) -> set[str]:
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}


def _may_change(statement: ast.stmt, names: set[str]) -> bool:
    """Only an import, a function or an assignment to plain names is taken to change nothing else."""
    match statement:
        case ast.Import(aliases) | ast.ImportFrom(_, aliases):
            bound = {alias.asname or alias.name.partition(".")[0] for alias in aliases}
            return "*" in bound or bool(bound & names)
        case ast.FunctionDef(name) if not statement.decorator_list:
            return name in names
        case ast.Assign(targets) if all(isinstance(target, ast.Name) for target in targets):
            return any(_mentioned(target) & names for target in targets)
    return True
