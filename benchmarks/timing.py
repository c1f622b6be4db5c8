"""Time one solver on one question. Reading the graph is never counted."""

from __future__ import annotations

import multiprocessing
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection

import pqpart
from benchmarks import cpsat
from benchmarks.questions import Question
from pqpart.convert import as_graph

PEER = "cp-sat"
WITH_SETS = "search+sets"  # Also reads `result.clusters`, which is built on first use.
REPEATS = 5  # For calls short enough to be noisy.


@dataclass(frozen=True)
class Timing:
    """`q` is None where there was no answer, which counts as the whole time limit."""

    q: int | None
    seconds: float


def measure(solver: str, question: Question, limit: float) -> Timing:
    """The search runs here. The others run in a child, which ends even a model too big to build."""
    if solver in ("search", WITH_SETS):
        first = _time_method(solver, question, limit)
        more = REPEATS - 1 if first.seconds < 0.2 else 0
        seconds = [_time_method(solver, question, limit).seconds for _ in range(more)]
        return Timing(first.q, statistics.median([first.seconds, *seconds]))
    job = _time_peer if solver == PEER else partial(_time_method, solver)
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_report, args=(sender, partial(job, question, limit)))
    child.start()
    sender.close()
    try:
        timing: Timing = receiver.recv() if receiver.poll(limit + 1) else Timing(None, limit)
    except EOFError:
        raise SystemExit(f"{solver} crashed on {question.name}") from None
    finally:
        child.kill()
        child.join()
    return timing


def _report(sender: Connection, job: Callable[[], Timing]) -> None:
    sender.send(job())


def _time_method(solver: str, question: Question, limit: float) -> Timing:
    graph = as_graph(question.graph)  # Afresh, so that no call profits from an earlier one.
    method = "search" if solver == WITH_SETS else solver
    started = time.perf_counter()
    try:
        result = pqpart.solve(
            graph, question.measure, question.p, method=method, time_limit=limit, polish=False
        )
    except pqpart.UnsupportedError:
        return Timing(None, limit)
    if solver == WITH_SETS and result.clusters is None:
        return Timing(None, limit)
    return _timing(int(result.q or 0) if result.status == "optimal" else None, started, limit)


def _time_peer(question: Question, limit: float) -> Timing:
    adjacency = cpsat.adjacency_of(question.graph)
    started = time.perf_counter()
    q = cpsat.smallest_q(adjacency, question.measure, question.p, time.monotonic() + limit)
    return _timing(q, started, limit)


def _timing(q: int | None, started: float, limit: float) -> Timing:
    seconds = time.perf_counter() - started
    return Timing(None, limit) if q is None or seconds > limit else Timing(q, seconds)
