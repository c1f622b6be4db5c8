"""The maximum flow behind the flow bound.

Every edge that leaves the members is kept full. A barred vertex absorbs any amount, and a free
vertex up to its capacity; what it holds beyond that is *excess*. `route` moves excess to where it
is absorbed, by blocking flows (Dinitz) with a sink at every level.

Any flow within the edge weights is a valid start, so one node's flow is left in place for the
next, and backtracking has nothing to undo. Amounts are in units of 1 / `unit`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from array import array

    from pqpart.search.state import State


class Network:
    def __init__(self, state: State, twin: array[int], unit: int) -> None:
        n = state.n
        self.state = state
        self.twin = twin
        self.unit = unit
        self.flow = scratch(len(twin))  # flow[twin[arc]] == −flow[arc]
        self.sent = scratch(n)  # Net outflow.
        self.is_wet = bytearray(n)
        self.wet = scratch(n)  # Every vertex that a flow has touched.
        self.wetted = 0
        self.per_size = 0  # A vertex's capacity is per_size · size + per_miss · members missed.
        self.per_miss = 0
        self.spare = scratch(n)  # Capacity left, or minus the excess; kept for the region only.
        self.region = scratch(n)  # The vertices that the excess reaches, in breadth-first order.
        self.reached = 0
        self.level = scratch(n)  # From 1; 0 outside the region.
        self.cursor = scratch(n)
        self.path = scratch(n)
        self.excess = 0

    def dry(self) -> None:
        """Remove all flow, in time proportional to the volume that it touched."""
        state = self.state
        while self.wetted:
            self.wetted -= 1
            u = self.wet[self.wetted]
            self.is_wet[u] = 0
            self.sent[u] = 0
            for arc in range(state.start[u], state.start[u + 1]):
                self.flow[arc] = 0

    def route(self, allowance: int) -> bool:
        """Whether the excess can be brought below `allowance`.

        If not, the members and the region together are the source side of a minimum cut.
        """
        state = self.state
        self._clear_region()
        for i in range(state.count):
            u = state.members[i]
            self._wet(u)
            for arc in range(state.start[u], state.start[u + 1]):
                if not state.inside[state.head[arc]]:
                    self._push(u, arc, self.unit * state.weight[arc] - self.flow[arc])
            state.work += state.start[u + 1] - state.start[u]
        for i in range(self.wetted):
            u = self.wet[i]
            if self.sent[u] < 0 and self._is_free(u) and self._spare(u) < 0:
                self._reach(u, 1)
        state.work += self.wetted
        patience = 1
        while True:
            sources = self._keep_sources()
            if self.excess < allowance:
                return True
            if not self._explore(patience):
                return False
            for i in range(sources):
                self._drain(self.region[i])
            patience += 1

    def heaviest_in_region(self) -> int:
        """The vertex of highest degree among those that the relaxation takes in part.

        Both of its branches move the flow bound: as a member it sends much, and barred it absorbs
        much. The neighbour most heavily joined to the members, which only breaks ties here, moves
        the bound so little that searches with a large p do not end.
        """
        state = self.state
        best = self.region[0]
        for i in range(1, self.reached):
            u = self.region[i]
            lead = state.degree[u] - state.degree[best]
            if lead > 0 or (lead == 0 and state.link[u] > state.link[best]):
                best = u
        return best

    def _is_free(self, u: int) -> bool:
        state = self.state
        return not state.decided[u] and (state.contacts[u] > 0 or state.stays_free(u))

    def _spare(self, u: int) -> int:
        state = self.state
        misses = state.count - state.contacts[u]
        return self.sent[u] + self.per_size * state.size[u] + self.per_miss * misses

    def _wet(self, u: int) -> None:
        if not self.is_wet[u]:
            self.is_wet[u] = 1
            self.wet[self.wetted] = u
            self.wetted += 1

    def _push(self, u: int, arc: int, amount: int) -> None:
        t = self.state.head[arc]
        self._wet(t)
        self.flow[arc] += amount
        self.flow[self.twin[arc]] -= amount
        self.sent[u] += amount
        self.sent[t] -= amount
        if self.level[u]:
            self.spare[u] += amount
        if self.level[t]:
            self.spare[t] -= amount

    def _reach(self, u: int, level: int) -> None:
        self.level[u] = level
        self.region[self.reached] = u
        self.reached += 1
        self.spare[u] = self._spare(u)
        self.cursor[u] = self.state.start[u]

    def _clear_region(self) -> None:
        for i in range(self.reached):
            self.level[self.region[i]] = 0
        self.reached = 0

    def _keep_sources(self) -> int:
        """Shrink the region to the vertices with excess; set `excess`, and return their number."""
        before = self.reached
        self._clear_region()
        self.excess = 0
        for i in range(before):
            u = self.region[i]
            if self.spare[u] < 0:
                self._reach(u, 1)
                self.excess -= self.spare[u]
        return self.reached

    def _explore(self, patience: int) -> bool:
        """Grow the region along arcs with room left; return whether it met anything to absorb.

        To stay local, stop on meeting `patience` times the excess.
        """
        state = self.state
        met = 0
        rounds = 0
        work = 0
        i = 0
        while i < self.reached and rounds < patience:
            u = self.region[i]
            i += 1
            for arc in range(state.start[u], state.start[u + 1]):
                t = state.head[arc]
                if self.level[t] == 0 and not state.inside[t]:
                    residual = self.unit * state.weight[arc] - self.flow[arc]
                    if residual > 0:
                        if self._is_free(t):
                            self._reach(t, self.level[u] + 1)
                            residual = min(residual, self.spare[t])
                        met += residual
            work += 1 + state.start[u + 1] - state.start[u]
            if met >= self.excess:
                rounds += min(patience, met // self.excess)
                met %= self.excess
        while i < self.reached:
            self.cursor[self.region[i]] = state.start[self.region[i] + 1]
            i += 1
        state.spend(2 * work)
        return rounds > 0 or met > 0

    def _drain(self, source: int) -> None:
        """Push the source's excess depth first, and take back whatever finds no sink."""
        u = source
        depth = 0
        while True:
            t = self._pass_on(u)
            if t >= 0:
                self.path[depth] = u
                depth += 1
                u = t
            elif depth == 0:
                return
            else:
                depth -= 1
                t = u
                u = self.path[depth]
                if self.spare[t] < 0:
                    self._push(t, self.twin[self.cursor[u]], -self.spare[t])

    def _pass_on(self, u: int) -> int:
        """Push u's excess to the next level, until a vertex there overflows; return it, or −1."""
        state = self.state
        arc, end = self.cursor[u], state.start[u + 1]
        while arc < end and self.spare[u] < 0:
            t = state.head[arc]
            is_barred = state.decided[t] and not state.inside[t]
            if is_barred or (
                self.level[t] > self.level[u]
                and (self.spare[t] > 0 or self.cursor[t] < state.start[t + 1])
            ):
                amount = min(-self.spare[u], self.unit * state.weight[arc] - self.flow[arc])
                if amount > 0:
                    self._push(u, arc, amount)
                    if not is_barred and self.spare[t] < 0:
                        self.cursor[u] = arc
                        return t
                    continue
            arc += 1
        self.cursor[u] = arc
        return -1
