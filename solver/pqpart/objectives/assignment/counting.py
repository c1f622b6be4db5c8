"""What counting says before any vertex is assigned. The checker must find the same."""

from __future__ import annotations

from math import gcd

from pqpart.core.adjacency import zeros
from pqpart.core.cardinality import Cardinality
from pqpart.core.measures.base import Sum
from pqpart.core.task import Task

__all__ = ["Counting"]


class Counting:
    """The number of clusters, the sums that bind, and the values that the total cut can take.

    `names` has what a proof calls each of the `sums`: None for the one that a least size implies.
    """

    def __init__(self, task: Task, q: int) -> None:
        graph, conditions = task.graph, task.conditions
        bundles = graph.n - len(conditions.bundle_of) + len(conditions.bundles)
        self.cardinality = task.cardinality or Cardinality(0, bundles, 0, zeros(graph.n))
        fewest, most = self.cardinality.fewest, self.cardinality.most
        by_name: dict[str | None, Sum] = {
            each.name: each for each in sorted(task.caps().sums, key=lambda each: -each.bound)
        }
        if (implied := self._implied_sum()) is not None:
            by_name[None] = implied
            for name, each in list(by_name.items()):
                if each.weights == implied.weights and each.bound > implied.bound:
                    del by_name[name]
                elif name is not None and each.weights == implied.weights:
                    by_name.pop(None, None)
        self.names = [name for name, each in by_name.items() if sum(each.weights) > each.bound]
        self.sums = [by_name[name] for name in self.names]
        needs = [
            -(-sum(each.weights) // each.bound) if each.bound else most + 1 for each in self.sums
        ]
        self.needed = max(fewest, min(1, graph.n), *needs)  # So many clusters at least.
        self.grain = gcd(*graph.weight) or 1  # It divides every cut.
        self.ceiling = min(graph.total, most * q // 2)  # No valid partition has a larger total cut.

    @property
    def is_impossible(self) -> bool:
        return self.needed > self.cardinality.most

    def rounded_up(self, cut: int) -> int:
        return cut + -cut % self.grain

    def _implied_sum(self) -> Sum | None:
        """A cluster has no more than what the others leave, as each has the least size."""
        sizes = self.cardinality.sizes
        others = (self.cardinality.fewest - 1) * self.cardinality.min_size
        if others <= 0:
            return None
        return Sum("", sizes, max(0, sum(sizes) - others), min(sizes), max(sizes))
