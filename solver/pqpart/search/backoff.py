"""When a costly bound is worth trying. Skipping one never changes an answer, only the time."""

from __future__ import annotations

from pqpart.core.adjacency import scratch

DEEPER = 64


class Backoff:
    """Backs off at each number of members where the bound keeps failing, until it prunes again."""

    def __init__(self, n: int, failures_per_skip: int) -> None:
        self.failures = scratch(n + 1)
        self.skips = scratch(n + 1)
        self.failures_per_skip = failures_per_skip

    def is_due(self, count: int) -> bool:
        if self.skips[count] == 0:
            return True
        self.skips[count] -= 1
        return False

    def record(self, count: int, pruned: bool) -> bool:
        """Note how a try went, and hand the outcome back."""
        self.failures[count] = 0 if pruned else self.failures[count] + 1
        self.skips[count] = self.failures[count] // self.failures_per_skip
        return pruned

    def learnt(self, count: int) -> list[int]:
        """The failures at the numbers of members that a search with so many will meet soon."""
        return [self.failures[i] for i in range(min(count + DEEPER, len(self.failures)))]

    def recall(self, failures: list[int]) -> None:
        for count in range(len(failures)):
            self.failures[count] = failures[count]
