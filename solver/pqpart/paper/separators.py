"""Theorem 5 and Lemma 6 of Lokshtanov and Marx: the important s–t separators of size at most k.

Every important separator leaves the side K* of the furthest minimum cut with s. Take an edge that
leaves K*. Either the separator holds it: delete it, and k falls. Or it does not: its far end joins
the source, and the minimum cut λ rises. Both lower 2k − λ, so there are at most 4^k leaves, and the
time is O(4^k·k·(n + m)).

Departures. The branching also reaches separators that are not important, so each leaf is tested.
The source is kept as a set, since a contraction that merged parallel edges would change the cuts.
Parallel edges are deleted together: a minimal separator holds all of them or none.
"""

from __future__ import annotations

from collections.abc import Iterator

from pqpart.core.graph import Graph
from pqpart.core.task import Run
from pqpart.paper.flow import Cut, furthest_minimum_cut
from pqpart.paper.room import check_room

__all__ = ["important_cuts"]


def important_cuts(graph: Graph, source: frozenset[int], t: int, k: int, run: Run) -> Iterator[Cut]:
    """Each important separator of a connected source from t, once, given by the source's side."""
    branches: list[tuple[frozenset[int], frozenset[int], int]] = [(source, frozenset(), 0)]
    while branches:
        run.check_time()
        side, deleted, spent = branches.pop()
        furthest = furthest_minimum_cut(graph, side, {t}, k - spent, run, deleted)
        if furthest is None:
            continue
        side = furthest.side
        if furthest.size == 0:
            if _is_important(graph, Cut(side, spent), t, run):
                yield Cut(side, spent)
            continue
        arc = next(
            arc
            for u in side
            for arc in range(graph.start[u], graph.start[u + 1])
            if graph.head[arc] not in side and arc not in deleted
        )
        if graph.head[arc] != t:
            branches.append((side | {graph.head[arc]}, deleted, spent))
        branches.append((side, deleted | {arc, graph.twin[arc]}, spent + graph.weight[arc]))
        check_room(run, members=len(branches) * (len(side) + len(deleted)))


def _is_important(graph: Graph, cut: Cut, t: int, run: Run) -> bool:
    """Whether the deleted edges are the side's boundary, and no larger side has as small a one."""
    return furthest_minimum_cut(graph, cut.side, {t}, cut.size, run) == cut
