"""Bring a caller's partition within the limits, moving few vertices."""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from pqpart.core.recheck import Partition
from pqpart.core.tally import Tally
from pqpart.core.task import Task

__all__ = ["is_valid", "moved", "repaired"]

Clusters = Sequence[Collection[int]]


def is_valid(task: Task, q: int, clusters: Clusters) -> bool:
    """Whether these clusters, which partition the vertices, meet every limit, group and q."""
    if task.cardinality is not None and not task.cardinality.admits(clusters):
        return False
    return all(task.fits(cluster) and task.linked.cut(cluster) <= q for cluster in clusters)


def repaired(start: Clusters, valid: Partition, q: int) -> Partition:
    """Unite each bundle, and split each cluster that then breaks a limit.

    A piece with a cut above q gives way to the clusters of `valid` that it meets, by Lemma 1.
    """
    task = valid.task
    tally = Tally(task.graph, task.caps(), 1, lambda: None)
    pieces = [
        piece
        for cluster in _united(task, start)
        for piece in ([cluster] if task.fits(cluster) else _pieces(task, tally, cluster))
        if task.graph.cut(piece) <= q
    ]
    covered = set[int]().union(*pieces)
    rest = [group for group in valid.groups if not covered.issuperset(group)]
    return Partition.from_cover(task, q, [*(piece for piece in pieces if len(piece) > 1), *rest])


def moved(start: Clusters, clusters: Iterable[Collection[int]]) -> int:
    """The vertices that changed cluster, with clusters matched greedily by what they share."""
    home = {v: i for i, cluster in enumerate(start) for v in cluster}
    shared = Counter((home[v], j) for j, cluster in enumerate(clusters) for v in cluster)
    old, new, stayed = set(), set(), 0
    for (i, j), count in shared.most_common():
        if i not in old and j not in new:
            old.add(i)
            new.add(j)
            stayed += count
    return len(home) - stayed


def _united(task: Task, start: Clusters) -> Iterable[list[int]]:
    """Each bundle goes to the cluster that holds most of it."""
    home = {v: i for i, cluster in enumerate(start) for v in cluster}
    for bundle in task.conditions.bundles:
        home.update(
            dict.fromkeys(bundle, Counter(map(home.__getitem__, bundle)).most_common(1)[0][0])
        )
    clusters = defaultdict(list)
    for v, i in home.items():
        clusters[i].append(v)
    return clusters.values()


def _pieces(task: Task, tally: Tally, cluster: list[int]) -> Iterator[list[int]]:
    """Grow a piece from the heaviest vertex, by the most attached that fits; and so on."""
    graph, left = task.graph, set(cluster)
    for seed in sorted(cluster, key=lambda v: -graph.degree[v]):
        piece: list[int] = []
        link, refused, heap = Counter[int](), set[int](), [(0.0, seed)]
        while heap:
            u = heapq.heappop(heap)[1]
            if u not in left or u in refused:
                continue
            if not _enters(tally, bundle := task.bundle(u)):
                refused.update(bundle)
                continue
            piece += bundle
            left.difference_update(bundle)
            for t, weight in (arc for v in bundle for arc in graph.arcs(v) if arc[0] in left):
                link[t] += weight
                heapq.heappush(heap, (-link[t] / graph.degree[t], t))
        tally.clear(0)
        if piece:
            yield piece


def _enters(tally: Tally, bundle: Sequence[int]) -> bool:
    for place, v in enumerate(bundle):
        if not tally.admits(v, 0):
            for earlier in bundle[:place]:
                tally.leave(earlier)
            return False
        tally.enter(v, 0)
    return True
