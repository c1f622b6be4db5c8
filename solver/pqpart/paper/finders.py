"""How the paper's methods look for the smallest q: by climbing to it, or in a single pass."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Iterator

from pqpart.core.finder import Finder, Found, Refuted
from pqpart.core.task import Task

__all__ = ["ClimbingFinder", "ListingFinder"]


class ClimbingFinder(Finder):
    """For a method whose cost is exponential in q, so that overshooting q is the thing to avoid."""

    def next_question(self, start: int, low: int, high: int) -> int:
        # Steps of one while q is small. Under heavy weights those would never arrive.
        return min(low + low // 8, (low + high - 1) // 2)


class ListingFinder(Finder):
    """For a method whose cost does not depend on q, so that one pass gives the cheapest cut."""

    def __init__(self, task: Task) -> None:
        super().__init__(task)
        self._settled: set[int] = set()  # Their cheapest clusters have been handed over.

    @abstractmethod
    def candidates(self, v: int) -> Iterator[Found]:
        """Sets within p that hold v, with their cuts. The cheapest is among them, or is {v}."""

    def find(self, v: int, q: int) -> Collection[int] | None:
        return next((found.members for found in self.candidates(v) if found.cost <= q), None)

    def narrow(self, v: int, low: int, high: int) -> Iterator[Found | Refuted]:
        best = None
        if v not in self._settled:
            for found in self.candidates(v):
                if found.cost <= low:
                    yield found
                    return
                if found.cost < high:
                    best, high = found, found.cost
            self._settled.add(v)
        if best is not None:
            yield best
        yield Refuted(high - 1)
