"""The local search for a task with a number of clusters or a least size, in counted steps."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from math import sqrt
from random import Random

from pqpart.core.recheck import Partition
from pqpart.core.task import Task
from pqpart.objectives.incumbent import Incumbent
from pqpart.objectives.kway_search import KwaySearch

__all__ = ["first_partition", "kway_steps", "lower_largest_cut", "lower_total_cut"]

STEPS = 280  # For each vertex and arc.
# The first so many of those get more, times the root of the number of clusters, up to MANY.
SMALL, SMALL_STEPS, TINY, TINY_STEPS, MANY = 100_000, 160, 3000, 4000, 32
# Unequal weights and groups apart make it bin packing. Then each pair of the first vertices counts.
FEW_TO_PACK, PACKING_STEPS = 100, 10_000

FIRST_PACE = 0.2  # The first try for a partition takes this share of a cycle's usual steps,
SPARE_CLUSTERS = 1.04  # and has so many times the clusters that the sums need.

FIRST_STRIDE = 0.1  # The first try at a lower largest cut takes this share off it,
STRIDE_SHARE = 0.05  # and each try has this share of the steps.


def kway_steps(task: Task, effort: float) -> int:
    """The steps that each search of this module may take."""
    assert task.cardinality is not None
    n, caps = task.graph.n, task.caps()
    extent = n + 2 * task.graph.m
    extra = SMALL_STEPS * min(extent, SMALL) + TINY_STEPS * min(extent, TINY)
    steps = STEPS * extent + sqrt(min(task.cardinality.most, MANY)) * extra
    if caps.apart or any(each.lightest != each.heaviest for each in caps.sums):
        steps += PACKING_STEPS * min(n, FEW_TO_PACK) ** 2
    return int(min(effort * steps, 2**62))


def first_partition(
    task: Task, q: int, effort: float, start: Sequence[Collection[int]] | None = None
) -> Partition | None:
    """A valid partition as soon as one is found, or None when the steps are spent.

    `start` has clusters that may be invalid in any way, and is repaired with few moves if it can
    be. An effort of 0 counts as 1, as there is no answer without a first partition.
    """
    assert task.cardinality is not None
    if task.graph.n == 0:
        return None if task.cardinality.fewest else Partition(task, q, [])
    if task.misfit(range(task.graph.n)) is not None or task.cardinality.most < 1:
        return None
    search, budget = KwaySearch(task, q), kway_steps(task, effort or 1)
    if max(task.cardinality.fewest, len(search.pins)) > search.most:
        return None
    try:
        is_found = any(_tries(search, start, budget)) and search.regions.meet_q(budget)
    finally:
        search.count_steps()
    return search.partition(q) if is_found else None


def _tries(
    search: KwaySearch, start: Sequence[Collection[int]] | None, budget: int
) -> Iterator[bool]:
    """Whether each try for a partition that is valid but for q succeeds, while the steps last."""
    task, regions, effort, most = search.task, search.regions, search.effort, search.most
    if start is not None:
        labels = search.labels_from(start)
        for is_sparing in True, True, False, False:
            yield regions.start_from(labels, is_sparing)
            if 2 * effort.steps > budget:
                break
    everyone, caps = range(task.graph.n), task.caps()
    needed = max(measure.fewest_clusters(everyone, bound) for measure, bound in task.limits)
    needed = min(max(needed, search.cardinality.fewest, 1), most)
    used = min(int(SPARE_CLUSTERS * needed), (needed + most + 1) // 2)
    yield regions.start_afresh(used, FIRST_PACE)
    if caps.most_misses is not None or caps.tests:
        yield regions.start_from(search.labels_from(search.ejected(budget // 2)), True)
    rng, most_patience = Random(effort.steps), budget / 4 / (task.graph.n + 2 * task.graph.m)
    while effort.steps < budget:
        search.cycle.patience = min(2 * search.cycle.patience, most_patience)
        yield regions.start_afresh(rng.choice([rng.randint(needed, most), most]), 1.0)


def lower_total_cut(incumbent: Incumbent, effort: float) -> None:
    """Stop when the steps are used up, or the partition meets the incumbent's bound."""
    if incumbent.is_settled or not effort:
        return
    search = KwaySearch(incumbent.task, incumbent.q, incumbent.best, incumbent.show)
    try:
        search.regions.lower_total_cut(kway_steps(incumbent.task, effort), 2 * incumbent.bound)
    finally:
        search.count_steps()
        incumbent.take(search.partition(incumbent.q))


def lower_largest_cut(
    partition: Partition, lower_bound: int, effort: float, on_better: Callable[[Partition], None]
) -> None:
    """Call `on_better` with each partition whose largest cut is lower, down to the bound.

    Each try aims a stride below the best so far. The stride shrinks as the steps run out.
    """
    best = partition.largest_cut
    if best <= lower_bound or not effort:
        return
    search, budget = KwaySearch(partition.task, best, partition), kway_steps(partition.task, effort)
    regions, spent = search.regions, search.effort

    def report() -> None:
        nonlocal best
        if (largest := regions.largest_cut()) < best:
            best = largest
            on_better(search.partition(best))

    try:
        while best > lower_bound and spent.steps < budget:
            stride = FIRST_STRIDE * best * (1 - spent.steps / budget)
            search.balance.q = max(lower_bound, best - max(1, int(stride)))
            regions.meet_q(spent.steps + int(STRIDE_SHARE * budget) + 1)
            report()
    finally:
        report()
        search.count_steps()
