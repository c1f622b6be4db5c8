"""Lemma 1 of Lokshtanov and Marx: clusters that cover the vertices yield a partition.

The cut is posimodular: d(X) + d(Y) ≥ d(X∖Y) + d(Y∖X). So of two overlapping clusters, one can give
up the overlap without raising its cut, and its measure cannot rise, as μ is monotone.

The paper repeats this until no overlap is left. One pass suffices, since clusters only shrink.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence

from pqpart.core.graph import Graph
from pqpart.core.scoring import strike_off

__all__ = ["uncross"]


def uncross(graph: Graph, clusters: Sequence[Collection[int]]) -> list[list[int]]:
    """Partition the union of `clusters`, in time linear in the sum of their volumes.

    Each part lies inside one of the given clusters, and has no larger a cut than that one.
    """
    if strike_off(clusters, bytearray(b"\1") * graph.n):  # Nothing overlaps.
        return [sorted(cluster) for cluster in clusters if cluster]
    owner: dict[int, int] = {}
    for label, cluster in enumerate(clusters):
        kept = set(cluster)
        overlaps: defaultdict[int, set[int]] = defaultdict(set)
        for u in cluster:
            if u in owner:
                overlaps[owner[u]].add(u)
        for overlap in overlaps.values():
            if _rise_on_leaving(graph, kept, overlap) <= 0:
                kept -= overlap
        owner.update(dict.fromkeys(kept, label))
    parts: defaultdict[int, list[int]] = defaultdict(list)
    for u in sorted(owner):
        parts[owner[u]].append(u)
    return list(parts.values())


def _rise_on_leaving(graph: Graph, cluster: set[int], part: set[int]) -> int:
    """d(cluster ∖ part) − d(cluster), read from the edges of `part` alone."""
    return sum(
        weight if t in cluster else -weight
        for u in part
        for t, weight in graph.arcs(u)
        if t not in part
    )
