"""The filter for nonedge: newcomers pay for what they miss out of one common slack."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import falling_order, zeros
from pqpart.search.colouring import Colouring
from pqpart.search.filter import Filter

if TYPE_CHECKING:
    from array import array

    from pqpart.search.state import State


class NonedgeFilter(Filter):
    """Propagation of "at most p pairs are non-adjacent", as in defective-clique solvers."""

    def __init__(self, state: State, p: int) -> None:
        Filter.__init__(self, state, p)
        self.colouring: Colouring = Colouring(state)
        self.counts_pairs = True
        self.best_connected = falling_order(self._neighbour_counts())
        self.largest = 0
        self.set_bound(p)

    def _neighbour_counts(self) -> array[int]:
        counts = zeros(self.state.n)
        for u in range(self.state.n):
            counts[u] = self.state.neighbours(u)
        return counts

    def set_bound(self, p: int) -> None:
        """Among k vertices, one with d neighbours misses k − 1 − d. That is least for the k best
        connected, so in a sparse graph k is not much above √(2p)."""
        self.p = p
        low, high = 0, self.state.n
        while low < high:
            k = (low + high + 1) >> 1
            misses = 0
            for i in range(k):
                misses += max(0, k - 1 - self.state.neighbours(self.best_connected[i]))
            if misses <= 2 * p:
                low = k
            else:
                high = k - 1
        self.largest = low

    def measure(self) -> int:
        return self.state.missing

    def allowance(self) -> int:
        return self.miss_budget()

    def admits(self, u: int) -> bool:
        return self.state.count - self.state.contacts[u] <= self.miss_budget()

    def propagate(self) -> None:
        if self.state.count > self.miss_budget():
            Filter.propagate(self)
            self.state.far_size = 0
        else:
            self.state.far_size = 1

    def room(self) -> int:
        """Spend the slack on the least tolls. A vertex off the boundary misses every member."""
        state = self.state
        slack = self.miss_budget()
        self.colouring.paint(slack, True)
        room = self.colouring.with_toll[0]
        has_far = state.has_far()
        for toll in range(1, state.count + (0 if has_far else min(slack, state.boundary_size))):
            taken = min(self.colouring.with_toll[toll], slack // toll)
            room += taken
            slack -= taken * toll
        return min(room + has_far * (slack // state.count), self.largest - state.count)

    def miss_budget(self) -> int:
        return self.p - self.state.missing
