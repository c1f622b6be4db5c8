"""The driver for a number of clusters or a least size, under which Lemma 1 does not hold.

The method `search` tries the cheap ways first. Counting may rule a question out, and the local
search may find a partition. Then the question is asked without the number, as a vertex that lies in
no cluster still blocks it. Last comes the exact search over assignments. Each of those has a limit
in steps, so the answer may be `unknown`. They go on with twice the steps each round: for a few
rounds if the question is small, and to the end given a time limit.

An oracle is simply asked again and again.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from pqpart.core.recheck import Partition
from pqpart.core.settings import Settings
from pqpart.core.task import Run, Task
from pqpart.objectives import kway
from pqpart.objectives.assignment.decision import brief_steps, decide
from pqpart.solving.counting import counted_p, counted_q, shortage
from pqpart.solving.driver import Driver, Standing
from pqpart.solving.methods import Method

__all__ = ["KwayDriver"]

RELAXED_POLLS = 3000  # The search looks at the clock about so often in a second.
PROOF_SHARE, PATIENT_PROOF_SHARE = 0.1, 1.0  # Of the local search's steps, for one exact search.
PROOFS_PER_ROUND = 2  # All exact searches of one round together have so many times that.
SMALL_EFFORT = 8  # A small question has rounds up to this effort, which take a few seconds.


class Reply(NamedTuple):
    """A valid partition, a refutation that may name a blocker, or neither."""

    partition: Partition | None = None
    is_refuted: bool = False
    blocker: int | None = None


class _Spent(Exception):
    """The search without the number of clusters has had its share."""


@dataclass
class _BriefRun(Run):
    """A run that ends after so many looks at the clock, which the search takes by counted steps."""

    polls: Iterator[int] = field(default_factory=lambda: iter(()))

    def check_time(self) -> None:
        super().check_time()
        if next(self.polls, None) is None:
            raise _Spent


class KwayDriver(Driver):
    """Asks the questions of `Driver`, but may end with the bounds apart."""

    def __init__(
        self, method: Method, settings: Settings, report: Callable[[Standing], None] | None
    ) -> None:
        super().__init__(method, None, report)
        self._start = settings.start
        self._is_patient = settings.time_limit is not None or settings.exact
        self._effort = max(1.0, float(settings.effort))
        self._best: Partition | None = None  # Of the least largest cut.
        self._proof_steps = self._steps_left = 0.0

    def decide(self, task: Task, q: int) -> None:
        if self._is_hopeless(task):
            return
        for effort in self._efforts(task):
            reply = self._ask(task, q, effort)
            if reply.is_refuted:
                self._update(lower=q + 1, blocker=reply.blocker)
                return
            if reply.partition is None and q < task.graph.total:
                self._lower_largest_cut(task, q, effort)
            elif reply.partition is not None:
                self._keep(reply.partition)
            if self.meets(q):
                return

    def minimise_q(self, task: Task) -> None:
        if self._is_hopeless(task):
            return
        if self._partition is None:
            self._update(lower=counted_q(task))
        for effort in self._efforts(task):
            if self._best is None:
                reply = self._ask(task, task.graph.total, effort)
                if reply.is_refuted:
                    self._update(blocker=reply.blocker, hopeless=True)
                    return
                if reply.partition is None:
                    continue
                self._keep(reply.partition)
            if self._partition is None:
                self._lower_largest_cut(task, self.standing.lower, effort)
                relaxed = self._without_number(task, Driver.minimise_q, effort)
                if relaxed.lower >= self.standing.lower:
                    self._update(lower=relaxed.lower, blocker=relaxed.blocker)
                self._descend(task)
            self._bisect(partial(self._prove, task), self._keep)
            if self.standing.lower == self.standing.upper:
                return

    def minimise_p(self, task: Task, q: int) -> None:
        loosest = replace(task, p=task.measure.largest)
        if self._is_hopeless(loosest):
            return
        if self._partition is None:
            self._update(lower=counted_p(task, loosest.p))

        def keep(partition: Partition) -> None:
            self._accept(task, partition.groups)

        for effort in self._efforts(task):

            def ask(p: int, effort: float = effort) -> Reply:
                return self._ask(replace(task, p=p), q, effort)

            if self.standing.upper is None:
                reply = ask(loosest.p)
                if reply.is_refuted:
                    self._update(blocker=reply.blocker, hopeless=True)
                    return
                if reply.partition is None:
                    continue
                keep(reply.partition)
            self._bisect(ask, keep)
            if self.standing.lower == self.standing.upper:
                return

    def _descend(self, task: Task) -> None:
        """Ask just below the best partition. If that is optimal, one refutation shows it."""
        while (upper := self.standing.upper) is not None and self.standing.lower < upper:
            reply = self._prove(task, upper - 1)
            if reply.is_refuted:
                self._update(lower=upper, blocker=None)
            if reply.partition is None:
                return
            self._keep(reply.partition)

    def _bisect(self, ask: Callable[[int], Reply], keep: Callable[[Partition], None]) -> None:
        """Narrow the bounds. Above a value that stays open, only partitions are to be expected."""
        low = self.standing.lower
        while self.standing.upper is not None and low < self.standing.upper:
            value = (low + self.standing.upper - 1) // 2
            reply = ask(value)
            if reply.partition is not None:
                keep(reply.partition)
                continue
            if reply.is_refuted:
                self._update(lower=value + 1, blocker=reply.blocker)
            low = value + 1

    def _efforts(self, task: Task) -> Iterator[float]:
        """The effort of each round. It also renews the steps of the exact search."""
        effort = self._effort
        while True:
            share = PATIENT_PROOF_SHARE if self._is_patient else PROOF_SHARE
            self._proof_steps = brief_steps(task, effort) + share * kway.kway_steps(task, effort)
            self._steps_left = PROOFS_PER_ROUND * self._proof_steps
            yield effort
            if not (self._is_patient or (effort < SMALL_EFFORT and brief_steps(task, effort))):
                return
            effort *= 2

    def _is_hopeless(self, task: Task) -> bool:
        """Whether `search` sees at once that no q will do."""
        if self._partition is not None:
            return False
        misfit = task.misfit(range(task.graph.n))
        if misfit is not None or shortage(task) is not None:
            self._update(blocker=misfit, hopeless=True)
        return self.standing.hopeless

    def _ask(self, task: Task, q: int, effort: float) -> Reply:
        task.run.check_time()
        if self._partition is not None:
            return self._prove(task, q)
        if (misfit := task.misfit(range(task.graph.n))) is not None:
            return Reply(is_refuted=True, blocker=misfit)
        is_free = q >= task.graph.total
        if not is_free and q < counted_q(task):
            return Reply(is_refuted=True)
        if (partition := kway.first_partition(task, q, effort, self._start)) is not None:
            return Reply(partition)
        if not is_free:
            relaxed = self._without_number(task, partial(Driver.decide, q=q), effort)
            if relaxed.lower > q:
                return Reply(is_refuted=True, blocker=relaxed.blocker)
        return self._prove(task, q)

    def _prove(self, task: Task, q: int) -> Reply:
        """Ask the method that is exact: for `search`, the branch and bound over assignments."""
        if self._partition is None:
            if self._steps_left <= 0:
                return Reply()
            decision = decide(task, q, min(self._proof_steps, self._steps_left))
            self._steps_left -= decision.steps
            return Reply(decision.partition, decision.is_refuted)
        clusters = self._partition(task, q)
        return Reply(is_refuted=True) if clusters is None else Reply(Partition(task, q, clusters))

    def _without_number(
        self, task: Task, question: Callable[[Driver, Task], None], effort: float
    ) -> Standing:
        """What the search makes of the question for any number of clusters, in a brief run."""
        run, driver = task.run, Driver(self.method, None)
        polls = iter(range(int(min(RELAXED_POLLS * effort, 2**62))))
        brief = _BriefRun(run.deadline, run.seed, counts=run.counts, tuning=run.tuning, polls=polls)
        with suppress(_Spent):
            question(driver, replace(task.relaxed, run=brief))
        return driver.standing

    def _lower_largest_cut(self, task: Task, enough: int, effort: float) -> None:
        if self._best is None:
            found = kway.first_partition(task, task.graph.total, effort, self._start)
            if found is None:
                return
            self._keep(found)
        assert self._best is not None
        kway.lower_largest_cut(self._best, enough, effort, self._keep)

    def _keep(self, partition: Partition) -> None:
        if self._best is None or partition.largest_cut <= self._best.largest_cut:
            self._best = partition
            self._update(upper=partition.largest_cut, witness=partial(list, partition.groups))
