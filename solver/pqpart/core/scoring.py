"""Each group's cut and missing edges, in time linear in its volume. Compiled; see scoring.pxd."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch, zeros

if TYPE_CHECKING:
    from pqpart.core.graph import Graph

__all__ = ["score_groups"]


def score_groups(
    graph: Graph, groups: Sequence[Collection[int]]
) -> tuple[array[int], array[int], array[int]]:
    """The cuts, the nonedges and the nondegs of disjoint groups of the graph's vertices."""
    start, head, weight = graph.start, graph.head, graph.weight
    scores = (zeros(len(groups)), zeros(len(groups)), zeros(len(groups)))
    cuts, nonedges, nondegs = scores
    home = scratch(graph.n)  # From 1.
    for i in range(len(groups)):
        others = len(groups[i]) - 1
        for u in groups[i]:
            home[u] = i + 1
        for u in groups[i]:
            strangers = others
            for arc in range(start[u], start[u + 1]):
                if home[head[arc]] == i + 1:
                    strangers -= 1
                else:
                    cuts[i] += weight[arc]
            nonedges[i] += strangers
            nondegs[i] = max(nondegs[i], strangers)
        nonedges[i] >>= 1
    return scores
