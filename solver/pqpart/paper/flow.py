"""Minimum cuts by shortest augmenting paths, given up as soon as they exceed a budget.

A budget of k takes at most k + 1 searches of the graph, and never more than O(nm).
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Set
from typing import NamedTuple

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
    cut = smallest_sink_side(graph, sources, sinks, budget, run, deleted)
    if cut is None:
        return None
    start, head = graph.start, graph.head
    reached, side = list(sources), set(sources)
    for u in reached:
        for arc in range(start[u], start[u + 1]):
            t = head[arc]
            if t not in side and t not in cut.side and arc not in deleted:
                side.add(t)
                reached.append(t)
    return Cut(frozenset(side), cut.size)


def smallest_sink_side(
    graph: Graph,
    sources: Set[int],
    sinks: Set[int],
    budget: int,
    run: Run,
    deleted: Collection[int] = (),
) -> Cut | None:
    """The vertices that every minimum cut leaves with the sinks. None if beyond the budget."""
    start, head, weight, twin = graph.start, graph.head, graph.weight, graph.twin
    used = {arc: weight[arc] for arc in deleted}
    size = 0
    while size <= budget and (path := _augmenting_path(graph, sources, sinks, used)):
        run.check_time()
        amount = min(weight[arc] - used.get(arc, 0) for arc in path)
        for arc in path:
            used[arc] = used.get(arc, 0) + amount
            used[twin[arc]] = used.get(twin[arc], 0) - amount
        size += amount
    if size > budget:
        return None
    reached, side = list(sinks), set(sinks)
    for u in reached:
        for arc in range(start[u], start[u + 1]):
            if head[arc] not in side and used.get(twin[arc], 0) < weight[arc]:
                side.add(head[arc])
                reached.append(head[arc])
    return Cut(frozenset(side), size)


def _augmenting_path(
    graph: Graph, sources: Iterable[int], sinks: Set[int], used: dict[int, int]
) -> list[int]:
    """The arcs of a shortest path with capacity to spare; none if there is no such path."""
    start, head, weight, twin = graph.start, graph.head, graph.weight, graph.twin
    entered_by = dict.fromkeys(sources, -1)
    reached = list(entered_by)
    for u in reached:
        for arc in range(start[u], start[u + 1]):
            t = head[arc]
            if t not in entered_by and used.get(arc, 0) < weight[arc]:
                entered_by[t] = arc
                reached.append(t)
                if t in sinks:
                    path = []
                    while entered_by[t] >= 0:
                        path.append(entered_by[t])
                        t = head[twin[path[-1]]]
                    return path
    return []
