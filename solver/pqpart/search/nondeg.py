"""The filter for nondeg: each member has its own slack, the further vertices that it may miss."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.search.colouring import Colouring
from pqpart.search.filter import Filter

if TYPE_CHECKING:
    from pqpart.search.state import State


class NondegFilter(Filter):
    """Propagation of "no member misses more than p others", as in k-plex solvers."""

    def __init__(self, state: State, p: int) -> None:
        Filter.__init__(self, state, p)
        self.colouring: Colouring = Colouring(state)
        self.admits_far = True  # Whether a vertex off the boundary can still join.
        self.pleased = scratch(
            state.n
        )  # In `propagate`: how many members without slack a vertex meets.

    def slack(self, member: int) -> int:
        return self.p - (self.state.count - 1 - self.state.contacts[member])

    def measure(self) -> int:
        state = self.state
        fewest = state.count - 1
        for i in range(state.count):
            fewest = min(fewest, state.contacts[state.members[i]])
        return state.count - 1 - fewest

    def allowance(self) -> int:
        return self.p

    def admits(self, u: int) -> bool:
        state = self.state
        if state.count - state.contacts[u] > self.p:
            return False
        unmet = 0
        for i in range(state.count):
            unmet += self.slack(state.members[i]) == 0
        if unmet:
            for arc in range(state.start[u], state.start[u + 1]):
                t = state.head[arc]
                unmet -= state.inside[t] and self.slack(t) == 0
        state.spend(state.count)
        return unmet == 0

    def propagate(self) -> None:
        state = self.state
        for i in range(state.boundary_size):
            self.pleased[state.boundary[i]] = 0
        spent = 0
        for i in range(state.count):
            member = state.members[i]
            if self.slack(member) == 0:
                spent += 1
                for arc in range(state.start[member], state.start[member + 1]):
                    self.pleased[state.head[arc]] += 1
        for i in range(state.boundary_size - 1, -1, -1):
            u = state.boundary[i]
            if self.pleased[u] < spent or state.count - state.contacts[u] > self.p:
                state.bar(u)
        self.admits_far = spent == 0 and state.count <= self.p
        state.far_size = self.admits_far

    def room(self) -> int:
        """The least of each member's free neighbours plus slack, and of the colouring's count."""
        state = self.state
        room = state.n
        far = self.p if self.admits_far and state.has_far() else 0
        for i in range(state.count):
            member = state.members[i]
            reach = self.slack(member)
            far = min(far, reach)
            for arc in range(state.start[member], state.start[member + 1]):
                reach += not state.decided[state.head[arc]]
            state.work += state.start[member + 1] - state.start[member]
            room = min(room, reach)
        self.colouring.paint(self.p, False)
        coloured = far
        for toll in range(min(self.p + 1, state.count + state.boundary_size)):
            coloured += self.colouring.with_toll[toll]
        return min(room, coloured)

    def miss_budget(self) -> int:
        return self.state.count * self.p - 2 * self.state.missing
