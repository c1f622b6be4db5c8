"""The filter for several limits at once.

Each bound of the search stays valid when it looks at one limit and ignores the rest, so the
strongest is taken. The filters see the linked graph, whose further edges make them lenient; the
tally then decides, on the true edges.
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING

from pqpart.search.backoff import Backoff
from pqpart.search.filter import Filter

if TYPE_CHECKING:
    from collections.abc import Iterable

    from pqpart.core.measures.base import Sum
    from pqpart.core.tally import Tally


class Conjunction(Filter):
    """The main limit's filter, a `second` for a further limit on misses, and a tally for all."""

    def __init__(
        self,
        main: Filter,
        other: list[Filter],
        tally: Tally,
        sums: list[Sum],
        linked: Iterable[int],
    ) -> None:
        """`other` has a filter for each kind of limit on misses that the main one is not."""
        self.main, self.tally = main, tally
        Filter.__init__(self, self.main.state, self.main.p)
        self.on_pairs: Filter | None = None
        self.on_each: Filter | None = None
        self.second: Filter | None = None
        self._sort([main, *other])
        is_linked = bytearray(self.state.n)
        self.state.tally, self.state.is_linked = tally, is_linked
        # A main limit on misses is repeated in the tally if there are links.
        self.tallies_main = False
        for u in linked:
            is_linked[u] = 1
            self.tallies_main = self.main.colouring is not None
        self.tally.counts_misses |= self.tallies_main
        self.is_symmetric = self.main.is_symmetric and len(self.tally.tests) == 0
        self.further_sums = sums
        self.lightest = array("q", [each.lightest for each in sums])
        self.heaviest = array("q", [each.heaviest for each in sums])
        self.backoff = Backoff(self.state.n, self.state.tuning.failures_per_skip)
        self.ceiling = -1  # A further limit on the main limit's kind of misses.
        if self.main.colouring is not None:
            self.ceiling = self.tally.most_pairs if self.main.counts_pairs else self.tally.most_each
        self.set_bound(self.p)

    def _sort(self, filters: list[Filter]) -> None:
        for rules in filters:
            if rules.counts_pairs:
                self.on_pairs = rules
            elif rules.colouring is not None:
                self.on_each = rules

    def set_bound(self, p: int) -> None:
        """Of two kinds of limit on misses, the bounds use one: the checker's choice."""
        self.p = p
        most = p if self.ceiling < 0 else min(p, self.ceiling)
        self.main.set_bound(most)
        if self.tallies_main and self.main.counts_pairs:
            self.tally.most_pairs = max(most, 0)
        elif self.tallies_main:
            self.tally.most_each = max(most, 0)
        lead = self.on_pairs
        if self.on_each is not None and (lead is None or 3 * self.on_each.p < lead.p):
            lead = self.on_each
        self.second = None if lead is self.main else lead
        self.colouring = None if lead is None else lead.colouring
        self.counts_pairs = self.main.counts_pairs and self.second is None

    def measure(self) -> int:
        if not self.tallies_main:
            return self.main.measure()
        return self.tally.missing[0] if self.main.counts_pairs else self.tally.most_misses(0)

    def is_exceeded(self) -> bool:
        if self.second is not None and self.second.is_exceeded():
            return True
        return self.main.is_exceeded() or self.tally.is_exceeded(0)

    def allowance(self) -> int:
        return self.main.allowance() if self.second is None else self.second.allowance()

    def admits(self, u: int) -> bool:
        return self.main.admits(u) and self.admits_further(u)

    def admits_further(self, u: int) -> bool:
        return (self.second is None or self.second.admits(u)) and self.tally.admits(u, 0)

    def propagate(self) -> None:
        state, tally = self.state, self.tally
        self.main.propagate()
        if self.second is not None:
            far_size = state.far_size
            self.second.propagate()
            state.far_size = far_size if state.far_size else -1
        is_strained = tally.has_apart or tally.counts_misses or len(tally.tests) > 0
        for j in range(tally.sums):
            is_strained |= tally.spare(0, j) < self.heaviest[j]
        for i in range(state.boundary_size - 1 if is_strained else -1, -1, -1):
            if not tally.admits(state.boundary[i], 0):
                state.bar(state.boundary[i])
        state.work += tally.steps
        tally.steps = 0

    def room(self) -> int:
        """The second filter's colouring is costly, so it backs off while it says nothing new."""
        state = self.state
        is_led = self.second is not None and self.main.colouring is not None
        room = state.n - state.count if is_led else self.main.room()
        for j in range(self.tally.sums):
            if self.lightest[j]:
                room = min(room, self.tally.spare(0, j) // self.lightest[j])
        if self.second is None or self.second.colouring is None:
            return room
        self.colouring, size = None, state.count + room
        most_missed = size * (size - 1) >> 1 if self.second.counts_pairs else size - 1
        if self.second.p < most_missed and self.backoff.is_due(state.count):
            self.colouring = self.second.colouring
            own = self.second.room()
            self.backoff.record(state.count, own < room or self.second.colouring.is_crowded)
            room = min(room, own)
        return room

    def size_budget(self) -> int:
        return self.main.size_budget()

    def miss_budget(self) -> int:
        if self.second is None:
            return self.main.miss_budget()
        return -1 if self.colouring is None else self.second.miss_budget()
