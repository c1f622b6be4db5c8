"""The partition in hand, from which regions are cut out and into which they are put back."""

from __future__ import annotations

from collections.abc import MutableSequence
from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.objectives.multilevel.level import Level

if TYPE_CHECKING:
    from array import array

    from pqpart.core.graph import Graph


class Clustering:
    """Each cluster is named after one of its vertices, and is a linked list from that one."""

    def __init__(self, graph: Graph, sizes: array[int], leader: MutableSequence[int]) -> None:
        """`leader` names each vertex's cluster, is −1 for one to leave out, and is kept current."""
        n = self.n = graph.n
        self.start = graph.start
        self.head = graph.head
        self.weight = graph.weight
        self.degree = graph.degree
        self.size = sizes
        self.leader = leader
        self.next_member = scratch(n)
        self.load = scratch(n)
        self.cut = scratch(n)
        self.roster = scratch(n)  # The clusters, in no order.
        self.place = scratch(n)  # Each one's position there.
        self.clusters = 0
        self.cuts = 0  # Their sum.
        self.region = Level()
        self.origin = scratch(n)  # For each vertex of the region, its number in the graph.
        self.local = scratch(n)  # The inverse, from 1; 0 outside the region.
        self.named = scratch(n)  # In `put_back`: the leader of each label, from 1.
        self._take_stock()

    def _take_stock(self) -> None:
        for v in range(self.n):
            if self.leader[v] == v:
                self._open(v)
        for v in range(self.n - 1, -1, -1):
            if self.leader[v] >= 0:
                self._enrol(v)

    def cut_out(self, chosen: MutableSequence[int], count: int) -> None:
        """Make the first `count` of these clusters the region, labelled in that order."""
        region = self.region
        for u in range(region.n):
            self.local[self.origin[u]] = 0
        n = arcs = 0
        for i in range(count):
            v = chosen[i]
            while v >= 0:
                self.origin[n] = v
                n += 1
                self.local[v] = n
                arcs += self.start[v + 1] - self.start[v]
                v = self.next_member[v]
        region.reserve(n, arcs)
        region.n, arcs, label = n, 0, -1
        for u in range(n):
            v = self.origin[u]
            label += self.leader[v] == v
            region.label[u] = region.rival[u] = label
            region.first[u] = region.last[u] = u
            region.size[u], region.degree[u], region.start[u] = self.size[v], self.degree[v], arcs
            for arc in range(self.start[v], self.start[v + 1]):
                if self.local[self.head[arc]]:
                    region.head[arcs] = self.local[self.head[arc]] - 1
                    region.weight[arcs] = self.weight[arc]
                    arcs += 1
        region.start[n] = arcs

    def put_back(self) -> None:
        """Replace the region's clusters by those of its labels."""
        region = self.region
        for u in range(region.n):
            if self.leader[self.origin[u]] == self.origin[u]:
                self._close(self.origin[u])
        for u in range(region.n):
            if self.named[region.label[u]] == 0:
                self.named[region.label[u]] = self.origin[u] + 1
                self._open(self.origin[u])
            self.leader[self.origin[u]] = self.named[region.label[u]] - 1
        for u in range(region.n - 1, -1, -1):
            self.named[region.label[u]] = 0
            self._enrol(self.origin[u])

    def _open(self, leader: int) -> None:
        self.next_member[leader] = -1
        self.load[leader] = self.cut[leader] = 0
        self.roster[self.clusters] = leader
        self.place[leader] = self.clusters
        self.clusters += 1

    def _close(self, leader: int) -> None:
        self.cuts -= self.cut[leader]
        self.clusters -= 1
        last = self.roster[self.clusters]
        self.roster[self.place[leader]] = last
        self.place[last] = self.place[leader]

    def _enrol(self, v: int) -> None:
        leader = self.leader[v]
        if v != leader:
            self.next_member[v] = self.next_member[leader]
            self.next_member[leader] = v
        self.load[leader] += self.size[v]
        for arc in range(self.start[v], self.start[v + 1]):
            if self.leader[self.head[arc]] != leader:
                self.cut[leader] += self.weight[arc]
                self.cuts += self.weight[arc]
