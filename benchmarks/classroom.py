"""Thirty students on one server, over loopback: they arrive within a minute, answer, reload and leave."""

import asyncio
import contextlib
import json
import os
import runpy
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil
from benchmarks.measuring import Figure, percentile_95

import dimchain
from dimcourse.hosts.server.kernels import IDLE_SECONDS, SWEEP_SECONDS
from places import ROOT
from serving import course, eventually, free_port, kernels_of, wait_until_quiet
from students import Student
from visitors import Visitor

RELEASE = "af74ab5"
STUDENTS = int(os.environ.get("STUDENTS", "30"))
SECONDS_BETWEEN_ARRIVALS = 2


@dataclass
class Laps:
    openings: list[float] = field(default_factory=list)
    answers: list[float] = field(default_factory=list)
    megabytes: float = 0


def figures() -> Iterator[Figure]:
    port, ours = free_port(), Laps()
    with course(port) as server:
        wait_until_quiet(server)
        before, waiting = _megabytes(server), len(kernels_of(server))
        asyncio.run(_lesson(partial(Visitor, f"http://127.0.0.1:{port}"), server, ours))
        left = time.monotonic()
        theirs = _released_lesson()  # meanwhile the abandoned kernels idle, and are swept away
        patience = left + 2 * (IDLE_SECONDS + SWEEP_SECONDS) - time.monotonic()
        eventually(lambda: len(kernels_of(server)) <= waiting, patience)
        for name, of in (("median", statistics.median), ("slowest", max)):
            title = f"a class of {STUDENTS} opens lab 1: {name} / {RELEASE}"
            yield Figure(title, of(ours.openings), "s", 0.5, of(theirs.openings))
        first, second = (percentile_95(laps.answers) * 1e3 for laps in (ours, theirs))
        yield Figure(f"an answer in the rush: 95th percentile / {RELEASE}", first, "ms", None, second)
        yield Figure(
            f"memory with {STUDENTS} students / {RELEASE}", ours.megabytes, "MB", None, theirs.megabytes
        )
        yield Figure(f"memory before, with {waiting} preheated pages", before, "MB")
        yield Figure("kernels left over", len(kernels_of(server)) - waiting, "", 0)
        yield Figure("memory after / before", _megabytes(server), "MB", 1.2, before)


def _released_lesson() -> Laps:
    """The same lesson on the first release, taken from the repository's history, with that release's own visitor."""
    port, laps = free_port(), Laps()
    with TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run(["git", "archive", "-o", folder / "release.zip", RELEASE], cwd=ROOT, check=True)
        shutil.unpack_archive(folder / "release.zip", folder)
        _rename_template(folder / "course/dimcourse")
        packages = [str(folder / "solver"), str(folder / "course")]
        subprocess.run([sys.executable, "-m", "compileall", "-q", *packages], check=True)
        visitor = runpy.run_path(str(folder / "tests/visitors.py"))["Visitor"]
        with course(port, cwd=folder, env=os.environ | {"PYTHONPATH": os.pathsep.join(packages)}) as server:
            wait_until_quiet(server)
            assert all(kernel.cwd().startswith(str(folder.resolve())) for kernel in kernels_of(server))
            asyncio.run(_lesson(partial(visitor, f"http://127.0.0.1:{port}"), server, laps))
    return laps


def _rename_template(package: Path) -> None:
    """Voila merges the settings of all templates of one name, and today's is installed here."""
    templates, app = package / "jupyter/voila/templates", package / "server/app.py"
    (templates / "dimchain").rename(templates / "released")
    source = app.read_text(encoding="utf-8")
    app.write_text(source.replace('template="dimchain"', 'template="released"'), encoding="utf-8")


def _megabytes(server: psutil.Popen) -> float:
    """Pages that processes share are counted once."""
    total = 0
    for process in (server, *server.children(recursive=True)):
        with contextlib.suppress(psutil.NoSuchProcess):
            total += process.memory_full_info().pss
    return total / 2**20


async def _lesson(arrive: Callable[[], Visitor], server: psutil.Popen, laps: Laps) -> None:
    model, keys = Student(dimchain.example_text("gear-shaft")), []
    for _ in range(8):
        task = model.progress("lab1").current.task
        keys.append((task.id, {name: str(value) for name, value in task.key().items()}))
        model.answer("lab1", **task.key())
    visitors = await asyncio.gather(*(_student(arrive(), number, keys, laps) for number in range(STUDENTS)))
    laps.megabytes = _megabytes(server)
    for number, visitor in enumerate(visitors):
        await visitor.leave(politely=number % 2 == 0)


async def _student(
    visitor: Visitor, number: int, keys: list[tuple[str, dict[str, str]]], laps: Laps
) -> Visitor:
    await asyncio.sleep(number * SECONDS_BETWEEN_ARRIVALS)
    name = f"Student-{number:02}"
    for half, thinking in ((keys[:4], 5), (keys[4:], 1)):
        if visitor.state:
            await visitor.leave()
        start = time.perf_counter()
        await visitor.open("lab1.ipynb")
        if not visitor.state:
            assert "Student-" not in (await visitor.act("show"))["html"]
            await visitor.act("example", example="gear-shaft")
            await visitor.act("student", name=name)
        await visitor.act("show")
        laps.openings.append(time.perf_counter() - start)
        for task, key in half:
            await asyncio.sleep(thinking)
            start = time.perf_counter()
            reply = await visitor.act("answer", task, **key)
            laps.answers.append(time.perf_counter() - start)
            assert not reply["error"] and "Student-" not in reply["html"].replace(name, "")
    work = json.loads(visitor.state)
    assert (work["student"]["name"], len(work["answers"]["lab1"])) == (name, len(keys))
    return visitor
