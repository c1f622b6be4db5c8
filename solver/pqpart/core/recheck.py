"""Clusters on their way to the caller. They cannot be made without passing the recheck."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import compress

from pqpart.core.conditions import Conditions
from pqpart.core.grouping import Cluster, Grouping
from pqpart.core.measures import Function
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
        lone = task.measure.alone(compress(range(graph.n), alone))
        self.grouping = Grouping(graph, _scored(task, groups), alone, lone, task.measure.scale)
        self.largest_cut = self.grouping.largest_cut
        if self.largest_cut > q:
            raise InternalError(f"a cluster found has a cut above {graph.in_units(q)}")
        misfit = task.lone_misfit(lambda: compress(range(graph.n), alone))
        if misfit is not None or any(group.measure > task.p for group in self.grouping.groups):
            task.measure.check(None)
            doubt = "; is the measure function monotone?" * isinstance(task.measure, Function)
            raise InternalError(f"a cluster found breaks a limit{doubt}")
        if task.conditions and not _meets(task.conditions, groups, alone):
            raise InternalError("a cluster found breaks a further limit, or a group")
        wanted = task.cardinality
        if wanted is not None and not wanted.admits([each.members for each in self.grouping]):
            raise InternalError("the clusters found are too few, too many or too small")

    @classmethod
    def from_cover(
        cls, task: Task, q: int, clusters: Sequence[Collection[int]], left_out: Collection[int] = ()
    ) -> Partition:
        """From clusters that may overlap."""
        return cls(task, q, uncross(task.linked, clusters), left_out)

    @classmethod
    def of_one(cls, task: Task, q: int, cluster: Collection[int]) -> Partition:
        """One cluster, with all else left out."""
        return cls(task, q, [cluster], omits_the_rest=True)


def _scored(task: Task, groups: Sequence[Collection[int]]) -> list[Cluster]:
    ordered = sorted(groups, key=lambda group: (-len(group), min(group)))
    cuts = score_groups(task.graph, ordered)[0]
    return list(map(Cluster, ordered, task.measure.of_groups(ordered), cuts))


def _meets(conditions: Conditions, groups: Sequence[Collection[int]], alone: bytearray) -> bool:
    linked = conditions.bundle_of.keys()
    home = {v: i for i, group in enumerate(groups) for v in group if v in linked} if linked else {}
    return (
        all(max(x.of_groups(groups), default=0) <= bound for x, bound in conditions.limits)
        and not any(map(conditions.clash, groups))
        and all(len(set(map(home.get, group))) == 1 for group in conditions.together)
        and not (alone and any(map(alone.__getitem__, linked)))
    )
