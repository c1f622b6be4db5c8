"""Grow a tree by Dijkstra's algorithm, and choose the prefix that is cheapest for its excess."""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch, zeros
from pqpart.core.heap import Heap

if TYPE_CHECKING:
    from collections.abc import Sequence

    from pqpart.core.graph import Graph
    from pqpart.core.measures.base import Sum
    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.tree_packing.lengths import Lengths

LARGEST = 4  # A tree's size, as a multiple of the limit.
# Most edges have no length. Each gets about DETOUR more, and less if it has capacity to spare, so
# that trees prefer few edges and idle ones. Chance makes them differ.
DETOUR, IDLE_DISCOUNT = 0.018, 10.0
KEY_UNIT = 2.0**50  # The heap takes integers.


class ShortestPathTree:
    """Shortest paths from a root, in the graph where each cluster is contracted to one *piece*.

    Every other vertex is a piece too, and a piece goes by its first vertex. Piece `order[i]` hangs
    by `edge[i]` from `order[parent[i]]`, and `below[i]` is the size of its subtree.
    """

    def __init__(self, graph: Graph, sums: Sequence[Sum], lengths: Lengths, effort: Effort) -> None:
        n = self.n = graph.n
        self.start, self.head = graph.start, graph.head
        self.lengths, self.effort = lengths, effort
        self.sums = len(sums)
        self.limit = array("q", [each.bound for each in sums] + [0])
        self.own_size = sum([each.weights for each in sums], zeros(0))  # Sum j starts at j · n.
        self.size = array("q", self.own_size)  # The same for pieces.
        self.home, self.piece = zeros(n), array("q", range(n))
        self.next_member = array("q", [-1]) * n
        self.leader = scratch(n + 1)  # The piece of each cluster, from 1.
        self.heap = Heap(n)
        self.order, self.edge, self.parent = scratch(n), scratch(n), scratch(n)
        self.below = scratch(n)
        self.reached_by = scratch(n)  # For a piece in the heap: its edge,
        self.reached_from = scratch(n)  # and the place of that edge's other end.
        self.is_inside = bytearray(n)
        self.reached = self.count = self.excess = 0
        self.ratio = 0.0  # Below 1, the last tree was too short; above 1, far too long.

    def contract(self, home: Sequence[int], clusters: int) -> None:
        """`home` has each vertex's cluster, from 1, or else 0."""
        n = self.n
        for cluster in range(1, clusters + 1):
            self.leader[cluster] = -1
        for v in range(n):
            self.home[v], self.piece[v], self.next_member[v] = home[v], v, -1
            for j in range(self.sums):
                self.size[j * n + v] = self.own_size[j * n + v]
            if home[v] and self.leader[home[v]] < 0:
                self.leader[home[v]] = v
            elif home[v]:
                first = self.piece[v] = self.leader[home[v]]
                self.next_member[v], self.next_member[first] = self.next_member[first], v
                for j in range(self.sums):
                    self.size[j * n + first] += self.own_size[j * n + v]

    def spread(self, root: int, j: int) -> None:
        """Reach the pieces that are nearer than 1. From a cluster, the tree enters no other.

        If j is a sum, stop at the first piece that would raise the cost for each unit of excess.
        """
        heap, count, cost = self.heap, 0, 0.0
        excess = -self.limit[j] if j >= 0 else 0
        salt, steps = self.effort.below(1 << 30), 0
        heap.lift(root, 0)
        while heap.length:
            u = heap.pop()
            distance = -heap.key[u] / KEY_UNIT
            if excess > 0 and (distance * excess >= cost or excess > (LARGEST - 1) * self.limit[j]):
                break
            self.order[count], self.is_inside[u] = u, 1
            self.edge[count], self.parent[count] = self.reached_by[u], self.reached_from[u]
            if j >= 0:
                excess += self.size[j * self.n + u]
                cost += distance * self.size[j * self.n + u]
            steps += self._relax(count, self.home[root] != 0, salt)
            count += 1
        heap.clear()
        for i in range(count):
            self.is_inside[self.order[i]] = 0
        self.reached = count
        self.effort.steps += steps

    def _relax(self, place: int, avoids_clusters: bool, salt: int) -> int:
        """Offer the heap the neighbours of the piece at this place. Return the steps taken."""
        heap, lengths, u, steps = self.heap, self.lengths, self.order[place], 40
        base = heap.key[u]
        while u >= 0:
            for arc in range(self.start[u], self.start[u + 1]):
                t = self.piece[self.head[arc]]
                if self.is_inside[t] or (avoids_clusters and self.home[t]):
                    continue
                e = lengths.edge_of[arc]
                detour = DETOUR * (1.0 + ((e ^ salt) * 40503 >> 8 & 15) / 16.0)
                length = lengths.unclipped[e]
                idleness = (abs(length) - length) / 2.0
                length += idleness + detour / (1.0 + IDLE_DISCOUNT * idleness)
                whole = int(min(1.0, length) * KEY_UNIT)
                key = base - 1 - whole
                if key > -KEY_UNIT and (heap.slot[t] == 0 or key > heap.key[t]):
                    self.reached_by[t], self.reached_from[t] = e, place
                    heap.lift(t, key)
                    steps += 12
            steps += 4 * (self.start[u + 1] - self.start[u])
            u = self.next_member[u]
        return steps

    def distance(self, place: int) -> float:
        return -self.heap.key[self.order[place]] / KEY_UNIT

    def choose_prefix(self, j: int) -> bool:
        """Set `count`, `excess` and `below`. Return whether that tree costs less than its excess.

        The candidates are the best prefix by distances, and those with half the excess, and so on.
        """
        sizes, count, excess, cost = j * self.n, 0, -self.limit[j], 0.0
        while count < self.reached and (excess <= 0 or self.distance(count) * excess < cost):
            excess += self.size[sizes + self.order[count]]
            cost += self.distance(count) * self.size[sizes + self.order[count]]
            count += 1
        self.ratio = cost / excess if excess > 0 else 1.0 - excess / (1.0 + self.limit[j])
        best_count, best_excess, best_ratio = 0, 0, 1.0
        while excess > 0:
            ratio = self._cost(sizes, count, excess) / excess
            if ratio < best_ratio:
                best_count, best_excess, best_ratio = count, excess, ratio
            half = excess >> 1
            while excess > half and count > 0:
                count -= 1
                excess -= self.size[sizes + self.order[count]]
        self.count, self.excess = best_count, best_excess
        self._cost(sizes, best_count, best_excess)
        return best_count > 1

    def _cost(self, sizes: int, count: int, excess: int) -> float:
        """Of the first pieces alone. It sets `below` for them."""
        cost = 0.0
        for i in range(count):
            self.below[i] = self.size[sizes + self.order[i]]
        for i in range(count - 1, 0, -1):
            self.below[self.parent[i]] += self.below[i]
            length = self.lengths.unclipped[self.edge[i]]
            cost += min(self.below[i], excess) * (abs(length) - abs(length - 1.0) + 1.0)
        self.effort.steps += 4 * count
        return cost / 2.0  # As in `Rows._correct`, each term is twice a clipped length.
