"""Hand out batches, and enter their results in the order of the cases.

That order is why a campaign's counts and failures do not depend on the number of jobs, and why
one number says where to resume.
"""

from __future__ import annotations

import math
import time
from collections import Counter, deque
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, replace
from itertools import islice

from pqfuzz.campaign.batch import Batch, BatchResult, run_batch, shrink_failure
from pqfuzz.campaign.folder import Record
from pqfuzz.campaign.pools import Pool
from pqfuzz.campaign.support import STAGE_STARTS, Flags, fitting_flags, stage_of
from pqfuzz.findings.failures import Failure
from pqoracle.problem import Problem

_FIRST_BATCH_CASES = 8
_TICK_SECONDS = 0.25
_SAVE_SECONDS = 1.0
# How far the others may run ahead of a slow batch. All of that is done again after a kill.
_BATCHES_AHEAD = 6


@dataclass
class _Task:
    """A batch that a worker has been given, and its result to come."""

    batch: Batch
    future: Future[BatchResult]


class Runner:
    """Hands batches to a pool, and adds their results to the record in order."""

    def __init__(
        self,
        record: Record,
        pool: Pool,
        *,
        stop_on_failure: bool,
        on_failure: Callable[[Failure], None],
    ) -> None:
        self._record = record
        self._pool = pool
        self._stop_on_failure = stop_on_failure
        self._on_failure = on_failure
        self._started = time.monotonic() - record.seconds
        self._saved = record.seconds
        self._tasks: deque[_Task] = deque()
        self._next = record.cases
        self._size = _FIRST_BATCH_CASES
        self._learnt: dict[int, Flags] = {}  # By stage.
        self._listing: Iterator[tuple[int, Problem]] | None = None
        if record.plan.is_listed:
            self._listing = islice(enumerate(record.plan.listing()), record.cases // 2, None)

    def run(self) -> None:
        record = self._record
        try:
            for failure in list(record.failures.values()):
                if not failure.is_shrunk:
                    self._shrink(failure)
            while not (self._stop_on_failure and record.failures):
                self._hand_out()
                # Past the limit, running batches end by themselves. A stalled cluster may not.
                if not self._tasks or self._time_left() < -4 * record.plan.limits.seconds - 10:
                    break
                if self._tasks[0].future.done():
                    self._enter(self._tasks.popleft())
                else:
                    wait(self._running(), _TICK_SECONDS, FIRST_COMPLETED)
                if self._clock() - self._saved > _SAVE_SECONDS:
                    self._save()
        finally:
            self._save()

    def _clock(self) -> float:
        self._record.seconds = time.monotonic() - self._started
        return self._record.seconds

    def _time_left(self) -> float:
        limit = self._record.goal.seconds
        return math.inf if limit is None else limit - self._clock()

    def _save(self) -> None:
        self._saved = self._clock()
        self._record.save()

    def _running(self) -> list[Future[BatchResult]]:
        return [task.future for task in self._tasks if not task.future.done()]

    def _hand_out(self) -> None:
        record = self._record
        slots, last = max(1, self._pool.slots()), record.goal.cases
        while len(self._running()) < slots and len(self._tasks) < _BATCHES_AHEAD * slots:
            size = self._size
            if last is not None:
                size = min(size, max(_FIRST_BATCH_CASES, (last - self._next) // slots + 1))
            stop = (self._next + size + 1) // 2 * 2  # A batch ends with a whole pair.
            stage = stage_of(self._next) if record.plan.learns else 0
            if record.cases < STAGE_STARTS[stage]:  # It must learn from all the earlier cases.
                return
            if stage not in self._learnt:
                self._learnt[stage] = fitting_flags(record.plan, record.tally, stage)
            if record.plan.learns:
                stop = min([stop, *STAGE_STARTS[stage + 1 :]])
            listed: dict[int, Problem] = {}
            if self._listing is not None:
                listed = dict(islice(self._listing, stop // 2 - self._next // 2))
                stop = 2 * (self._next // 2 + len(listed))
            indices = range(self._next, stop if last is None else min(stop, last))
            if not indices or self._time_left() <= 0:
                return
            plan = replace(record.plan, graph6=())  # The batch has its own graphs.
            self._tasks.append(
                self._submit(Batch(plan, indices, listed, learnt=self._learnt[stage]))
            )
            self._next = indices.stop

    def _submit(self, batch: Batch) -> _Task:
        seconds = min(4 * self._pool.batch_seconds, self._time_left())
        record = self._record
        pace = Counter({key: count for key, count in record.tally.items() if key[0] == "pace"})
        known = frozenset(record.failures)
        batch = replace(batch, seconds=seconds, known=known, pace=pace, reach=record.reach)
        return _Task(batch, self._pool.submit(run_batch, batch))

    def _enter(self, task: _Task) -> None:
        record, result = self._record, task.future.result()
        # On disk before the case counts as done, and before the slow work of shrinking.
        fresh = [each for each in result.failures if each.finding.name not in record.failures]
        for failure in fresh:
            record.keep(failure)
        # Past the time limit a batch may follow a gap. A resumed campaign will count it.
        if task.batch.indices.start == record.cases:
            record.cases, record.tally = record.cases + result.cases, record.tally + result.tally
            record.reach = record.reach | result.reach
        for failure in fresh:
            self._shrink(failure)
        pace = result.cases / max(result.seconds, 1e-3)
        self._size = max(2, min(8 * self._size, int(pace * self._pool.batch_seconds)))
        rest = task.batch.indices[result.cases :]
        if rest and self._time_left() > 0 and not (self._stop_on_failure and fresh):
            self._tasks.appendleft(self._submit(replace(task.batch, indices=rest)))

    def _shrink(self, failure: Failure) -> None:
        self._save()
        shrunk = self._pool.submit(shrink_failure, failure).result()
        self._record.keep(shrunk)
        self._on_failure(shrunk)
