"""A node of the search: some vertices assigned to clusters, and what rules out a further one."""

from __future__ import annotations

from enum import IntEnum
from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.core.tally import Tally

if TYPE_CHECKING:
    from pqpart.core.cardinality import Cardinality
    from pqpart.core.task import Task
    from pqpart.objectives.multilevel.effort import Effort


class Obstacle(IntEnum):
    """Why a vertex cannot join a cluster. A number from 0 is the cluster that would exceed q."""

    NONE = -1
    EXCEEDED = -2  # The cluster would break a limit.
    SHORT = -3  # Too little would be left for the number of clusters, or for their least size.
    COSTLY = -4  # The total cut would be above what is allowed.


NO_OBSTACLE, EXCEEDED, SHORT, COSTLY = map(int, Obstacle)  # Compiled code reads these at no cost.
VISIT_STEPS = 2500  # What the search spends on a node in Python.


class Node:
    """The clusters 0..used−1 have members. `cut` and `cuts` count edges with both ends assigned.

    The search wants partitions with a total cut of at most `allowed`. Edges are those of the linked
    graph, so an assignment that parts a group together costs more than that.
    """

    def __init__(self, task: Task, cardinality: Cardinality, q: int, effort: Effort) -> None:
        graph = task.linked
        self.n, self.start, self.head, self.weight = graph.n, graph.start, graph.head, graph.weight
        self.fewest, self.most = cardinality.fewest, cardinality.most
        self.min_size, self.sizes = cardinality.min_size, cardinality.sizes
        self.q, self.allowed, self.effort = min(q, graph.total), 0, effort
        self.tally = Tally(task.graph, task.caps(), self.most + 1, task.run.check_time)
        self.home = self.tally.home  # From 1, and 0 for a free vertex.
        self.used, self.free, self.cut = 0, graph.n, 0
        self.cuts, self.held = scratch(self.most + 1), scratch(self.most + 1)
        # The size of the free vertices, less what the clusters still lack of the least size.
        self.surplus = sum(cardinality.sizes) - cardinality.fewest * cardinality.min_size
        self.ties = scratch(self.most + 1)  # The weight from one vertex to each cluster,
        self.attached = 0  # and to all.
        self.cursor = 0

    def count_visit(self) -> None:
        self.effort.spend(VISIT_STEPS)

    def children(self) -> int:
        """A vertex may join the clusters below this: those in use, and perhaps one more."""
        return min(self.used + 1, self.most)

    def weigh(self, v: int) -> None:
        """Set `ties` and `attached` for v."""
        for cluster in range(self.children()):
            self.ties[cluster] = 0
        self.attached = 0
        for arc in range(self.start[v], self.start[v + 1]):
            if self.home[self.head[arc]]:
                self.ties[self.home[self.head[arc]] - 1] += self.weight[arc]
                self.attached += self.weight[arc]

    def obstacle(self, v: int, cluster: int) -> int:
        """Why the free vertex v, which has just been weighed, cannot join the cluster."""
        self.tally.steps += 6
        parted = self.attached - self.ties[cluster]
        if self.cut + parted > self.allowed:
            return COSTLY
        if not self.tally.admits(v, cluster):
            return EXCEEDED
        unopened = self.fewest - max(self.used, cluster + 1)
        if self.free - 1 < unopened or self._waste(v, cluster) > self.surplus:
            return SHORT
        if self.cuts[cluster] + parted > self.q:
            return cluster
        for other in range(self.used if self.q < self.allowed and parted else 0):
            if other != cluster and self.cuts[other] + self.ties[other] > self.q:
                return other
        return NO_OBSTACLE

    def _waste(self, v: int, cluster: int) -> int:
        """What the surplus loses if v joins."""
        if self.held[cluster] >= self.min_size:
            return self.sizes[v]
        waste = max(0, self.held[cluster] + self.sizes[v] - self.min_size)
        if cluster == self.used and cluster >= self.fewest:
            waste += self.min_size
        return waste

    def assign(self, v: int, cluster: int) -> None:
        self.surplus -= self._waste(v, cluster)
        self.used = max(self.used, cluster + 1)
        self.tally.enter(v, cluster)
        self._count(v, cluster, 1)

    def unassign(self, v: int) -> None:
        """Undo the last assignment, which was of v."""
        cluster = self.home[v] - 1
        self._count(v, cluster, -1)
        self.tally.leave(v)
        if self.tally.count[cluster] == 0:
            self.used -= 1
        self.surplus += self._waste(v, cluster)

    def _count(self, v: int, cluster: int, sign: int) -> None:
        self.free -= sign
        self.held[cluster] += sign * self.sizes[v]
        for arc in range(self.start[v], self.start[v + 1]):
            other = self.home[self.head[arc]] - 1
            if other >= 0 and other != cluster:
                self.cut += sign * self.weight[arc]
                self.cuts[cluster] += sign * self.weight[arc]
                self.cuts[other] += sign * self.weight[arc]

    def options(self, v: int, enough: int) -> int:
        """How many clusters v can join, but no more than enough."""
        self.weigh(v)
        options = 0
        for cluster in range(self.children()):
            if options < enough and self.obstacle(v, cluster) == NO_OBSTACLE:
                options += 1
        self.effort.spend(20 + 2 * (self.start[v + 1] - self.start[v]) + self.tally.steps)
        self.tally.steps = 0
        return options

    def forced_vertex(self) -> int:
        """A free vertex that can join one cluster at most, or −1. It goes round from the last."""
        for _ in range(self.n):
            self.cursor = self.cursor + 1 if self.cursor + 1 < self.n else 0
            if not self.home[self.cursor] and self.options(self.cursor, 2) < 2:
                return self.cursor
        return -1

    def clusters(self) -> list[list[int]]:
        clusters: list[list[int]] = [[] for _ in range(self.used)]
        for v in range(self.n):
            clusters[self.home[v] - 1].append(v)
        return clusters
