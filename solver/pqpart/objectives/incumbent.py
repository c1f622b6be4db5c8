"""The best partition and the best bound so far, for one objective."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction

from pqpart.core.objectives import Objective
from pqpart.core.recheck import Partition
from pqpart.errors import InternalError

__all__ = ["Incumbent"]


class Incumbent:
    """Whoever works on the objective reports here, so both hold when time runs out."""

    def __init__(
        self,
        objective: Objective,
        start: Partition,
        q: int,
        report: Callable[[int, int], None],
        gap: Fraction | int,
    ) -> None:
        self.objective = objective
        self.task, self.q = start.task, q
        self._report, self._gap = report, gap
        self.bound = 0
        self.bound_source: str | None = None
        self.start = self.best = start
        self.value = objective.value(start.grouping)
        self.offer(start.groups)

    @property
    def is_settled(self) -> bool:
        return self.bound == self.value

    @property
    def is_close_enough(self) -> bool:
        """Whether the bound is within the gap that the caller allows, as a share of the value."""
        return self.value - self.bound <= self._gap * self.value

    @property
    def sufficient_bound(self) -> int:
        """The least bound that is close enough."""
        return self.value - int(self._gap * self.value)

    def offer(self, groups: Sequence[Collection[int]]) -> None:
        """Keep these disjoint clusters, with all other vertices alone, unless they are worse."""
        if self.objective.splits and self.task.cardinality is None:
            groups = [part for group in groups for part in self.task.linked.parts_of(group)]
        self.take(Partition(self.task, self.q, [group for group in groups if len(group) > 1]))

    def take(self, partition: Partition) -> None:
        """The same for a partition that needs no splitting into connected parts."""
        value = self.objective.value(partition.grouping)
        if value <= self.value:
            self.best, self.value = partition, value
            self.prove(self.bound)

    def prove(self, bound: int, source: str | None = None) -> None:
        """No valid partition does better than this, as the named technique has shown."""
        if bound > self.value:
            raise InternalError("a partition does better than the bound that was proved")
        if bound > self.bound:
            self.bound, self.bound_source = bound, source
        self._report(self.bound, self.value)

    def show(self, value: int) -> None:
        """Report the value of a partition that a search holds, and will hand in."""
        self._report(self.bound, min(value, self.value))
