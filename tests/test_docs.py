"""Runs the manual's examples, each page in a folder of its own, and follows its links."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

import dimchain
from command import dimchain as run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.+?)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)


def blocks(page):
    return BLOCK.findall((ROOT / page).read_text(encoding="utf-8"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page(page, tmp_path):
    (tmp_path / "submissions").mkdir()
    (tmp_path / "submissions/work.json").write_bytes((ROOT / "tests/stored/work-1.json").read_bytes())
    names = {}
    for language, title, text in blocks(page):
        if title:
            (tmp_path / title).write_text(text, encoding="utf-8")
        if title and title != "blanks.csv":
            assert dimchain.solve(dimchain.load(tmp_path / title)).ok, title
        if language == "pycon":
            example = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
            assert not doctest.DocTestRunner().run(example, clear_globs=False).failed
            names = example.globs
        for line in re.findall(r"(?m)^dimchain (?!serve|site)(.*)", text if language == "sh" else ""):
            run(*shlex.split(line, comments=True), cwd=tmp_path, status=int("exit status 1" in line))
    for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target


def test_the_bar_is_the_same_in_both_forms():
    pages = (*blocks("docs/files.md"), *blocks("docs/spreadsheets.md"))
    files = {title: text for _language, title, text in pages}
    first, second = (dimchain.solve(dimchain.loads(files[name])) for name in ("bar.toml", "bar.csv"))
    assert first.sizes == second.sizes


def test_every_listed_option_exists():
    rows = re.findall(
        r"(?m)^\| `(\w+)[^`]*` \|.*`--.*", text := (ROOT / "docs/commands.md").read_text("utf-8")
    )
    assert len(rows) > 5
    for command in rows:
        listed = re.findall(r"--[a-z-]+", re.search(rf"(?m)^\| `{command}\b.*", text)[0])
        assert set(listed) <= set(re.findall(r"--[a-z-]+", run(command, "--help").stdout)), command
