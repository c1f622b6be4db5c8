"""Round the relaxation to a partition, by growing the clusters along their shortest edges."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.core.heap import Heap
from pqpart.objectives.assignment.node import Obstacle

if TYPE_CHECKING:
    from pqpart.objectives.assignment.node import Node
    from pqpart.objectives.tree_packing.lengths import Lengths

NO_OBSTACLE = int(Obstacle.NONE)
KEY_UNIT = 1 << 20  # The heap takes integers.


class Completion:
    """As in Prim's algorithm, the next vertex is that with the shortest edge to an assigned one."""

    def __init__(self, node: Node, lengths: Lengths) -> None:
        self.node, self.lengths = node, lengths
        self.heap = Heap(self.node.n)
        self.wish = scratch(self.node.n)  # The cluster at the other end of that edge.
        self.trail = scratch(self.node.n)

    def attempt(self) -> list[list[int]] | None:
        """A valid partition whose total cut is allowed, or None. It leaves the node as it was."""
        node, heap, count = self.node, self.heap, 0
        for v in range(node.n):
            if not node.home[v]:
                heap.lift(v, -2 * KEY_UNIT)
        for v in range(node.n):
            if node.home[v]:
                self._attract(v)
        while heap.length:
            v = heap.pop()
            cluster = self._cluster_for(v, -2 * heap.key[v] < KEY_UNIT)
            if cluster < 0:
                break
            node.assign(v, cluster)
            self.trail[count] = v
            count += 1
            self._attract(v)
        clusters = None if node.free else node.clusters()
        heap.clear()
        for i in range(count - 1, -1, -1):
            node.unassign(self.trail[i])
        return clusters

    def _attract(self, v: int) -> None:
        node, lengths = self.node, self.lengths
        for arc in range(node.start[v], node.start[v + 1]):
            t = node.head[arc]
            key = int(-KEY_UNIT * lengths.centre[lengths.edge_of[arc]])
            if not node.home[t] and key > self.heap.key[t]:
                self.wish[t] = node.home[v] - 1
                self.heap.lift(t, key)
        node.effort.steps += 60 + 6 * (node.start[v + 1] - node.start[v])

    def _cluster_for(self, v: int, is_near: bool) -> int:
        """That of a short edge; or else a new one; or the one that it is tied to most; or −1."""
        node = self.node
        node.weigh(v)
        if is_near and node.obstacle(v, self.wish[v]) == NO_OBSTACLE:
            return self.wish[v]
        if not is_near and node.used < node.most and node.obstacle(v, node.used) == NO_OBSTACLE:
            return node.used
        best = -1
        for cluster in range(node.children()):
            is_better = best < 0 or node.ties[cluster] > node.ties[best]
            if is_better and node.obstacle(v, cluster) == NO_OBSTACLE:
                best = cluster
        return best
