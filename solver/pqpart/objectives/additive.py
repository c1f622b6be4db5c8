"""Many a measure function is a sum over the vertices, which the local search does far better."""

from __future__ import annotations

from array import array
from math import isclose

from pqpart.core.graph import WEIGHT_LIMIT
from pqpart.core.measures import Function, Resource
from pqpart.core.recheck import Partition
from pqpart.core.task import Task

__all__ = ["as_sum"]

SCALE = 10**6  # For values that are not whole.


def as_sum(partition: Partition) -> Task | None:
    """The task with a sum for its function, if the two agree on these clusters of two or more.

    That is only a guess, so the function must still test whatever is found with the sum.
    """
    task, groups = partition.task, partition.grouping.groups
    if not isinstance(task.measure, Function) or not groups:
        return None
    values = [task.measure.of((v,)) for v in range(task.graph.n)]
    if min(values) < 0 or not 0 < SCALE * sum(values) < WEIGHT_LIMIT:
        return None
    if not all(isclose(x.measure, sum(map(values.__getitem__, x.members))) for x in groups):
        return None
    scale = 1 if all(value == int(value) for value in values) else SCALE
    measure = Resource(task.graph, "size", array("q", (round(scale * x) for x in values)), 1)
    if any(measure.of(x.members) > scale * task.p for x in groups):
        return None
    return Task(task.graph, measure, scale * task.p, task.run, task.further, task.cardinality)
