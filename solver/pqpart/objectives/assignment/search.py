"""The depth-first search over assignments, which can pause after any round of the relaxation."""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence
from math import sqrt
from typing import Any, NamedTuple, TypeAlias

from pqpart.core.task import Task
from pqpart.objectives.assignment.branching import Branching
from pqpart.objectives.assignment.completion import Completion
from pqpart.objectives.assignment.counting import Counting
from pqpart.objectives.assignment.node import Node, Obstacle
from pqpart.objectives.assignment.proof import ProofLog
from pqpart.objectives.assignment.relaxation import TOTAL, Relaxation, WarmStart
from pqpart.objectives.multilevel.effort import Effort
from pqpart.objectives.tree_packing.lengths import Lengths
from pqpart.objectives.tree_packing.packing import Packing

__all__ = ["AssignmentSearch", "Clusters"]

Clusters: TypeAlias = list[list[int]]
_Starts: TypeAlias = dict[int, WarmStart]  # For each focus of the relaxation.

# The search branches once so many rounds have gained less than a share of what the bound lacks.
ROUNDS, FIRST_ROUNDS = 7, 12  # The latter where no rows are inherited.
STALL = 0.27
HOPEFUL_STALL = 0.14  # The share while the lengths cost enough to promise that the node closes.
LEAST_GAIN = 1e-5  # Of the bound. With heavy weights it could otherwise creep on for ever.
STEP, PULL = 3.3, 0.6  # See `Lengths`. The step grows with the root of the share that is cut.
ENTRIES_PER_EDGE, MOST_ENTRIES = 20_000, 12_000_000  # The room for the rows along one path.


class _Branch(NamedTuple):
    """A vertex, the clusters that it has still to try, and what its children start from."""

    vertex: int
    waiting: Iterator[int]
    starts: _Starts


