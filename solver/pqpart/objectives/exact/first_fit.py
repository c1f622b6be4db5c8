"""First fit for the fewest clusters, as in bin packing, under any limits but q."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from pqpart.core.adjacency import zeros
from pqpart.core.tally import Tally

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from pqpart.objectives.exact.part import Part


class FirstFit:
    """Puts each bundle into the first cluster that takes it."""

    def __init__(self, part: Part, check_time: Callable[[], None]) -> None:
        graph, caps = part.graph, replace(part.caps, apart=part.decisions.apart)
        self.start, self.head = graph.start, graph.head
        self.next_tied = part.decisions.rings(graph.n)
        self.tally = Tally(graph, caps, graph.n + 1, check_time)
        self.most_misses = graph.n if caps.most_misses is None else caps.most_misses
        self.contacts = zeros(graph.n + 2)  # Of the vertex in hand, with each cluster from 1.

    @property
    def steps(self) -> int:
        return self.tally.steps

    def clusters(self, order: Iterable[int]) -> list[list[int]]:
        tally, count = self.tally, 0
        for v in order:
            if not tally.home[v]:
                tally.check_time()
                for arc in range(self.start[v], self.start[v + 1]):
                    self.contacts[tally.home[self.head[arc]]] += 1
                cluster = 0
                while tally.count[cluster] - self.contacts[cluster + 1] > self.most_misses or (
                    not self._enters(v, cluster)
                ):
                    cluster += 1
                tally.steps += cluster
                count = max(count, cluster + 1)
                for other in range(count + 1):
                    self.contacts[other] = 0
        clusters: list[list[int]] = [[] for _ in range(count)]
        for v in range(tally.n):
            clusters[tally.home[v] - 1].append(v)
        return clusters

    def _enters(self, v: int, cluster: int) -> bool:
        tally, t = self.tally, v
        while not tally.home[t]:
            if tally.count[cluster] and not tally.admits(t, cluster):
                while v != t:
                    tally.leave(v)
                    v = self.next_tied[v]
                return False
            tally.enter(t, cluster)
            t = self.next_tied[t]
        return True
