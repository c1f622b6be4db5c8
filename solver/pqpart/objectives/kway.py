"""The local search for a task with a number of clusters or a least size, in counted steps."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import count
from math import sqrt
from random import Random

from pqpart.core.recheck import Partition
from pqpart.core.task import Task
from pqpart.objectives.incumbent import Incumbent
from pqpart.objectives.kway_search import KwaySearch

__all__ = ["first_partition", "kway_steps", "lower_largest_cut", "lower_total_cut"]

# Steps for each vertex and arc. Those of a small graph get more, as its time is of no account.
STEPS, SMALL_STEPS, SMALL, TINY_STEPS, TINY = 280, 90, 100_000, 4000, 3000
MANY = 32
PACKING_STEPS, FEW_TO_PACK = 10_000, 100
SPARE_CLUSTERS = 1.1  # The first try has so many times the clusters that the sums need.
FIRST_PACE = 0.2
FIRST_STRIDE = 0.1  # The share of the largest cut that the first try takes off it,
STRIDE_POWER = 1
STRIDE_SHARE = 0.05  # and the share of the steps that one try has.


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
        for is_found in _tries(search, start, budget):
            if is_found:
                search.cycle.pace = 1.0
                return search.partition(q) if search.regions.meet_q(budget) else None
            if search.effort.steps >= budget:
                break
        return None
    finally:
        search.count_steps()


def _tries(
    search: KwaySearch, start: Sequence[Collection[int]] | None, budget: int
) -> Iterator[bool]:
    """Whether each try for a partition that is valid but for q succeeds. They never end."""
    if start is not None:
        labels = search.labels_from(start)
        for is_sparing in True, True, False, False:
            yield search.regions.start_from(labels, is_sparing)
    task, most = search.task, search.most
    everyone = range(task.graph.n)
    needed = max(measure.fewest_clusters(everyone, bound) for measure, bound in task.limits)
    needed = min(max(needed, search.cardinality.fewest, 1), most)
    search.cycle.pace = FIRST_PACE
    yield search.regions.start_afresh(min(int(SPARE_CLUSTERS * needed), (needed + most + 1) // 2))
    search.cycle.pace = 1.0
    if task.caps().most_misses is not None or task.caps().tests:
        yield search.regions.start_from(search.labels_from(search.ejected(budget // 2)), True)
    rng = Random(search.effort.steps)
    for number in count():
        search.cycle.patience = min(
            2 * search.cycle.patience, budget / (task.graph.n + 2 * task.graph.m) / 4
        )
        yield search.regions.start_afresh(rng.randint(needed, most) if number % 2 else most)


def lower_total_cut(incumbent: Incumbent, effort: float) -> None:
    """Stop when the steps are used up, or the partition meets the incumbent's bound."""
    if incumbent.is_settled or not effort:
        return
    search = KwaySearch(incumbent.task, incumbent.q, incumbent.best)
    search.on_poll = lambda found: incumbent.show(found.cuts // 2)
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
    try:
        while best > lower_bound and search.effort.steps < budget:
            stride = FIRST_STRIDE * best * (1 - search.effort.steps / budget) ** STRIDE_POWER
            search.balance.q = max(lower_bound, best - max(1, int(stride)))
            try:
                search.regions.meet_q(search.effort.steps + int(STRIDE_SHARE * budget) + 1)
            finally:
                if (largest := search.regions.largest_cut()) < best:
                    best = largest
                    on_better(search.partition(best))
    finally:
        search.count_steps()
