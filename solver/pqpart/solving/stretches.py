"""A sweep shared between workers, each of which takes the next stretch of q when it is free."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from pqpart.core.task import Run, Task
from pqpart.solving.methods import resolve_method
from pqpart.solving.sweep import Corner, Sweep

__all__ = ["shared_corners"]

LONGEST, SHORTEST = 2, 8  # A job's share of what is left, and of all, is cut into so many.


@dataclass
class Context:
    """What a worker keeps from one stretch to the next."""

    task: Task
    method: str
    p: int
    last: int
    sweep: Sweep | None = None


def shared_corners(sweep: Sweep) -> Iterator[Corner]:
    """All points of the sweep, which goes on by itself until the workers are ready."""
    task = sweep.finder.task
    run = task.run
    for corner in sweep.corners(task.graph.total, 0):
        yield corner
        if run.workers.are_ready:
            break
    else:
        return
    context = Context(task.unnamed(), sweep.method, sweep.p, sweep.last)
    stretches = _stretches(corner[1], run.workers.jobs)
    try:
        for call in [run.call(_corners, context, *each) for each in stretches]:
            yield from call.stream()
    finally:
        run.workers.close()


def _stretches(above: int, jobs: int) -> Iterator[tuple[int, int]]:
    """They get shorter, so that the workers end together."""
    shortest = 1 + above // (SHORTEST * jobs)
    while above:
        bottom = max(0, above - max(shortest, above // (LONGEST * jobs)))
        yield above - 1, bottom
        above = bottom


def _corners(context: Context, run: Run, top: int, bottom: int) -> Iterator[Corner]:
    if context.sweep is None:
        finder = resolve_method(context.method).sliding_finder(replace(context.task, run=run))
        assert finder is not None
        context.sweep = Sweep(finder, context.method, context.p, context.last)
    yield from context.sweep.corners(top, bottom)
