"""The local search for the fewest clusters: pack whole ones together, then empty one at a time."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

from pqpart.core.adjacency import zeros
from pqpart.core.cardinality import Cardinality
from pqpart.core.objectives import TOTAL_CUT
from pqpart.core.recheck import Partition
from pqpart.core.tally import Tally
from pqpart.core.task import Task
from pqpart.objectives import kway
from pqpart.objectives.ejection import Ejection
from pqpart.objectives.improvement import Improvement
from pqpart.objectives.incumbent import Incumbent
from pqpart.objectives.multilevel.effort import Effort
from pqpart.objectives.packing import packed

__all__ = ["lower_count", "lower_count_with_cardinality", "lower_cut_of_fewest", "with_at_most"]

# Clusters with small cuts are the easiest to pack within q, so those come first.
SHARE_BEFORE_PACKING = 0.25
TRY_SHARE = 0.25  # Of the effort, for each number of clusters that is tried under a cardinality.
LOWERING_SHARE = 0.1  # Of the effort, for the total cut, which comes second to the number.


def lower_count(incumbent: Incumbent, budget: int) -> None:
    """Ejection suits near-cliques, but knows no q and no bundles. Annealing takes the rest."""
    task, q = incumbent.task, incumbent.q
    ejects = task.caps().most_misses is not None and not task.conditions.together
    ejects = ejects and q >= task.graph.total
    first = 0 if ejects else int(budget * SHARE_BEFORE_PACKING)
    improvement = Improvement(incumbent.best, q)
    try:
        improvement.regions.lower_total_cut(first, 0)
    finally:
        found = improvement.hand_in(incumbent)
    incumbent.take(packed(found, q))
    (_eject if ejects else _empty_clusters)(incumbent, budget - first)


def lower_count_with_cardinality(incumbent: Incumbent, effort: float) -> None:
    """Bisect on the most clusters for which a valid partition is found."""
    task, low = incumbent.task, incumbent.bound
    while low < incumbent.value:
        most = (low + incumbent.value - 1) // 2
        found = kway.first_partition(with_at_most(task, most), incumbent.q, TRY_SHARE * effort)
        if found is None:
            low = most + 1
        else:
            incumbent.offer(found.groups)


def lower_cut_of_fewest(incumbent: Incumbent, effort: float) -> None:
    """Lower the total cut among the partitions with no more clusters than the incumbent's."""
    if not effort or not incumbent.best.largest_cut:
        return
    task = with_at_most(incumbent.task, incumbent.value)
    start = Partition(task, incumbent.q, incumbent.best.groups)
    by_cut = Incumbent(TOTAL_CUT, start, incumbent.q, lambda *_: None, 0)
    try:
        kway.lower_total_cut(by_cut, LOWERING_SHARE * effort)
    finally:
        incumbent.offer(by_cut.best.groups)


def with_at_most(task: Task, most: int) -> Task:
    """The same task with at most so many clusters, which must be no more than it allows."""
    given = task.cardinality or Cardinality(0, most, 0, zeros(task.graph.n))
    return replace(task, cardinality=replace(given, most=most))


def _empty_clusters(incumbent: Incumbent, budget: int) -> None:
    improvement = Improvement(incumbent.best, incumbent.q, with_isolated=True)
    improvement.on_poll = lambda found: incumbent.show(found.clusters)
    try:
        improvement.regions.lower_count(budget, incumbent.bound)
    finally:
        improvement.hand_in(incumbent)


def _eject(incumbent: Incumbent, budget: int) -> None:
    task, run, n = incumbent.task, incumbent.task.run, incumbent.task.graph.n

    def poll() -> None:
        incumbent.show(search.clusters)
        run.check_time()

    label, effort = zeros(n), Effort(run.seed + run.counts["steps"], poll)
    for number, cluster in enumerate(incumbent.best.grouping):
        for v in cluster.members:
            label[v] = number
    search = Ejection(Tally(task.graph, task.caps(), n, run.check_time), label, effort)
    try:
        search.lower_count(budget, incumbent.bound)
    finally:
        run.counts["steps"] += effort.steps
        groups = defaultdict(list)
        for v in range(n):
            groups[label[v]].append(v)
        incumbent.offer(list(groups.values()))
