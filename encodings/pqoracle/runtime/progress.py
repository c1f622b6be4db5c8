"""What an oracle reports while it minimises, and how that gets out of a child process."""

import threading
import time
from collections.abc import Callable, Generator, Iterator
from queue import SimpleQueue
from typing import NamedTuple

from pqoracle.errors import OracleError, back_end_failure
from pqoracle.objectives import objective_named
from pqoracle.problem import Problem, objective_value
from pqoracle.runtime.guards import check_deadline, rechecked_partition
from pqoracle.runtime.isolation import Child, runs_here

__all__ = ["Progress", "Report", "cutoff", "progress_of"]

_SHORT_SECONDS = 0.5


class Progress(NamedTuple):
    """No valid partition has an objective below `bound`. The last one of a run is exact.

    That is, the bound is the value of the last `clusters`; or if there were none, it is `below`.
    """

    bound: int
    clusters: list[list[int]] | None = None


Report = Callable[[int, set[int] | None], None]  # A bound, and perhaps a solution's true variables.
Solve = Callable[[Report, float | None], bool]  # Given seconds, it says whether it has finished.


def cutoff(problem: Problem, objective: str, below: int | None) -> int:
    """Only partitions with an objective below this are sought. By default that is all of them."""
    most = objective_named(objective).value(problem.n, problem.total_weight)
    return most + 1 if below is None else below


def progress_of(
    solve: Solve,
    decode: Callable[[set[int]], list[list[int]]],
    problem: Problem,
    objective: str,
    below: int,
    *,
    is_small: bool,
    deadline: float | None,
) -> Iterator[Progress]:
    """A back end's reports, with each partition rechecked and recounted in integers."""
    proved = 0
    for bound, ones in _reports(solve, is_small, deadline):
        clusters = None if ones is None else rechecked_partition(problem, decode(ones))
        value = below if clusters is None else objective_value(problem, objective, clusters)
        if value < proved:
            raise OracleError("the back end has found a partition below its own bound")
        is_better, below = value < below, min(below, value)
        if is_better or min(bound, below) > proved:
            proved = max(proved, min(bound, below))
            yield Progress(proved, clusters if is_better else None)
    if proved < below:
        raise OracleError(f"the back end stopped between {proved} and {below}")


def _reports(
    solve: Solve, is_small: bool, deadline: float | None
) -> Iterator[tuple[int, set[int] | None]]:
    """A small model gets a short try in this process, which spares easy ones a child's start."""
    check_deadline(deadline)
    if is_small or runs_here(deadline):
        reports: list[tuple[int, set[int] | None]] = []
        left = _SHORT_SECONDS if deadline is None else max(0.0, deadline - time.monotonic())
        seconds = None if runs_here(deadline) else min(left, _SHORT_SECONDS)
        has_finished = solve(lambda *report: reports.append(report), seconds)
        yield from reports
        if has_finished:
            return
        check_deadline(deadline)
    with Child() as child:
        child.submit(_streamed, solve)
        for report in child.values(lambda: check_deadline(deadline)):
            yield report
            check_deadline(deadline)


def _streamed(solve: Solve) -> Generator[object, None, None]:
    """In the child: the back ends report by calling back, so they need a thread."""
    reports: SimpleQueue[object] = SimpleQueue()

    def work() -> None:
        try:
            solve(lambda *report: reports.put(report), None)
            reports.put(None)
        except Exception as error:
            reports.put(back_end_failure(error))

    threading.Thread(target=work, daemon=True).start()
    while (report := reports.get()) is not None:
        if isinstance(report, OracleError):
            raise report
        yield report