class AssignmentSearch:
    """It looks for valid partitions whose total cut is below a target, which only ever falls.

    Once it `is_finished`, there is none below the target. An exception ends it for good.
    """

    def __init__(self, task: Task, q: int, target: int | None, keeps_proof: bool) -> None:
        """With no target, any valid partition will do at first."""
        run, graph = task.run, task.linked
        counting = self._counting = Counting(task, q)
        self.target = counting.rounded_up(counting.ceiling + 1)
        if target is not None:
            self.target = min(self.target, counting.rounded_up(target))
        self._task, self._effort = task, Effort(run.seed, run.check_time)
        room = min(ENTRIES_PER_EDGE * graph.m, MOST_ENTRIES) + 1
        step = STEP * sqrt(self.target / (task.graph.total + 1))
        lengths = Lengths(graph, step, PULL)
        self._packing = Packing(graph, counting.sums, lengths, self._effort, room)
        room = run.tuning.proof_entries if keeps_proof else -1
        self._log = ProofLog(lengths, counting.names, room)
        self.is_finished = counting.is_impossible
        if self.is_finished:
            self._log.close_by_obstacle(Obstacle.SHORT)
            return
        self._node = Node(task, counting.cardinality, q, self._effort)
        self._node.allowed = self.target - counting.grain
        self._relaxation = Relaxation(self._node, self._packing, counting.needed)
        self._cold_start = self._relaxation.saved()
        self._branching = Branching(self._relaxation, task.graph.degree)
        self._completion = Completion(self._node, self._packing.lengths)
        # Each vertex of a group apart opens a cluster, so the largest group costs no branching.
        self._first_vertices = max(task.conditions.apart, key=len, default=())
        self._progress = self._explore()

    @property
    def steps(self) -> int:
        return self._effort.steps

    @property
    def has_proof(self) -> bool:
        """Whether it is finished, and its proof was asked for and is not too long."""
        return self.is_finished and self._log.is_kept

    def lower_target(self, target: int) -> None:
        """From now on, seek only partitions whose total cut is below this."""
        if not self.is_finished:
            self.target = min(self.target, self._counting.rounded_up(target))
            self._node.allowed = self.target - self._counting.grain

    def advance(self, last_step: float) -> Clusters | None:
        """Go on until the search is finished, has spent so many steps in all, or has a partition.

        That partition's total cut becomes the target.
        """
        counts, before = self._task.run.counts, self.steps
        try:
            while not self.is_finished and self.steps < last_step:
                if (clusters := next(self._progress)) is not None:
                    self.lower_target(sum(map(self._task.graph.cut, clusters)) // 2)
                    return clusters
            return None
        finally:
            counts["assignment_steps"] += self.steps - before

    def proof_steps(self, label: Sequence[int]) -> list[Any] | None:
        """None unless it `has_proof`. `label` numbers the graph's vertices."""
        return self._log.steps(label) if self.has_proof else None

    def _explore(self) -> Iterator[Clusters | None]:
        path: list[_Branch] = []
        starts: _Starts = {}
        while True:
            if (branch := (yield from self._visit(len(path), starts))) is not None:
                path.append(branch)
            self.is_finished = not self._enter_next_child(path)
            yield None
            starts = path[-1].starts

    def _enter_next_child(self, path: list[_Branch]) -> bool:
        """Backtrack as far as needed. Return whether any child is left."""
        node = self._node
        while path:
            v, waiting, _ = path[-1]
            if node.home[v]:
                node.unassign(v)
            node.weigh(v)
            for cluster in waiting:
                if (obstacle := node.obstacle(v, cluster)) == Obstacle.NONE:
                    node.assign(v, cluster)
                    return True
                self._log.close_by_obstacle(obstacle)
            path.pop()
        return False

    def _visit(
        self, depth: int, starts: _Starts
    ) -> Generator[Clusters | None, None, _Branch | None]:
        """Close the node, or return its branch."""
        node = self._node
        node.count_visit()
        self._log.visit(depth, self._packing.rows.made)
        if not node.free and node.cut <= node.allowed:
            yield node.clusters()
        if node.cut > node.allowed:
            self._log.close_by_obstacle(Obstacle.COSTLY)
            return None
        if depth < len(self._first_vertices):
            return self._branch_by_ties(self._first_vertices[depth], starts)
        if depth and (v := node.forced_vertex()) >= 0:
            return self._branch_by_ties(v, starts)
        starts = dict(starts)
        for focus in self._foci():
            if (yield from self._bound(focus, starts)):
                return None
        if node.allowed >= self._task.graph.total:
            return self._branch_by_ties(self._branching.most_constrained(), starts)
        v = self._branching.by_relaxation()
        clusters = sorted(range(node.children()), key=lambda c: self._branching.distance(v, c))
        self._log.branch(v, clusters)
        return _Branch(v, iter(clusters), starts)

    def _branch_by_ties(self, v: int, starts: _Starts) -> _Branch:
        node = self._node
        node.weigh(v)
        clusters = sorted(range(node.children()), key=node.ties.__getitem__, reverse=True)
        self._log.branch(v, clusters)
        return _Branch(v, iter(clusters), starts)

    def _foci(self) -> list[int]:
        """The cuts whose bounds could close the node. The total comes last, to guide branching."""
        node = self._node
        total = [TOTAL] if node.allowed < self._task.graph.total else []
        if node.q < node.allowed:
            return [*range(self._relaxation.contract()), *total]
        if total:
            self._relaxation.contract()
        return total

    def _bound(self, focus: int, starts: _Starts) -> Generator[Clusters | None, None, bool]:
        """Improve the relaxation until it closes the node or stalls. Return whether it closes."""
        node, weights = self._node, self._packing.weights
        self._task.run.counts["assignment_nodes"] += focus == TOTAL
        top = max((start.top for start in starts.values()), default=0)
        self._relaxation.start_from(starts.get(focus, self._cold_start), focus, top)
        rounds = ROUNDS if focus in starts else FIRST_ROUNDS
        best = [0.0]  # After each round, the best estimate so far.
        while True:
            estimate = self._relaxation.improve()
            allowed = node.allowed if focus == TOTAL else node.q
            # The estimate only says when to look. The integers decide.
            if estimate > allowed and weights.bound() > allowed:
                if self._log.is_kept:
                    self._log.close_by_rows(focus, weights.unit, weights.written(False))
                return True
            best.append(max(best[-1], estimate))
            yield None
            if len(best) > rounds + 1 and self._is_stalled(best[-1 - rounds], best[-1], allowed):
                if focus != TOTAL or (clusters := self._completion.attempt()) is None:
                    starts[focus] = self._relaxation.saved()
                    return False
                yield clusters

    def _is_stalled(self, before: float, now: float, allowed: int) -> bool:
        share = HOPEFUL_STALL if self._packing.lengths.cost > allowed else STALL
        negligible = LEAST_GAIN * (now + 100 * self._counting.grain)
        return now - before <= share * max(0.0, allowed - now) + negligible
