"""The cheapest cluster known around each vertex. By Lemma 1 the dearest of them bounds q."""

from __future__ import annotations

import heapq
from collections.abc import Collection, Sequence

from pqpart.core.finder import Found
from pqpart.core.graph import Graph

__all__ = ["Cover"]


class Cover:
    """Each wanted vertex starts alone, at the cost of its degree, and costs only fall.

    Work is proportional to the clusters added, not to the graph.
    """

    def __init__(self, graph: Graph, wanted: Sequence[int]) -> None:
        """`wanted` lists the vertices to cover, by falling degree."""
        self._degree = graph.degree
        self._wanted = wanted
        self._unseen = 0
        self._best: dict[int, Found] = {}
        self._queue: list[tuple[int, int, int]] = []  # (−cost, rank, vertex); costs may be stale

    def cost(self, v: int) -> int:
        """The cut of the cheapest cluster known around v."""
        return self._best[v].cut if v in self._best else self._degree[v]

    def add(self, found: Found) -> None:
        """Let every member use this cluster, unless it has a cheaper one."""
        for u in found.members:
            if found.cut < self.cost(u):
                self._best[u] = found

    def dearest(self) -> tuple[int, int]:
        """A wanted vertex of the highest cost, and that cost; (−1, 0) if none is wanted."""
        queue, wanted = self._queue, self._wanted
        while True:
            stored, rank, v = queue[0] if queue else (1, -1, -1)
            if self._unseen < len(wanted) and self._degree[wanted[self._unseen]] > -stored:
                v = wanted[self._unseen]
                heapq.heappush(queue, (-self.cost(v), self._unseen, v))
                self._unseen += 1
            elif not queue:
                return -1, 0
            elif self.cost(v) < -stored:
                heapq.heapreplace(queue, (-self.cost(v), rank, v))
            else:
                return v, -stored

    def clusters(self, q: int) -> list[Collection[int]]:
        """The cheapest known clusters within q, of the wanted vertices that cannot stand alone."""
        needed: dict[int, Collection[int]] = {}
        for v in self._wanted:
            if self._degree[v] <= q:
                break
            if self.cost(v) <= q:
                needed[id(self._best[v])] = self._best[v].members
        return list(needed.values())
