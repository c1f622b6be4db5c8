"""From a driver's clusters to the caller's: uncross, recheck, and name the vertices."""

from __future__ import annotations

import gc
from collections.abc import Collection, Sequence
from itertools import compress
from typing import Any

from pqpart.errors import InternalError
from pqpart.graph import Graph
from pqpart.measures import CUSTOM
from pqpart.task import Task

__all__ = ["lone_vertices", "named", "recheck"]


def lone_vertices(graph: Graph, groups: Sequence[Collection[int]]) -> bytearray:
    """A flag for each vertex that is in no group. The groups must not overlap."""
    alone = bytearray(b"\1") * graph.n
    for group in groups:
        for u in group:
            if not 0 <= u < graph.n or not alone[u]:
                raise InternalError("the clusters found are no partition")
            alone[u] = 0
    return alone


def recheck(task: Task, q: int, groups: Sequence[Collection[int]], alone: bytearray) -> None:
    """Check the groups and the lone vertices against the definition, trusting no method."""
    graph = task.graph
    heaviest = next((v for v in graph.by_falling_degree if alone[v]), None)
    cuts = [*map(graph.cut, groups), 0 if heaviest is None else graph.degree[heaviest]]
    if max(cuts) > q:
        raise InternalError(f"a cluster found has a cut above {graph.in_units(q)}")
    misfit = heaviest is not None and task.misfit(range(graph.n)) is not None
    if misfit or not all(map(task.fits, groups)):
        doubt = "; is the measure function monotone?" if task.measure.name == CUSTOM else ""
        raise InternalError(f"a cluster found has a measure above {task.p}{doubt}")


def named(graph: Graph, groups: Sequence[Collection[int]], alone: bytearray) -> list[set[Any]]:
    """The clusters as sets of the caller's nodes: largest first, then in the graph's order."""
    names = graph.names
    ordered = sorted(groups, key=lambda group: (-len(group), min(group)))
    # Each new set would count towards a collection that has nothing to find.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return [{names[u] for u in group} for group in ordered] + [
            {name} for name in compress(names, alone)
        ]
    finally:
        if collecting:
            gc.enable()
