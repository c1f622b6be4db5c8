"""After a "no": cluster every vertex that can be, and find the admitting q of each other.

Uncrossing (Lemma 1) partitions the union of any clusters. So the vertices that lie in some cluster
can all be clustered at once, and the rest are exactly the blockers.
"""

from __future__ import annotations

from math import inf

from pqpart.core.finder import Finder, Found
from pqpart.core.outcome import Outcome
from pqpart.core.recheck import Partition
from pqpart.objectives.polishing import polished
from pqpart.solving.driver import first_cover

__all__ = ["PartialAnswer"]


class PartialAnswer:
    """Its findings hold at any moment, should time run out."""

    def __init__(self, finder: Finder, q: int) -> None:
        self.finder = finder
        self.q = q
        task = finder.task
        self.cover = first_cover(task, task.linked.by_falling_degree)
        # Each settled blocker's smallest q; None for one whose bundle breaks a limit.
        self.admitting_q: dict[int, int | None] = {}
        for v in range(task.graph.n):
            if task.bundle(v)[0] == v and not task.fits(task.bundle(v)):
                self.admitting_q.update(dict.fromkeys(task.bundle(v)))

    def run(self) -> None:
        """Clusters first, since they are what the caller will miss most."""
        task, cover = self.finder.task, self.cover
        for v in self.unclustered():
            task.run.check_time()
            # A bundle's vertices lie in the same clusters, so its first stands for them all.
            if task.bundle(v)[0] == v and v not in self.admitting_q and cover.cost(v) > self.q:
                members = self.finder.find(v, self.q)
                if members is not None:
                    cover.add(members, task.linked.cut(members))
        for v in self.unclustered():
            task.run.check_time()
            if v not in self.admitting_q:
                self.admitting_q.update(dict.fromkeys(task.bundle(v), self._admitting_q(v)))

    def _admitting_q(self, v: int) -> int:
        """The cut of v's cheapest cluster. It stands only once all below it are refuted."""
        low = self.q + 1
        while low < self.cover.cost(v):
            for step in self.finder.narrow(v, low, self.cover.cost(v)):
                if isinstance(step, Found):
                    self.cover.add(*step)
                else:
                    low = step.cost + 1
        return self.cover.cost(v)

    def unclustered(self) -> list[int]:
        """The vertices with no known cluster, heaviest first."""
        order = self.finder.task.linked.by_falling_degree
        return [v for v in order if v in self.admitting_q or self.cover.cost(v) > self.q]

    def added_to(self, result: Outcome, *, polish: bool) -> Outcome:
        """The "no", with the clusters and blockers found so far."""
        task, left_out = self.finder.task, self.unclustered()
        names, in_units = task.graph.names, task.graph.in_units
        partition = Partition.from_cover(task, self.q, self.cover.clusters(self.q), set(left_out))
        admitting_q = sorted(
            self.admitting_q.items(), key=lambda item: -inf if item[1] is None else -item[1]
        )
        partition = polished(partition, self.q) if polish else partition
        return result.changed(
            grouping=partition.grouping,
            unclustered={names[v] for v in left_out},
            admitting_q={names[v]: None if q is None else in_units(q) for v, q in admitting_q},
            counts=dict(task.run.counts),
        )
