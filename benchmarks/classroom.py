"""Thirty students on one server, over loopback: they arrive within a minute, answer, reload and leave."""

import asyncio
import json
import statistics
import time
from collections.abc import Iterator
from dataclasses import dataclass, field

import psutil
from benchmarks.measuring import Figure, percentile_95

import dimchain
from dimcourse.hosts.server.kernels import IDLE_SECONDS, SWEEP_SECONDS
from serving import course, free_port, kernels_of, wait_until_quiet
from students import Student
from visitors import Visitor

STUDENTS = 30
ARRIVING_SECONDS = 60


@dataclass
class Laps:
    openings: list[float] = field(default_factory=list)
    answers: list[float] = field(default_factory=list)


def figures() -> Iterator[Figure]:
    port, laps = free_port(), Laps()
    with course(port) as server:
        wait_until_quiet(server)
        before, waiting = _megabytes(server), len(kernels_of(server))
        busiest = asyncio.run(_lesson(f"http://127.0.0.1:{port}", server, laps))
        start = time.monotonic()
        while len(kernels_of(server)) > waiting and time.monotonic() - start < 2 * (
            IDLE_SECONDS + SWEEP_SECONDS
        ):
            time.sleep(1)
        yield Figure("opening lab 1 in the rush: median", statistics.median(laps.openings), "s")
        yield Figure("the same: slowest", max(laps.openings), "s")
        yield Figure("an answer in the rush: 95th percentile", percentile_95(laps.answers) * 1e3, "ms")
        yield Figure(f"memory before, with {waiting} preheated pages", before, "MB")
        yield Figure(f"memory with {STUDENTS} students", busiest, "MB")
        yield Figure("waiting for the abandoned kernels to go", time.monotonic() - start, "s")
        yield Figure("kernels left over", len(kernels_of(server)) - waiting, "", 0)
        yield Figure("memory after / before", _megabytes(server), "MB", 1.2, before)


def _megabytes(server: psutil.Popen) -> float:
    """Pages that processes share are counted once."""
    return float(sum(process.memory_full_info().pss for process in (server, *kernels_of(server))) / 2**20)


async def _lesson(site: str, server: psutil.Popen, laps: Laps) -> float:
    model, keys = Student(dimchain.example_text("gear-shaft")), []
    for _ in range(8):
        task = model.progress("lab1").current.task
        keys.append((task.id, {name: str(value) for name, value in task.key().items()}))
        model.answer("lab1", **task.key())
    visitors = await asyncio.gather(*(_student(site, number, keys, laps) for number in range(STUDENTS)))
    await asyncio.sleep(8)
    busiest = _megabytes(server)
    for number, visitor in enumerate(visitors):
        await visitor.leave(politely=number % 2 == 0)
    return busiest


async def _student(site: str, number: int, keys: list[tuple[str, dict[str, str]]], laps: Laps) -> Visitor:
    await asyncio.sleep(number * ARRIVING_SECONDS / STUDENTS)
    visitor, name = Visitor(site), f"Student-{number:02}"
    for half in (keys[:4], keys[4:]):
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
            await asyncio.sleep(5)
            start = time.perf_counter()
            reply = await visitor.act("answer", task, **key)
            laps.answers.append(time.perf_counter() - start)
            assert not reply["error"] and "Student-" not in reply["html"].replace(name, "")
    work = json.loads(visitor.state)
    assert (work["student"]["name"], len(work["answers"]["lab1"])) == (name, len(keys))
    return visitor
