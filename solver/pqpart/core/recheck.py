"""Clusters on their way to the caller. They cannot be made without passing the recheck."""

from __future__ import annotations

import gc
from collections.abc import Callable, Collection, Hashable, Sequence
from functools import partial
from itertools import compress
from typing import Any

from pqpart.core.measures import CUSTOM
from pqpart.core.task import Task
from pqpart.core.uncrossing import uncross
from pqpart.errors import InternalError

__all__ = ["Partition"]


class Partition:
    """Disjoint groups, and every other vertex alone, apart from those left out."""

    def __init__(
        self,
        task: Task,
        q: int,
        groups: Sequence[Collection[int]],
        left_out: Collection[int] = (),
        *,
        omits_the_rest: bool = False,
    ) -> None:
        """Check it against the definition, trusting no method."""
        graph = task.graph
        self.task = task
        self.groups = groups
        self.left_out = left_out
        alone = self.alone = bytearray(b"\1") * graph.n
        for group in groups:
            for u in group:
                if not 0 <= u < graph.n or not alone[u]:
                    raise InternalError("the clusters found are no partition")
                alone[u] = 0
        for u in left_out:
            alone[u] = 0
        if omits_the_rest:
            self.alone = alone = bytearray()
        order = graph.by_falling_degree if alone else ()
        heaviest = next((graph.degree[v] for v in order if alone[v]), 0)
        self.largest_cut = max([heaviest, *map(graph.cut, groups)])
        if self.largest_cut > q:
            raise InternalError(f"a cluster found has a cut above {graph.in_units(q)}")
        misfit = task.misfit(compress(range(graph.n), alone))
        if misfit is not None or not all(map(task.fits, groups)):
            doubt = "; is the measure function monotone?" if task.measure.name == CUSTOM else ""
            raise InternalError(f"a cluster found has a measure above {task.p}{doubt}")

    @classmethod
    def from_cover(
        cls, task: Task, q: int, clusters: Sequence[Collection[int]], left_out: Collection[int] = ()
    ) -> Partition:
        """From clusters that may overlap."""
        return cls(task, q, uncross(task.graph, clusters), left_out)

    @classmethod
    def of_one(cls, task: Task, q: int, cluster: Collection[int]) -> Partition:
        """One cluster, with all else left out."""
        return cls(task, q, [cluster], omits_the_rest=True)

    def named(self) -> Callable[[], list[set[Any]]]:
        """Gives the clusters as sets of the caller's nodes: largest first, then in graph order."""
        return partial(_named, self.task.graph.names, self.groups, self.alone)


def _named(
    names: Sequence[Hashable], groups: Sequence[Collection[int]], alone: bytearray
) -> list[set[Any]]:
    ordered = sorted(groups, key=lambda group: (-len(group), min(group)))
    # Each new set would count towards a collection that has nothing to find.
    collecting = gc.isenabled()
    gc.disable()
    try:
        clusters = [{names[u] for u in group} for group in ordered]
        clusters += [{name} for name in compress(names, alone)]
        return clusters
    finally:
        if collecting:
            gc.enable()
