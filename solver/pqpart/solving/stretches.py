"""A sweep shared between workers, each of which takes the next stretch of q when it is free."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace

from pqpart.core.task import Run, Task
from pqpart.solving.methods import resolve_method
from pqpart.solving.sweep import Corner, Sweep

__all__ = ["shared_corners"]

LONGEST, SHORTEST = 2, 8  # A job's share of what is left, and of all, is cut into so many.


@dataclass
class Context:
    """What each process keeps from one stretch to the next."""

    task: Task
    method: str
    p: int
    last: int | None
    sweep: Sweep | None = None

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"sweep": None}


def shared_corners(task: Task, method: str, p: int, last: int | None) -> Iterator[Corner]:
    """What one `Sweep` gives, in the same order."""
    run, context = task.run, Context(task.unnamed(), method, p, last)
    stretches = _stretches(task.loosest_q + 1, run.workers.jobs)
    with closing(run.workers):
        for call in [run.call(_corners, context, *each) for each in stretches]:
            yield from call.stream()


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
