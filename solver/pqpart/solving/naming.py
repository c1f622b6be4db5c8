"""Between the caller's named clusters and the anchors that the methods see."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from itertools import count

from pqpart.core.anchors import Anchors, names_for
from pqpart.core.grouping import Cluster, Grouping
from pqpart.core.instance import Instance
from pqpart.core.outcome import Outcome

__all__ = ["anchored_start", "in_callers_terms", "moved_between_anchors"]


def in_callers_terms(instance: Instance, outcome: Outcome) -> Outcome:
    """The outcome with the question as it was asked, and with names in place of anchors."""
    if not instance.counts_clusters:
        return outcome
    outcome = outcome.changed(**instance.stated_counts())
    anchors, graph = instance.anchors, instance.graph
    if anchors is None:
        return outcome
    if outcome.blocker is not None:
        # An anchor is a blocker only through its fixed vertices, and then so is each of those.
        v = outcome.graph.index[outcome.blocker]
        v = v if v < graph.n else min(anchors.conditions.bundle_of[v])
        outcome = outcome.changed(blocker=graph.names[v])
    outcome = outcome.changed(**instance.conditions.stated())
    if outcome.grouping is None:
        return outcome.changed(graph=graph, grouping=None)
    named = _named_clusters(anchors, outcome.grouping, graph.n)
    grouping = Grouping(graph, [*named.values()], bytearray(), 0, outcome.grouping.measure_scale)
    return outcome.changed(graph=graph, grouping=grouping, cluster_names=[*named])


def _named_clusters(anchors: Anchors, grouping: Grouping, n: int) -> dict[Hashable, Cluster]:
    """Those that are not empty, in the caller's order. One with no name gets a number."""
    name_of = {v: name for name, v in anchors.vertex_of.items()}
    taken = set(map(str, anchors.vertex_of))
    numbers = (number for number in count() if str(number) not in taken)
    found: dict[Hashable, Cluster] = {}
    for cluster in grouping:
        names = [name_of[v] for v in cluster.members if v in name_of]
        if members := [v for v in cluster.members if v < n]:
            found[names[0] if names else next(numbers)] = cluster._replace(members=members)
    return {name: found[name] for name in anchors.vertex_of if name in found} | found


def anchored_start(
    instance: Instance, start: list[list[int]], labels: Sequence[Hashable]
) -> list[list[int]]:
    """Give each added anchor to a cluster of the start.

    A cluster takes the one that its label names, or else that of most of its fixed vertices. Of the
    rest, the larger clusters take the larger capacities.
    """
    anchors = instance.anchors
    if anchors is None or instance.blocks is None:
        return start
    by_name = {str(name): v for name, v in anchors.vertex_of.items()}
    names = names_for(list(map(str, labels)), list(by_name))
    wishes = [(i, by_name[name]) for i, name in enumerate(names) if name in by_name]
    anchor_of = {v: max(bundle) for bundle in anchors.conditions.bundles for v in bundle}
    pins = Counter(
        (i, anchor_of[v]) for i, each in enumerate(start) for v in each if v in anchor_of
    )
    wishes += [wish for wish, _ in pins.most_common()]
    clusters = [list(cluster) for cluster in start]
    free, served = set(by_name.values()), set[int]()
    for i, anchor in wishes:
        if anchor in free and i not in served:
            clusters[i].append(anchor)
            free.remove(anchor)
            served.add(i)

    def shares(members: Sequence[int]) -> float:
        limits = anchors.conditions.limits
        return sum(measure.of(members) / max(1, bound) for measure, bound in limits)

    waiting = [cluster for i, cluster in enumerate(clusters) if i not in served]
    waiting.sort(key=lambda cluster: (shares(cluster), len(cluster)))
    for anchor in sorted(free, key=lambda v: (shares([v]), v)):
        if waiting:
            waiting.pop().append(anchor)
        else:
            clusters.append([anchor])
    return clusters


def moved_between_anchors(
    start: Sequence[Collection[int]], clusters: Sequence[Collection[int]], n: int
) -> int:
    """How many of the n vertices have another anchor, which is their cluster's last member."""
    before = {max(cluster): set(cluster) for cluster in start}
    return sum(v < n for each in clusters for v in set(each) - before.get(max(each), set()))
