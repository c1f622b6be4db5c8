"""One search over assignments: it chooses its relaxation, and shares its subtrees once it is long.

All of that goes by counted steps, so the outcome is the same for any number of jobs.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from pqpart.core.subtrees import Subtree, Subtrees
from pqpart.core.task import Run, Task
from pqpart.core.workers import Call
from pqpart.objectives.assignment.bounding import Clusters
from pqpart.objectives.assignment.depth_first import DepthFirstSearch, Snapshot, share_done
from pqpart.objectives.assignment.proof import Events

__all__ = ["AssignmentSearch"]

ROUND_STEPS = 600_000  # With the cube of the vertices, the unit of `Tuning.pair_patience`.
PAIR_GAP = 1 / 3  # Pairs take over if they leave less than this share of the gap that trees do.
LONGER = 8  # Its calls are so many times as long as the other search's, as they carry their rows.


class Progress(NamedTuple):
    """What one call did."""

    clusters: Clusters | None
    target: int
    steps: int
    counts: Counter[str]
    events: Events
    left: list[Subtree[Snapshot]]


class AssignmentSearch:
    """It looks for valid partitions whose total cut is below a target, which only ever falls.

    Once it `is_finished`, there is none below the target. An exception ends it for good.
    """

    def __init__(
        self,
        task: Task,
        q: int,
        target: int | None,
        keeps_proof: bool,
        by_pairs: bool | None = None,
    ) -> None:
        """With no target, any valid partition will do at first.

        Unless `by_pairs` says which, it starts with trees, and may start again with pairs.
        """
        self._task, self._q, self._keeps_proof = task, q, keeps_proof
        target = task.graph.total + 1 if target is None else target
        self.by_pairs = by_pairs if task.graph.n <= task.run.tuning.pair_vertices else False
        self._search = DepthFirstSearch(task, q, target, keeps_proof, bool(self.by_pairs))
        self._trial: DepthFirstSearch | None = None
        self._subtrees: Subtrees[Snapshot, Progress] | None = None
        self.steps = 0

    @property
    def target(self) -> int:
        return self._search.target

    @property
    def is_finished(self) -> bool:
        return self._search.is_finished

    @property
    def first_estimate(self) -> float:
        """About what its relaxation proves without branching."""
        return self._search.first_estimate or 0.0

    @property
    def share_done(self) -> float:
        """A rough guess, which mostly errs low."""
        return share_done(self._subtrees.next.path if self._subtrees else self._search.path)

    @property
    def has_proof(self) -> bool:
        """Whether it is finished, and its proof was asked for and is not too long."""
        return self.is_finished and self._search.log.is_kept

    def proof_steps(self, label: Sequence[int]) -> list[Any] | None:
        """None unless it `has_proof`. `label` numbers the graph's vertices."""
        return self._search.log.steps(label) if self.has_proof else None

    def lower_target(self, target: int) -> None:
        """From now on, seek only partitions whose total cut is below this."""
        before = self.target
        self._search.lower_target(target)
        if self._trial is not None:
            self._trial.lower_target(target)
        if self._subtrees is not None and self.target < before:
            self._subtrees.drop_calls()

    def advance(self, last_step: float) -> Clusters | None:
        """Go on until the search is finished, has spent so many steps in all, or has a partition.

        That partition's total cut becomes the target.
        """
        counts, before, clusters = self._task.run.counts, self.steps, None
        try:
            while clusters is None and not self.is_finished and self.steps < last_step:
                clusters = self._take_call(self._subtrees) if self._subtrees else self._step()
            return clusters
        finally:
            counts["assignment_steps"] += self.steps - before

    def _step(self) -> Clusters | None:
        task, tuning = self._task, self._task.run.tuning
        patience = tuning.pair_patience * (task.graph.n**3 + ROUND_STEPS)
        if self.by_pairs is None and self._trial is None and self.steps >= patience:
            self._trial = DepthFirstSearch(task, self._q, self.target, self._keeps_proof, True)
        search = self._trial or self._search
        before, clusters = search.steps, search.step()
        self.steps += search.steps - before
        self.lower_target(search.target)
        is_long = self.by_pairs is not None and search.steps >= LONGER * tuning.steps_until_shared
        # Each waiting subtree has a copy of its ancestors' trees, which grow with the edges.
        is_light = self.by_pairs or task.graph.m <= tuning.shared_edges
        if search is self._trial:
            self._judge(search)
        elif is_long and is_light and search.is_between_nodes and not search.is_finished:
            self._subtrees = Subtrees(task.run, search.halves(), self._call)
        return clusters

    def _judge(self, trial: DepthFirstSearch) -> None:
        """Keep the search by pairs if it is finished, or if its first bound is far the better."""
        if trial.is_finished:
            self.by_pairs = True
        elif (pairs := trial.first_estimate) is not None:
            trees, target = self.first_estimate, self.target
            self.by_pairs = trees <= 0 < pairs or target - pairs < PAIR_GAP * (target - trees)
        if self.by_pairs is not None:
            self._search, self._trial = trial if self.by_pairs else self._search, None

    def _call(self, snapshot: Snapshot) -> Call[Progress]:
        asked = self._q, self.target, self._search.log.is_kept, bool(self.by_pairs)
        return self._task.run.call(_go_on, self._task, snapshot, *asked)

    def _take_call(self, subtrees: Subtrees[Snapshot, Progress]) -> Clusters | None:
        progress = subtrees.take()
        self._search.log.extend(progress.events)
        self._task.run.counts.update(progress.counts)
        self.steps += progress.steps
        self.lower_target(progress.target)
        self._search.is_finished = not subtrees
        return progress.clusters


def _go_on(
    task: Task, run: Run, snapshot: Snapshot, q: int, target: int, proves: bool, by_pairs: bool
) -> Progress:
    search, clusters = DepthFirstSearch(replace(task, run=run), q, target, proves, by_pairs), None
    search.resume(snapshot)
    last_step = LONGER * run.tuning.call_steps
    while clusters is None and not search.is_finished:  # A stop must not lose a partition.
        clusters = search.step()
        if search.is_between_nodes and search.steps >= last_step:
            break
    left = list(map(Subtree, search.halves()))
    return Progress(clusters, search.target, search.steps, run.counts, search.log.events, left)
