"""A sweep shared between processes, which take stretches of q in turn.

The workers are plain subprocesses that run this module, so a caller's script needs no guard
around its main code, and they can be stopped at any moment.
"""

from __future__ import annotations

import pickle
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from itertools import pairwise

from pqpart.core.graph import Graph
from pqpart.core.measures import resolve_measure
from pqpart.core.task import OutOfTime, Run, Task
from pqpart.errors import InternalError
from pqpart.solving.methods import resolve_method
from pqpart.solving.sweep import Corner, Sweep

__all__ = ["shared_corners"]

STRETCHES_EACH = 6
END, LATE = "end of a stretch", "out of time"


def shared_corners(
    task: Task, method: str, p: int, last: int | None, jobs: int
) -> Iterator[Corner]:
    """What one `Sweep` gives, in the same order."""
    graph, deadline = task.graph, task.run.deadline
    above, count = max(graph.degree, default=0) + 1, STRETCHES_EACH * jobs
    cuts = sorted({above * i // count for i in range(count + 1)}, reverse=True)
    stretches = [(high - 1, low) for high, low in pairwise(cuts)]
    question = (
        graph.n,
        list(graph.edges()),
        graph.vertex_weights,
        task.measure.name,
        method,
        p,
        last,
    )
    with ExitStack() as stack:
        workers = [_start(stack) for _ in stretches[:jobs]]
        ends_at = None if deadline is None else time.time() + deadline - time.monotonic()
        for i, worker in enumerate(workers):
            assert worker.stdin is not None
            with suppress(BrokenPipeError), worker.stdin:
                pickle.dump((question, stretches[i::jobs], ends_at), worker.stdin)
        for i in range(len(stretches)):
            yield from _stretch(workers[i % jobs])


def _start(stack: ExitStack) -> subprocess.Popen[bytes]:
    # In a session of its own, Ctrl-C reaches only the caller, who then stops it.
    command = [sys.executable, "-P", "-m", __name__]
    pipe = subprocess.PIPE
    worker = subprocess.Popen(command, stdin=pipe, stdout=pipe, start_new_session=True)
    stack.enter_context(worker)
    stack.callback(worker.kill)
    return worker


def _stretch(worker: subprocess.Popen[bytes]) -> Iterator[Corner]:
    assert worker.stdout is not None
    try:
        while (reply := pickle.load(worker.stdout)) != END:
            if reply == LATE:
                raise OutOfTime
            yield reply
    except (EOFError, pickle.UnpicklingError):
        raise InternalError("a worker process ended early; try again with one job") from None


def _work() -> None:
    def send(reply: object) -> None:
        pickle.dump(reply, sys.stdout.buffer)
        sys.stdout.buffer.flush()

    (n, edges, sizes, measure, method, p, last), stretches, ends_at = pickle.load(sys.stdin.buffer)
    graph = Graph.from_edges(n, edges, vertex_weights=sizes)
    run = Run(None if ends_at is None else time.monotonic() + ends_at - time.time())
    finder = resolve_method(method).sliding_finder(
        Task(graph, resolve_measure(graph, measure), 0, run)
    )
    assert finder is not None
    sweep = Sweep(finder, method, p, last)
    try:
        for top, bottom in stretches:
            for corner in sweep.corners(top, bottom):
                send(corner)
            send(END)
    except OutOfTime:
        send(LATE)


if __name__ == "__main__":
    _work()
