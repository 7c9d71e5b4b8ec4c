"""The static site's pages and folder, as far as they need neither a browser nor its Python."""

import json
import re

import pytest

from command import dimchain
from dimchain.errors import InputError
from dimchain.i18n import current_language
from dimcourse.hosts.notebooks import frame_of, labs_folder
from dimcourse.hosts.site import running
from dimcourse.hosts.site.cells import value_of
from dimcourse.hosts.site.folder import LIST, write_site
from dimcourse.hosts.site.notebook import run_notebook
from dimcourse.hosts.site.page import page_html
from dimcourse.hosts.site.prose import prose


def notebook(path, *cells):
    """Each cell is its type, its text and its tags."""
    path.parent.mkdir(exist_ok=True)
    made = [{"cell_type": kind, "source": text, "metadata": {"tags": tags}} for kind, text, *tags in cells]
    path.write_text(json.dumps({"cells": made}))
    return path


def held(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def test_formulas_are_kept_from_markdown_and_links_lead_to_pages():
    html = prose(
        "$a_1 * b_2 * c$ costs \\$5, `$x$`\n\n$$y\n= 1$$\n\n"
        "[a](../start.ipynb#Top) [b](uk/lab2.ipynb?variant=1) [c](https://example.org/x.ipynb)",
        lambda tex, display: f"<{tex}|{display}>",
    )
    assert "<a_1 * b_2 * c|False> costs $5, <code>$x$</code>" in html and "<y\n= 1|True>" in html
    assert re.findall('href="(.*?)"', html) == [
        "../index.html#Top",
        "uk/lab2.html?variant=1",
        "https://example.org/x.ipynb",
    ]


def test_a_teachers_own_notebook_becomes_a_page(tmp_path):
    path = notebook(
        tmp_path / "uk/extra.ipynb",
        ("markdown", "# Моя сторінка"),
        ("code", "from dimcourse import kit\nkit.Page()"),
        ("code", "1 / 0", "python"),
        ("markdown", "For programmers", "python"),
        ("code", "print('<b>')\n'</script>'"),
        ("code", "kit.Exercise('lab1')"),
    )
    html = page_html(path, "../", "one")
    assert "<title>Моя сторінка</title>" in html and "Виберіть деталь" in html
    assert "&lt;b&gt;" in html and "For programmers" not in html
    data = json.loads(re.search('id="dc-page">(.*?)</script>', html)[1])
    assert data["opening"]["cells"][1].endswith("'</script>'") and data["worker"] == "../python/worker.js"
    assert current_language() == "en"


def test_a_failing_cell_is_named(tmp_path):
    path = notebook(tmp_path / "extra.ipynb", ("markdown", "# Mine"), ("code", "1 / 0"))
    with pytest.raises(InputError, match=r"extra\.ipynb: cell 2: .*ZeroDivisionError"):
        page_html(path, "", "one")


@pytest.mark.parametrize(
    ("cells", "index", "value"),
    [
        (["a = [1]", "a.append(2)\na", "b = 1 / 0", "lambda: a"], 3, [1, 2]),
        (["a = 1", "lambda: a", "a = 2"], 1, 2),
        (["import math as m, json", "k = 4\ndef f(): return m.sqrt(k)", "import nothing", "f"], 3, 2),
        (["a = {}", "for n in (1, 2): a[n] = n", "lambda: len(a)"], 2, 2),
    ],
)
def test_a_cell_gets_what_it_depends_on_and_no_more(cells, index, value):
    assert value_of(cells, index)() == value


@pytest.mark.parametrize("path", sorted(labs_folder().glob("uk/lab*.ipynb")), ids=lambda path: path.stem)
def test_the_worker_makes_the_views_that_the_build_made(path):
    built = run_notebook(path, frame_of(path))
    running.open_page(json.dumps({"language": "uk", "cells": built.cells}))
    checked = 0
    for index, screen in built.screens.items():
        if type(screen).__name__ in ("Live", "Exercise", "Explorer"):
            message = {"ticket": "1", "request": {"action": "show"}, "have": [], "names": []}
            [(text, _buffers)] = running.receive(index, json.dumps(message))
            html = json.loads(text)["html"]
            assert (
                html == screen.settings["output"] if "output" in screen.settings else re.search("[іє]", html)
            )
            checked += 1
    assert checked


def test_a_new_build_replaces_the_site_and_nothing_else(tmp_path):
    (tmp_path / ".git").mkdir()
    own = {".git/HEAD": b"main", "CNAME": b"example.org"}
    for name, content in own.items():
        (tmp_path / name).write_bytes(content)
    write_site(tmp_path, {"index.html": b"1", "old/a.bin": b"1", "uk/gone.html": b"1"})
    (tmp_path / "uk/notes.pdf").write_bytes(b"mine")
    write_site(tmp_path, {"index.html": b"2", "new/a.bin": b"2"})
    now = held(tmp_path)
    del now[LIST]
    assert now == own | {"uk/notes.pdf": b"mine", "index.html": b"2", "new/a.bin": b"2"}
    assert not (tmp_path / "old").exists()


def test_a_failed_build_leaves_the_older_site_whole(tmp_path):
    write_site(tmp_path, {"index.html": b"1"})
    (tmp_path / "lab9.html").mkdir()
    before = held(tmp_path)
    with pytest.raises(InputError, match=r"lab9\.html"):
        write_site(tmp_path, {"index.html": b"2", "lab9.html": b"2"})
    assert held(tmp_path) == before


def test_an_edited_list_removes_nothing_outside_the_site(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "thesis.txt").write_text("mine")
    (tmp_path / "site" / LIST).write_text(json.dumps({"files": ["../thesis.txt"]}))
    write_site(tmp_path / "site", {"index.html": b"1"})
    assert (tmp_path / "thesis.txt").exists()


@pytest.mark.parametrize("target", [".", "index.html"])
def test_the_command_refuses_what_is_not_a_site(tmp_path, target):
    (tmp_path / "index.html").write_text("my home page")
    assert "not a site of this course" in dimchain("site", target, cwd=tmp_path, status=2).stderr
    assert held(tmp_path) == {"index.html": b"my home page"}
