"""Rows from Steiner trees: a tree that joins t clusters is cut at least t − 1 times.

For t = 2 that is a path. The inequality is from Chopra and Rao, "On the multiway cut polyhedron",
Networks 21 (1991). A tree grows as in Takahashi and Matsuyama's heuristic, by a shortest path to
one cluster after another.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import real_scratch, scratch
from pqpart.core.heap import Heap

if TYPE_CHECKING:
    from pqpart.objectives.tree_packing.rows import Rows
    from pqpart.objectives.tree_packing.tree import ShortestPathTree

STEINER_KIND = -1  # The kind of these rows. That of a tree is its sum.
LEAST_VIOLATION = 0.015
STEPS_PER_DISTANCE = 200  # One pass stops after so many for each vertex and terminal.
KEY_UNIT = 2.0**40


class SteinerTrees:
    """The shortest paths to the first `terminals` clusters. Those to cluster c start at c · n."""

    def __init__(self, tree: ShortestPathTree, rows: Rows, most: int) -> None:
        self.tree, self.rows, self.terminals = tree, rows, 0
        n = self.n = self.tree.n
        self.distance = real_scratch(most * n)  # At most 1.
        self.edge = scratch(most * n)  # The first of the path,
        self.toward = scratch(most * n)  # and its other end, or −1 if that is the cluster.
        self.roots = Heap(n)
        self.is_covered = bytearray(n)  # By a tree of this pass.
        self.nearest = scratch(most)  # The member of the growing tree that is nearest each cluster.

    def keep_paths(self, cluster: int) -> None:
        """Copy them from the tree, which has just spread from this cluster."""
        tree, row = self.tree, cluster * self.n
        for v in range(self.n):
            self.distance[row + v] = 1.0
        for i in range(1, tree.reached):
            at = row + tree.order[i]
            self.distance[at], self.edge[at] = tree.distance(i), tree.edge[i]
            self.toward[at] = tree.order[tree.parent[i]] if tree.parent[i] else -1
        tree.effort.steps += self.n + 4 * tree.reached

    def add_rows(self) -> None:
        """Start from the vertices that are too near several clusters, the worst first."""
        effort = self.tree.effort
        for v in range(self.n):
            nearness = 0.0
            for cluster in range(self.terminals):
                nearness += 1.0 - self.distance[cluster * self.n + v]
            self.is_covered[v] = 0
            if nearness > 1.0 + LEAST_VIOLATION:
                key = int(nearness * KEY_UNIT)
                self.roots.lift(v, key)
        effort.steps += self.n * self.terminals + 30 * self.roots.length
        last_step = effort.steps + STEPS_PER_DISTANCE * self.n * self.terminals
        while self.roots.length and effort.steps < last_step:
            v = self.roots.pop()
            if not self.is_covered[v]:
                self._grow(v)
        self.roots.clear()

    def add_paths(self, cluster: int) -> None:
        """The short paths from this cluster to any other, as the tree has just found them."""
        tree, rows, row = self.tree, self.rows, cluster * self.n
        for i in range(1, tree.reached):
            root = tree.order[i]
            for arc in range(tree.start[root], tree.start[root + 1]):
                e, other = tree.lengths.edge_of[arc], tree.home[tree.head[arc]] - 1
                is_short = self.distance[row + root] + tree.lengths.unclipped[e] < 1.0
                if other >= 0 and other != cluster and is_short:
                    rows.append(e, 1)
                    v = root
                    while v >= 0:
                        rows.append(self.edge[row + v], 1)
                        v = self.toward[row + v]
                    rows.finish(STEINER_KIND, root, 1, 0.0)
            tree.effort.steps += 2 * (tree.start[root + 1] - tree.start[root])

    def _grow(self, root: int) -> None:
        """A path starts at the member nearest its cluster, and so meets no other member."""
        n, rows, count, joined = self.n, self.rows, 1, 0
        for cluster in range(self.terminals):
            self.nearest[cluster] = root
        cluster = self._nearest_cluster()
        while cluster >= 0:
            v, self.nearest[cluster] = self.nearest[cluster], -1
            while v >= 0:
                rows.append(self.edge[cluster * n + v], 1)
                self.is_covered[v] = 1
                v = self.toward[cluster * n + v]
                if v >= 0:
                    self._admit(v)
                count += 1
            joined += 1
            cluster = self._nearest_cluster()
        rows.finish(STEINER_KIND, root, joined - 1, 0.0)
        self.tree.effort.steps += 4 * count * self.terminals

    def _nearest_cluster(self) -> int:
        """Of those that are not yet joined and nearer than 1; or −1."""
        best, least = -1, 1.0
        for cluster in range(self.terminals):
            v = self.nearest[cluster]
            if v >= 0 and self.distance[cluster * self.n + v] < least:
                best, least = cluster, self.distance[cluster * self.n + v]
        return best

    def _admit(self, v: int) -> None:
        for cluster in range(self.terminals):
            row, u = cluster * self.n, self.nearest[cluster]
            if u >= 0 and self.distance[row + v] < self.distance[row + u]:
                self.nearest[cluster] = v
