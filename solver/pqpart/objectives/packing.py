"""A first packing for the fewest clusters: whole clusters go together.

A union's cut is at most the sum of its parts' cuts, so that sum is what must stay within q.
"""

from __future__ import annotations

from bisect import bisect_right

from pqpart.core.grouping import Cluster
from pqpart.core.measures import Resource
from pqpart.core.recheck import Partition
from pqpart.core.tally import Tally

__all__ = ["packed"]


def packed(partition: Partition, q: int) -> Partition:
    """Fill the largest cluster up with the largest others that fit, and so on."""
    task = partition.task
    is_size = isinstance(task.measure, Resource)
    needs_tally = not is_size or bool(task.conditions)
    tally = Tally(task.graph, task.caps(), 1, task.run.check_time)

    def bulk(cluster: Cluster) -> float:
        return cluster.measure if is_size else len(cluster.members)

    waiting = sorted(partition.grouping, key=bulk)
    groups = []
    while waiting:
        task.run.check_time()
        first, size, cut = waiting.pop()
        members = list(first)
        tally.clear(0)
        for v in members if needs_tally else ():
            tally.enter(v, 0)
        while waiting:
            # The other measures do not add up, so there only the smallest are tried.
            most = task.p - size if is_size else bulk(waiting[0])
            at = bisect_right(waiting, most, key=bulk) - 1
            if at < 0 or cut + waiting[at].cut > q:
                break
            if needs_tally and not tally.enters(list(waiting[at].members), 0):
                break
            more = waiting.pop(at)
            members += more.members
            size, cut = size + more.measure, cut + more.cut
        groups.append(members)
    return Partition(task, q, groups)
