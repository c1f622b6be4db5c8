"""Polishing: a short run of the multilevel search, which lowers the total cut within p and q.

A bare answer clusters only the vertices that cannot stand alone. Polishing claims no optimum.
"""

from __future__ import annotations

from contextlib import suppress

from pqpart.core.objectives import TOTAL_CUT
from pqpart.core.recheck import Partition
from pqpart.core.task import OutOfTime
from pqpart.objectives.improvement import Improvement
from pqpart.objectives.incumbent import Incumbent

__all__ = ["polished"]

# A small graph gets more steps for each arc, as its time is of no account.
STEPS_PER_ARC, SMALL_ARCS = 100, 4000
KWAY_EFFORT = 0.1


def polished(partition: Partition, q: int) -> Partition:
    """A partition within p and this q whose total cut is no larger. Stops early at the deadline."""
    arcs = 2 * partition.task.graph.m
    try:
        partition.task.run.check_time()
    except OutOfTime:
        return partition
    if partition.task.cardinality is not None:
        from pqpart.objectives import kway  # Its kernels would add to every start-up.

        incumbent = Incumbent(TOTAL_CUT, partition, q, lambda *_: None, 0)
        with suppress(OutOfTime):
            kway.lower_total_cut(incumbent, KWAY_EFFORT)
        return incumbent.best
    improvement = Improvement(partition, q)
    with suppress(OutOfTime):
        budget = STEPS_PER_ARC * arcs + partition.task.run.tuning.small_polish_steps * min(
            arcs, SMALL_ARCS
        )
        improvement.regions.lower_total_cut(budget, 0)
    return improvement.partition()
