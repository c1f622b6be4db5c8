"""Minimum cuts by shortest augmenting paths, given up as soon as they exceed a budget.

A budget of k takes at most k + 1 searches of the graph, and never more than O(nm). Compiled;
the C types are in flow.pxd.
"""

from __future__ import annotations

from array import array
from collections.abc import Collection, Set
from typing import NamedTuple

from pqpart.core.adjacency import zeros
from pqpart.core.graph import Graph
from pqpart.core.task import Run

__all__ = ["Cut", "furthest_minimum_cut", "smallest_sink_side"]


class Cut(NamedTuple):
    """One side of a cut, and the weight of the edges that leave it."""

    side: frozenset[int]
    size: int


def furthest_minimum_cut(
    graph: Graph,
    sources: Set[int],
    sinks: Set[int],
    budget: int,
    run: Run,
    deleted: Collection[int] = (),
) -> Cut | None:
    """Lemma 6's S*: the minimum cut that lets the sources reach most. None if beyond the budget.

    `deleted` holds both arcs of each edge that is to count as absent.
    """
    flow = _Flow(graph, sources, sinks, deleted)
    size = flow.saturate(budget, run)
    return None if size > budget else Cut(flow.furthest_source_side(), size)


def smallest_sink_side(
    graph: Graph, sources: Set[int], sinks: Set[int], budget: int, run: Run
) -> Cut | None:
    """The vertices that every minimum cut leaves with the sinks. None if beyond the budget."""
    flow = _Flow(graph, sources, sinks, ())
    size = flow.saturate(budget, run)
    return None if size > budget else Cut(flow.listed(flow.mark_sink_side()), size)


class _Flow:
    """A flow from a set of sources to a set of sinks, held as the room left on each arc."""

    def __init__(
        self, graph: Graph, sources: Set[int], sinks: Set[int], deleted: Collection[int]
    ) -> None:
        self.start, self.head, self.twin = graph.start, graph.head, graph.twin
        self.room = graph.weight[:]  # Both arcs of an edge have none only if it is deleted.
        self.sources, self.sinks = array("q", sources), array("q", sinks)
        self.queue, self.entered_by = zeros(graph.n), zeros(graph.n)
        self.seen, self.with_sinks = zeros(graph.n), zeros(graph.n)
        self.stamp = 0
        self._mark(deleted)

    def _mark(self, deleted: Collection[int]) -> None:
        for arc in deleted:
            self.room[arc] = 0
        for i in range(len(self.sinks)):
            self.with_sinks[self.sinks[i]] = 1

    def saturate(self, budget: int, run: Run) -> int:
        """The size of a maximum flow, or of one beyond the budget."""
        size = 0
        while size <= budget and (sink := self._nearest_sink()) >= 0:
            run.check_time()
            size += self._augment(sink)
        return size

    def _enter_sources(self) -> int:
        self.stamp += 1
        for i in range(len(self.sources)):
            u = self.queue[i] = self.sources[i]
            self.seen[u], self.entered_by[u] = self.stamp, -1
        return len(self.sources)

    def _nearest_sink(self) -> int:
        """The end of a shortest path with room to spare, or −1."""
        i, length = 0, self._enter_sources()
        while i < length:
            u = self.queue[i]
            i += 1
            for arc in range(self.start[u], self.start[u + 1]):
                t = self.head[arc]
                if self.seen[t] != self.stamp and self.room[arc]:
                    self.seen[t], self.entered_by[t] = self.stamp, arc
                    if self.with_sinks[t]:
                        return t
                    self.queue[length] = t
                    length += 1
        return -1

    def _augment(self, sink: int) -> int:
        amount, u = self.room[self.entered_by[sink]], sink
        while (arc := self.entered_by[u]) >= 0:
            amount, u = min(amount, self.room[arc]), self.head[self.twin[arc]]
        u = sink
        while (arc := self.entered_by[u]) >= 0:
            self.room[arc] -= amount
            self.room[self.twin[arc]] += amount
            u = self.head[self.twin[arc]]
        return amount

    def mark_sink_side(self) -> int:
        """Mark and queue all that can still send to a sink, and return how many they are."""
        i, length = 0, len(self.sinks)
        for j in range(length):
            self.queue[j] = self.sinks[j]
        while i < length:
            u = self.queue[i]
            i += 1
            for arc in range(self.start[u], self.start[u + 1]):
                t = self.head[arc]
                if not self.with_sinks[t] and self.room[self.twin[arc]]:
                    self.with_sinks[t] = 1
                    self.queue[length] = t
                    length += 1
        return length

    def furthest_source_side(self) -> frozenset[int]:
        self.mark_sink_side()
        i, length = 0, self._enter_sources()
        while i < length:
            u = self.queue[i]
            i += 1
            for arc in range(self.start[u], self.start[u + 1]):
                t = self.head[arc]
                is_present = self.room[arc] > 0 or self.room[self.twin[arc]] > 0
                if is_present and self.seen[t] != self.stamp and not self.with_sinks[t]:
                    self.seen[t] = self.stamp
                    self.queue[length] = t
                    length += 1
        return self.listed(length)

    def listed(self, length: int) -> frozenset[int]:
        vertices = set()
        for i in range(length):
            vertices.add(self.queue[i])
        return frozenset(vertices)
