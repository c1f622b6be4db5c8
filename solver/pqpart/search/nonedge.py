"""The filter for nonedge: newcomers pay for what they miss out of one common slack."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.search.colouring import Colouring
from pqpart.search.filter import Filter

if TYPE_CHECKING:
    from pqpart.search.state import State


class NonedgeFilter(Filter):
    def __init__(self, state: State, p: int) -> None:
        Filter.__init__(self, state, p)
        self.colouring: Colouring = Colouring(state)

    def admits(self, u: int) -> bool:
        return self.state.count - self.state.contacts[u] <= self.miss_budget()

    def sift(self) -> None:
        if self.state.count > self.miss_budget():
            Filter.sift(self)
            self.state.far_size = 0
        else:
            self.state.far_size = 1

    def room(self) -> int:
        """Spend the slack on the least tolls. A vertex off the frontier misses every member."""
        state = self.state
        slack = self.miss_budget()
        self.colouring.paint(slack, True)
        room = self.colouring.with_toll[0]
        for toll in range(1, state.count):
            taken = min(self.colouring.with_toll[toll], slack // toll)
            room += taken
            slack -= taken * toll
        return room + slack // state.count

    def miss_budget(self) -> int:
        return self.p - self.state.missing
