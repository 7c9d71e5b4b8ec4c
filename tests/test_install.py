"""The project as others install it: into a clean environment, and used from outside the checkout."""

import asyncio
import csv
import json
import os
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest

from serving import free_port, jupyter_lab, running
from visitors import Visitor

pytestmark = pytest.mark.install
ROOT = Path(__file__).parents[1]
HAND_IN = """
import sys
from pathlib import Path
from students import Student

student = Student(Path(sys.argv[1]).read_text(encoding="utf-8"))
student.do("lab1")
Path(sys.argv[2]).write_text(student.work.to_json(), encoding="utf-8")
"""


def run(*command, **options):
    return subprocess.run(
        [str(part) for part in command], check=True, stdout=subprocess.PIPE, encoding="utf-8", **options
    ).stdout


def page(port, path=""):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
        f"http://127.0.0.1:{port}/{path}", timeout=120
    ) as reply:
        return reply.url, reply.read().decode()


@pytest.fixture(scope="module")
def binder(tmp_path_factory):
    """Built as Binder builds it: the pinned requirements, and then postBuild."""
    folder = tmp_path_factory.mktemp("binder")
    run(sys.executable, "-m", "venv", folder)
    environment = os.environ | {
        "PATH": f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "JUPYTER_PREFER_ENV_PATH": "1",
    }
    run(folder / "bin/pip", "install", "--quiet", "--no-compile", "-r", ROOT / "binder/requirements.txt")
    run(ROOT / "binder/postBuild", cwd=ROOT, env=environment)
    return folder / "bin", environment


def test_binder_has_all_it_needs_and_opens_the_start_page(binder):
    tools, environment = binder
    run(tools / "pip", "check")
    port = free_port()
    with jupyter_lab(port, ROOT, [tools / "jupyter-lab"], env=environment):
        address, html = page(port)
    assert "labs/start.ipynb" in address
    assert "lab1.ipynb" in html and "There was an error" not in html
    assert '"fullMathjaxUrl": null' in html and "cdn.jsdelivr" not in html


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_commands_work_outside_the_checkout(binder, source, tmp_path):
    tools, environment = binder
    if source == "wheel":
        run(tools / "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", tmp_path, ROOT)
    wanted = next(tmp_path.glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    run(tools / "pip", "install", "--quiet", "--no-deps", "--force-reinstall", wanted)

    def dimchain(*arguments):
        return run(tools / "dimchain", *arguments, cwd=tmp_path, env=environment)

    assert json.loads(dimchain("solve", "gear-shaft", "--json"))["links"]["S4"]["nominal"] == 170.33
    assert "Вал-шестерня" in dimchain("examples", "--lang", "uk")
    dimchain("labs", "copy")
    assert (tmp_path / "copy/uk/lab3.ipynb").exists()
    dimchain("report", "gear-shaft", "-o", "shaft.pdf")
    assert (tmp_path / "shaft.pdf").read_bytes().startswith(b"%PDF")
    port = free_port()
    with running(
        [tools / "dimchain", "serve", "--no-browser", "--port", port], port, cwd=tmp_path, env=environment
    ):
        html = page(port, "voila/render/lab1.ipynb")[1]
    assert "widget-view" in html and "There was an error" not in html


def test_the_lowest_versions_that_we_allow_do_the_main_job(tmp_path):
    tools, uv = tmp_path / "lowest/bin", (sys.executable, "-m", "uv", "--quiet")
    environment = {
        name: value
        for name, value in os.environ.items()
        if name not in ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE")
    }
    run(*uv, "venv", "--python", sys.executable, tools.parent)
    # Only what a requirements file names counts as direct, so the project's own list is given as one.
    lowest = ("--resolution", "lowest-direct", "-r", ROOT / "pyproject.toml", "--extra", "docx", ROOT)
    run(*uv, "pip", "install", "--python", tools / "python", *lowest)

    def dimchain(*arguments):
        return run(tools / "dimchain", *arguments, cwd=tmp_path, env=environment)

    assert "allocate" in dimchain("--help") and "--output" in dimchain("report", "--help")
    dimchain("examples", "gear-shaft", "-o", "shaft.xlsx")
    assert json.loads(dimchain("solve", "shaft.xlsx", "--json"))["links"]["S4"]["nominal"] == 170.33
    assert "0.4…0.9" in dimchain("solve", ROOT / "tests/samples/sheets/plus-minus-format.xls")
    dimchain("allocate", "stepped-shaft", "-o", "chosen.toml")
    dimchain("solve", "chosen.toml")
    dimchain("simulate", "gear-shaft")
    for ending, start in {"pdf": b"%PDF", "html": b"<!", "docx": b"PK", "xlsx": b"PK"}.items():
        dimchain("report", "stepped-shaft", "-o", f"report.{ending}")
        assert (tmp_path / f"report.{ending}").read_bytes().startswith(start)

    (tmp_path / "class.csv").write_text("Прізвище;Ім'я\nСтудентка;Перша\n", encoding="cp1251")
    dimchain("variants", "--roster", "class.csv", "--seed", "lowest", "--level", "easy", "-o", "set")
    (plan,) = (tmp_path / "set/students").glob("*.toml")
    (tmp_path / "in").mkdir()
    with_students = environment | {"PYTHONPATH": str(ROOT / "tests")}
    run(tools / "python", "-c", HAND_IN, plan, tmp_path / "in/work.json", env=with_students)
    dimchain("grade", "in", "--set", "set", "-o", "marks.csv")
    (marks,) = csv.DictReader((tmp_path / "marks.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (marks["Student"], float(marks["Lab 1"]), float(marks["Lab 2"])) == ("Перша Студентка", 100, 0)

    async def visit(site):
        visitor = Visitor(site)
        await visitor.open("lab1.ipynb")
        await visitor.act("example", example="stepped-shaft")
        return await visitor.act("show")

    port = free_port()
    command = [tools / "dimchain", "serve", "--no-browser", "--no-preheat", "--port", port]
    with running(command, port, cwd=tmp_path, env=environment):
        assert "Stepped shaft" in asyncio.run(visit(f"http://127.0.0.1:{port}"))["html"]
