"""Clusters on their way to the caller. They cannot be made without passing the recheck."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import compress

from pqpart.core.grouping import Cluster, Grouping
from pqpart.core.measures import CUSTOM
from pqpart.core.scoring import score_groups, strike_off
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
        alone = bytearray(b"\1") * graph.n
        if not strike_off(groups, alone):
            raise InternalError("the clusters found are no partition")
        for u in left_out:
            alone[u] = 0
        if omits_the_rest:
            alone = bytearray()
        self.grouping = Grouping(graph, _scored(task, groups), alone, _lone_measure(task, alone))
        self.largest_cut = self.grouping.largest_cut
        if self.largest_cut > q:
            raise InternalError(f"a cluster found has a cut above {graph.in_units(q)}")
        misfit = task.misfit(compress(range(graph.n), alone))
        if misfit is not None or any(group.measure > task.p for group in self.grouping.groups):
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


def _scored(task: Task, groups: Sequence[Collection[int]]) -> list[Cluster]:
    ordered = sorted(groups, key=lambda group: (-len(group), min(group)))
    cuts, nonedges, nondegs = score_groups(task.graph, ordered)
    measures: Iterable[float] = {"nonedge": nonedges, "nondeg": nondegs}.get(
        task.measure.name, map(task.measure.of, ordered)
    )
    return list(map(Cluster, ordered, measures, cuts))


def _lone_measure(task: Task, alone: bytearray) -> Sequence[float] | float:
    if task.measure.name == CUSTOM:
        return [task.measure.of((v,)) if is_alone else 0 for v, is_alone in enumerate(alone)]
    return (task.graph.vertex_weights or 1) if task.measure.name == "size" else 0
