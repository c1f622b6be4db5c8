"""Bring a caller's partition within the limits, moving few vertices."""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from pqpart.core.recheck import Partition
from pqpart.core.tally import Tally
from pqpart.core.task import Task

__all__ = ["is_valid", "moved", "repaired", "split_to_fit"]

Clusters = Sequence[Collection[int]]


def is_valid(task: Task, q: int, clusters: Clusters) -> bool:
    """Whether these clusters, which partition the vertices, meet every limit, group and q."""
    if task.cardinality is not None and not task.cardinality.admits(clusters):
        return False
    return all(task.fits(cluster) and task.linked.cut(cluster) <= q for cluster in clusters)


def split_to_fit(task: Task, start: Clusters) -> Iterator[list[int]]:
    """Unite each bundle, and split each cluster that then breaks a limit. May raise OutOfTime.

    The clusters that need no splitting come first, whatever the time.
    """
    unfit = []
    for cluster in _united(task, start):
        if task.fits(cluster):
            yield cluster
        else:
            unfit.append(cluster)
    tally = Tally(task.graph, task.caps(), 1, task.run.check_time)
    for cluster in unfit:
        yield from _pieces(task, tally, cluster)


def repaired(pieces: Clusters, valid: Partition, q: int) -> Partition:
    """A partition from as many pieces of `split_to_fit` as there was time for.

    The other vertices, and a piece with a cut above q, take their clusters in `valid`, by Lemma 1.
    """
    task = valid.task
    pieces = [piece for piece in pieces if task.graph.cut(piece) <= q]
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
    """Grow a piece from the heaviest vertex, by the most attached that fits; and so on.

    Large bundles start their pieces first, so that no small piece spends time in refusing one.
    """
    graph, left = task.graph, set(cluster)
    for seed in sorted(cluster, key=lambda v: (-len(task.bundle(v)), -graph.degree[v])):
        piece: list[int] = []
        link: defaultdict[int, int] = defaultdict(int)
        refused: set[int] = set()
        heap = [(0.0, seed)]
        while heap:
            u = heapq.heappop(heap)[1]
            if u not in left or u in refused:
                continue
            task.run.check_time()
            if not tally.enters(bundle := task.bundle(u), 0):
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
