"""The passes over sets of vertices, each linear in their volume. Compiled; see scoring.pxd."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Iterable, Sequence
from typing import Protocol

from pqpart.core.adjacency import scratch, zeros

__all__ = ["component_of", "cut_of", "score_groups", "strike_off"]


class Arrays(Protocol):
    """What these need of a `Graph`."""

    n: int
    start: array[int]
    head: array[int]
    weight: array[int]


def score_groups(
    graph: Arrays, groups: Sequence[Collection[int]]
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


def cut_of(graph: Arrays, vertices: Collection[int]) -> int:
    """The cut of one set."""
    start, head, weight = graph.start, graph.head, graph.weight
    inside, cut = bytearray(graph.n), 0
    for u in vertices:
        inside[u] = 1
    for u in vertices:
        for arc in range(start[u], start[u + 1]):
            if not inside[head[arc]]:
                cut += weight[arc]
    return cut


def component_of(graph: Arrays, v: int, seen: bytearray) -> list[int]:
    """The vertices that v can reach, in breadth-first order. It marks them as seen."""
    start, head = graph.start, graph.head
    reached = [v]
    seen[v] = 1
    for u in reached:
        for arc in range(start[u], start[u + 1]):
            if not seen[head[arc]]:
                seen[head[arc]] = 1
                reached.append(head[arc])
    return reached


def strike_off(groups: Iterable[Collection[int]], marks: bytearray) -> bool:
    """Clear each member's mark; return whether each was a vertex whose mark was still set."""
    for group in groups:
        for u in group:
            if not 0 <= u < len(marks) or not marks[u]:
                return False
            marks[u] = 0
    return True
