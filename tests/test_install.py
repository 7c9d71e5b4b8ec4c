"""The project as others install it: into a clean environment, and used from outside the checkout."""

import json
import os
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest

from serving import free_port, jupyter_lab, running

pytestmark = pytest.mark.install
ROOT = Path(__file__).parents[1]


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
