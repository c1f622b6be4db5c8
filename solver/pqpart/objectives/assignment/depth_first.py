"""The depth-first search over assignments, which can pause after any round of a relaxation."""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from pqpart.core.task import Task
from pqpart.objectives.assignment.bounding import (
    Clusters,
    PairBounding,
    Starts,
    TreeBounding,
    top_of,
)
from pqpart.objectives.assignment.counting import Counting
from pqpart.objectives.assignment.node import Node, Obstacle
from pqpart.objectives.assignment.proof import ProofLog, first_serial
from pqpart.objectives.assignment.relaxation import TOTAL
from pqpart.objectives.multilevel.effort import Effort

__all__ = ["DepthFirstSearch", "Snapshot", "share_done"]


@dataclass
class Branch:
    """A vertex, the clusters that it can join in turn, and what its children start from.

    It has joined the first `tried` of them, and this search ends before the one at `end`.
    """

    vertex: int
    clusters: Sequence[int]
    starts: Starts
    tried: int
    end: int


class Snapshot(NamedTuple):
    """What is left of a search, from the next child of its last branch on. It has the trees too."""

    path: list[Branch]
    rows: list[bytes]


class DepthFirstSearch:
    """It looks for valid partitions whose total cut is below a target, which only ever falls.

    Once it `is_finished`, there is none below the target. An exception ends it for good.
    """

    def __init__(self, task: Task, q: int, target: int, keeps_proof: bool, by_pairs: bool) -> None:
        run, counting = task.run, Counting(task, q)
        self._task, self._counting, self._effort = task, counting, Effort(run.seed, run.check_time)
        self.target = counting.rounded_up(min(target, counting.ceiling + 1))
        self.log = ProofLog(task.linked, counting.names, run.tuning.proof_entries * keeps_proof)
        self.is_finished, self.is_between_nodes = counting.is_impossible, False
        self.first_estimate: float | None = None  # Of the first bound on the total that stalled.
        self.path: list[Branch] = []
        if self.is_finished:
            self.log.close_by_obstacle(Obstacle.SHORT)
            return
        node = self._node = Node(task, counting.cardinality, q, self._effort)
        node.allowed = self.target - counting.grain
        self._trees = TreeBounding(task, node, counting, self.log)
        self._pairs = PairBounding(task, node, counting, self.log) if by_pairs else None
        # Each vertex of a group apart opens a cluster, so the largest group costs no branching.
        self._first_vertices = max(task.conditions.apart, key=len, default=())
        self._progress = self._explore()

    @property
    def steps(self) -> int:
        return self._effort.steps

    def lower_target(self, target: int) -> None:
        """From now on, seek only partitions whose total cut is below this."""
        if not self.is_finished:
            self.target = min(self.target, self._counting.rounded_up(target))
            self._node.allowed = self.target - self._counting.grain

    def step(self) -> Clusters | None:
        """Go on to the next pause. The total cut of a partition that it finds is the new target."""
        self.is_between_nodes = False
        if (clusters := next(self._progress)) is not None:
            self.lower_target(sum(map(self._task.graph.cut, clusters)) // 2)
        return clusters

    def halves(self) -> list[Snapshot]:
        """Below the root: what is left, split at the highest branch with children to come."""
        path = [replace(branch) for branch in self.path]
        parts = [path] if path else []
        for depth, branch in enumerate(path):
            if branch.tried < branch.end:
                parts.append([replace(each) for each in path[: depth + 1]])
                branch.end = branch.tried
                break
        if path:
            path[-1].tried -= 1  # The node at hand starts again.
        rows = self._trees.packing.rows
        return [Snapshot(part, rows.dumped(top_of(part[-1].starts))) for part in parts]

    def resume(self, snapshot: Snapshot) -> None:
        """Let a new search go on from there."""
        self.path = [replace(branch) for branch in snapshot.path]
        self._trees.packing.rows.load(snapshot.rows)
        for branch in self.path[:-1]:
            self._node.assign(branch.vertex, branch.clusters[branch.tried - 1])
        self.is_finished = not self._enter_next_child()

    def _explore(self) -> Iterator[Clusters | None]:
        while True:
            yield from self._visit(self.path[-1].starts if self.path else {})
            self.is_finished, self.is_between_nodes = not self._enter_next_child(), True
            yield None

    def _enter_next_child(self) -> bool:
        """Backtrack as far as needed. Return whether any child is left."""
        node, path = self._node, self.path
        while path:
            branch = path[-1]
            if node.home[branch.vertex]:
                node.unassign(branch.vertex)
            if branch.tried < branch.end:
                node.assign(branch.vertex, branch.clusters[branch.tried])
                branch.tried += 1
                return True
            path.pop()
        return False

    def _visit(self, starts: Starts) -> Generator[Clusters | None, None, None]:
        """Close the node, or add its branch to the path."""
        node, depth = self._node, len(self.path)
        node.count_visit()
        self.log.visit(depth)
        self._trees.packing.rows.made = first_serial(depth)
        if not node.free and node.cut <= node.allowed:
            yield node.clusters()
        if node.cut > node.allowed:
            self.log.close_by_obstacle(Obstacle.COSTLY)
        elif depth < len(self._first_vertices):
            self._branch(self._first_vertices[depth], None, starts)
        elif depth and (v := node.forced_vertex()) >= 0:
            self._branch(v, None, starts)
        else:
            yield from self._bound_or_branch(dict(starts))

    def _bound_or_branch(self, starts: Starts) -> Generator[Clusters | None, None, None]:
        """The bound on the total cut comes last, as it guides the branching."""
        node, trees = self._node, self._trees
        total = self._pairs or (trees if node.allowed < self._task.graph.total else None)
        if node.q < node.allowed or total is trees:
            clusters = trees.relaxation.contract()
            for cluster in range(clusters if node.q < node.allowed else 0):
                if (yield from trees.bound(cluster, starts)):
                    return
        if total is None:
            self._branch(trees.branching.most_constrained(), None, starts)
            return
        self._task.run.counts["assignment_nodes"] += 1
        rounds = self._pairs.bound(starts) if self._pairs else trees.bound(TOTAL, starts)
        if not (yield from rounds):
            if self.first_estimate is None:
                self.first_estimate = total.estimate
            self._branch(*total.branch(), starts)

    def _branch(self, v: int, order: list[int] | None, starts: Starts) -> None:
        """By default v first joins the cluster that it is tied to most."""
        node = self._node
        node.weigh(v)
        if order is None:
            order = sorted(range(node.children()), key=node.ties.__getitem__, reverse=True)
        obstacles = {cluster: node.obstacle(v, cluster) for cluster in order}
        clusters = [cluster for cluster in order if obstacles[cluster] == Obstacle.NONE]
        closed = [cluster for cluster in order if obstacles[cluster] != Obstacle.NONE]
        self.log.branch(v, closed + clusters)
        for cluster in closed:
            self.log.close_by_obstacle(obstacles[cluster])
        self.path.append(Branch(v, clusters, starts, 0, len(clusters)))


def share_done(path: Sequence[Branch]) -> float:
    """Of the whole search, if the children of each branch were equally hard."""
    done, share = 0.0, 1.0
    for branch in path:
        share /= len(branch.clusters) or 1
        done += share * max(0, branch.tried - 1)
    return done
