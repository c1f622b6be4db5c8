"""Polishing: lower the total cut within the same p and q, so that natural groups come out whole.

A bare answer clusters only the vertices that cannot stand alone. This is a local search on it, and
claims no optimum. It is deterministic, and its work is linear in the graph's size.
"""

from __future__ import annotations

from array import array
from collections import defaultdict
from contextlib import suppress

from pqpart.core.recheck import Partition
from pqpart.core.task import OutOfTime
from pqpart.objectives.regrowth import Regrowth
from pqpart.search.setup import build_filter

__all__ = ["polished"]

STEPS_PER_ARC = 60
FREE_STEPS = 2_000_000
FIRST_HORIZON = 64


def polished(partition: Partition, q: int) -> Partition:
    """A partition within p and this q whose total cut is no larger. Stops early at the deadline."""
    task, groups, left_out = partition.task, partition.groups, partition.left_out
    graph = task.graph
    label = array("q", range(graph.n))
    for group in groups:
        first = min(group)
        for u in group:
            label[u] = first
    regrowth = Regrowth(*build_filter(task), label, q)
    seeds = [v for v in graph.by_falling_degree if graph.degree[v] and v not in left_out]
    budget = FREE_STEPS + STEPS_PER_ARC * 2 * graph.m
    horizon = FIRST_HORIZON
    with suppress(OutOfTime):
        # Short growths first, so that a few long and fruitless ones cannot use up the budget.
        while regrowth.sweep(seeds, horizon, budget) or horizon < graph.n:
            horizon = min(4 * horizon, graph.n)
    members: defaultdict[int, list[int]] = defaultdict(list)
    for u, own in enumerate(label):
        members[own].append(u)
    return Partition(task, q, [group for group in members.values() if len(group) > 1], left_out)
