"""Choose the vertex to branch on, and the order of its children."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import real_scratch

if TYPE_CHECKING:
    from array import array

    from pqpart.objectives.assignment.relaxation import Relaxation

HOPS = 4  # A vertex's mass counts the free vertices within so many edges,
DECAY, STIFFNESS = 0.27, 1.2  # each edge passing on DECAY · (1 − STIFFNESS · length) of it.
LEAST_DISTANCE = 0.015
NEW_CLUSTER = 0.9  # It is tried after the clusters that are nearer than this.


class Branching:
    """The bound gains most from a vertex that takes much with it, and is far from every cluster."""

    def __init__(self, relaxation: Relaxation, degree: array[int]) -> None:
        self.relaxation, self.degree = relaxation, degree
        self.node, self.steiner = self.relaxation.node, self.relaxation.steiner
        n = self.node.n
        self.share = real_scratch(n)  # Of a cluster's room, summed over the limits.
        self.mass, self.next_mass = real_scratch(n), real_scratch(n)
        self._set_shares()

    def _set_shares(self) -> None:
        tree = self.relaxation.packing.tree
        for v in range(tree.n):
            self.share[v] = 0.001 / tree.n
            for j in range(tree.sums):
                self.share[v] += tree.own_size[j * tree.n + v] / (1.0 + tree.limit[j])

    def by_relaxation(self) -> int:
        """The best free vertex under the present lengths."""
        node, best, best_score = self.node, -1, -1.0
        self._gather_mass()
        for v in range(node.n):
            if not node.home[v]:
                distance = 1.0
                for cluster in range(self.steiner.terminals):
                    distance = min(distance, self.steiner.distance[cluster * node.n + v])
                score = (distance + LEAST_DISTANCE) * self.mass[v] * self.mass[v]
                score *= score * (self.degree[v] + 0.01)
                if score > best_score:
                    best, best_score = v, score
        return best

    def _gather_mass(self) -> None:
        node, lengths = self.node, self.relaxation.packing.lengths
        for v in range(node.n):
            self.mass[v] = self.share[v]
        for _ in range(HOPS):
            for v in range(node.n):
                total = self.share[v]
                for arc in range(node.start[v], node.start[v + 1]):
                    if not node.home[node.head[arc]]:
                        grip = max(0.0, 1.0 - STIFFNESS * lengths.centre[lengths.edge_of[arc]])
                        total += DECAY * grip * self.mass[node.head[arc]]
                self.next_mass[v] = total
            self.mass, self.next_mass = self.next_mass, self.mass
        self.relaxation.packing.effort.steps += 6 * HOPS * lengths.m

    def most_constrained(self) -> int:
        """Where no bound is of use: the vertex with the fewest clusters to join, as in Brélaz's
        DSATUR. Of those the largest, and then the one with the fewest edges.
        """
        node, best, fewest = self.node, -1, 0
        for v in range(node.n):
            if not node.home[v]:
                options = node.options(v, node.n)
                if best < 0 or options < fewest or (options == fewest and self._is_harder(v, best)):
                    best, fewest = v, options
        return best

    def _is_harder(self, v: int, u: int) -> bool:
        if self.share[v] != self.share[u]:
            return self.share[v] > self.share[u]
        return self.degree[v] < self.degree[u]

    def distance(self, v: int, cluster: int) -> float:
        if cluster < self.steiner.terminals:
            return self.steiner.distance[cluster * self.node.n + v]
        return NEW_CLUSTER
