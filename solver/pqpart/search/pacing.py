"""When a costly bound is worth trying. Skipping one never changes an answer, only the time."""

from __future__ import annotations

from pqpart.core.adjacency import scratch

FAILURES_PER_REST = 16


class Pacing:
    """Backs off at each number of members where the bound keeps failing, until it prunes again."""

    def __init__(self, n: int) -> None:
        self.failures = scratch(n + 1)
        self.rest = scratch(n + 1)
        self.failures_per_rest = FAILURES_PER_REST

    def is_due(self, count: int) -> bool:
        if self.rest[count] == 0:
            return True
        self.rest[count] -= 1
        return False

    def record(self, count: int, pruned: bool) -> bool:
        """Note how a try went, and hand the outcome back."""
        self.failures[count] = 0 if pruned else self.failures[count] + 1
        self.rest[count] = self.failures[count] // self.failures_per_rest
        return pruned
