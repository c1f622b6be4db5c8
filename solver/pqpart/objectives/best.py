"""The local search for the best partition: the multilevel search, on an effort counted in steps."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import TypeAlias

from pqpart.core.graph import Graph
from pqpart.core.objectives import TOTAL_CUT
from pqpart.core.recheck import Partition
from pqpart.core.task import OutOfTime, Run, Task
from pqpart.objectives.additive import as_sum
from pqpart.objectives.fewest import lower_count
from pqpart.objectives.improvement import Improvement
from pqpart.objectives.incumbent import Incumbent

__all__ = ["local_steps", "search_locally"]

# Each vertex and arc gets STEPS. The first SMALL get SMALL_STEPS more and the first TINY twice
# that, since a small graph's time is of no account.
STEPS, SMALL_STEPS, SMALL, TINY = 400, 9000, 60_000, 3000
PARENT_SHARE, FEWEST_STEPS = 0.38, 200_000  # Each of two parents gets this share of the steps.

Evolved: TypeAlias = "tuple[Partition, array[int]]"  # With each node's leader.


def local_steps(graph: Graph, effort: float) -> int:
    extent = graph.n + 2 * graph.m
    steps = STEPS * extent + SMALL_STEPS * (min(extent, SMALL) + min(extent, TINY))
    return int(min(effort * steps, 2**62))


def search_locally(incumbent: Incumbent, effort: float) -> int:
    """Search until the effort is used up or the bound is met, and return the steps spent."""
    counts = incumbent.task.run.counts
    before = counts["steps"]
    if not _search_as_sum(incumbent, effort):
        _search(incumbent, local_steps(incumbent.task.graph, effort))
    return counts["steps"] - before


def _search_as_sum(incumbent: Incumbent, effort: float) -> bool:
    """Return whether a sum stood in for the measure function, and its clusters all fit."""
    task = as_sum(incumbent.best)
    if task is None:
        return False
    start = Partition(task, incumbent.q, incumbent.best.groups)
    trial = Incumbent(incumbent.objective, start, incumbent.q, lambda *_: None, 0)
    try:
        _search(trial, local_steps(task.graph, effort))
    finally:
        if fits := all(map(incumbent.task.fits, trial.best.groups)):
            incumbent.offer(trial.best.groups)
    return fits


def _evolved(incumbent: Incumbent, start: Partition, budget: int) -> Evolved:
    """A partition of a low total cut.

    No region can undo a poor overall layout. So where the steps allow, two parents are evolved
    apart, and the better is improved with the other as its mate.
    """
    graph, share, mate = start.task.graph, int(PARENT_SHARE * budget), None
    if share > max(STEPS * (graph.n + 2 * graph.m), FEWEST_STEPS) and not incumbent.is_settled:
        parents = _parents(incumbent, start, share)
        start, mate = parents[0][0], parents[-1][1]
        budget -= 2 * share
    improvement = Improvement(start, incumbent.q)
    improvement.on_poll = lambda found: incumbent.show(found.cuts // 2)
    if mate is not None:
        improvement.regions.set_mate(mate)
    budget = 0 if incumbent.is_settled else budget
    try:
        improvement.regions.lower_total_cut(budget, 2 * incumbent.bound)
    finally:
        found = improvement.hand_in(incumbent)
    return found, improvement.leader


def _parents(incumbent: Incumbent, start: Partition, budget: int) -> list[Evolved]:
    """Two parents, the better first. A worker may evolve the one from the incumbent's start."""
    task, run = incumbent.task, incumbent.task.run
    asked = incumbent.start.groups, incumbent.q, incumbent.bound, run.counts.get("steps", 0), budget
    call = run.call(_other_parent, task, *asked)
    parents = [_evolved(incumbent, start, budget)]
    if incumbent.is_settled:
        call.drop()
        return parents
    groups, leader, steps = call.result()
    run.counts["steps"] += steps
    parents.append((Partition(task, incumbent.q, groups), leader))
    incumbent.take(parents[1][0])
    run.check_time()
    return sorted(parents, key=lambda parent: parent[0].grouping.total_cut)


def _other_parent(
    task: Task,
    run: Run,
    groups: Sequence[Collection[int]],
    q: int,
    bound: int,
    age: int,
    budget: int,
) -> tuple[Sequence[Collection[int]], array[int], int]:
    start = Partition(replace(task, run=replace(run, seed=run.seed + age + budget)), q, groups)
    incumbent = Incumbent(TOTAL_CUT, start, q, lambda *_: None, 0)
    incumbent.prove(bound)
    try:
        found, leader = _evolved(incumbent, start, budget)
    except OutOfTime:  # The caller meets the deadline too, once it has this partition.
        found, leader = incumbent.best, array("q")
    return found.groups, leader, run.counts["steps"]


def _search(incumbent: Incumbent, budget: int) -> None:
    if incumbent.objective.splits:
        _evolved(incumbent, incumbent.best, budget)
    else:
        lower_count(incumbent, budget)
