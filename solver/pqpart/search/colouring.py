"""A greedy colouring of the boundary, as in k-plex and defective-clique solvers.

A colour class has no edge inside. So the k-th vertex taken from a class, counting from 0, misses
k other newcomers, besides the members that it misses. That sum is its *toll*. Vertices are coloured
by rising number of missed members, so the first k of a class have the least tolls of any k in it.
A class has as many *seats* as its tolls can be paid for. Under nondeg a member's non-neighbours
can also be a class, with its slack for its seats: the partition bound.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.search.state import State


class Colouring:
    """A partition of the boundary into classes, each of which can supply only so many newcomers."""

    def __init__(self, state: State) -> None:
        n = state.n
        self.state = state
        self.order = scratch(n)
        self.colour = scratch(n)  # From 1; 0 outside `paint`.
        self.painted = scratch(n)  # The same, but kept.
        self.grouped = 0  # So many classes, the first, are some member's non-neighbours.
        self.owner = scratch(0)  # These two are made when first needed.
        self.strangers = scratch(0)
        self.has_grouped = False
        self.colours = 0
        self.seats = scratch(n + 2)
        self.owed = scratch(n + 2)
        self.is_crowded = False  # Whether some class has fewer seats than vertices.
        self.class_size = scratch(n + 2)
        self.clash = scratch(n + 2)  # The last vertex, by `stamp`, with a neighbour of this colour.
        self.stamp = 0
        self.with_toll = scratch(n + 2)
        self.allowance, self.is_shared = 0, False  # Of the last `paint`.

    def paint(self, allowance: int, is_shared: bool) -> None:
        """Count the boundary's tolls into `with_toll`, in time linear in its volume.

        The allowance bounds the sum of the tolls if it is shared, and otherwise each one.
        """
        state = self.state
        self.allowance, self.is_shared = allowance, is_shared
        self._sort_by_misses()
        for i in range(state.count + state.boundary_size + 1):
            self.with_toll[i] = 0
            self.class_size[i] = self.seats[i] = self.owed[i] = 0
        work = self.colours = self.grouped = 0
        self.is_crowded = False
        if not is_shared and state.least > state.count + 1:
            self._group(allowance)
        for i in range(state.boundary_size):
            u = self.order[i]
            if self.colour[u]:
                continue
            self.stamp += 1
            for arc in range(state.start[u], state.start[u + 1]):
                self.clash[self.colour[state.head[arc]]] = self.stamp
            work += state.start[u + 1] - state.start[u]
            colour = self.grouped + 1
            while self.clash[colour] == self.stamp:
                colour += 1
            self.colour[u] = self.painted[u] = colour
            self.colours = max(self.colours, colour)
            toll = state.count - state.contacts[u] + self.class_size[colour]
            self.with_toll[toll] += 1
            self.class_size[colour] += 1
            self.owed[colour] = toll + (self.owed[colour] if is_shared else 0)
            if self.owed[colour] <= allowance:
                self.seats[colour] += 1
            else:
                self.is_crowded = True
        for i in range(state.boundary_size):
            self.colour[self.order[i]] = 0
        state.spend(work)

    def _group(self, p: int) -> None:
        """Make classes of the non-neighbours of members, where those fill their seats well enough.

        To close the node, the whole boundary must fit on fewer seats than newcomers are needed.
        """
        state = self.state
        if not self.has_grouped:
            self.has_grouped = True
            self.owner, self.strangers = scratch(state.n + 2), scratch(state.n)
        left, seats = state.boundary_size, state.least - state.count - 1
        for i in range(state.count):
            self.strangers[i] = left
            member = state.members[i]
            for arc in range(state.start[member], state.start[member + 1]):
                self.strangers[i] -= not state.decided[state.head[arc]]
            state.work += state.start[member + 1] - state.start[member]
        while seats > 0:
            best, most, slack = -1, 0, 1
            for i in range(state.count):
                own = p - (state.count - 1 - state.contacts[state.members[i]])
                if 0 < own < self.strangers[i] and self.strangers[i] * slack > most * own:
                    best, most, slack = i, self.strangers[i], own
            if best < 0 or most * seats < left * slack:
                return
            size = self._mark_strangers(state.members[best])
            self.strangers[best] = size
            if size == most:
                self._seat_strangers(state.members[best], slack)
                self.strangers[best] = 0
                left, seats = left - size, seats - slack

    def _mark_strangers(self, member: int) -> int:
        """Stamp the member's neighbours, and count the other boundary vertices without a class."""
        state = self.state
        self.stamp += 1
        for arc in range(state.start[member], state.start[member + 1]):
            self.clash[state.head[arc]] = self.stamp
        size = 0
        for i in range(state.boundary_size):
            size += (
                self.clash[state.boundary[i]] != self.stamp and not self.colour[state.boundary[i]]
            )
        state.work += state.boundary_size + state.start[member + 1] - state.start[member]
        return size

    def _seat_strangers(self, member: int, seats: int) -> None:
        state = self.state
        colour = self.colours = self.grouped = self.grouped + 1
        self.owner[colour], self.seats[colour] = member, seats
        self.with_toll[0] += seats
        self.is_crowded = True
        for i in range(state.boundary_size):
            u = state.boundary[i]
            if self.clash[u] != self.stamp and not self.colour[u]:
                self.colour[u] = self.painted[u] = colour
                self.class_size[colour] += 1

    def hardest(self, is_clique: bool) -> int:
        """The boundary vertex to settle first where only size is at stake.

        That is the one with fewest neighbours, as its branch is small and the others lose little.
        Where nothing may be missed it is one of the last colour, without which the bound falls.
        """
        state = self.state
        best, top = -1, -1
        for i in range(state.boundary_size):
            u = state.boundary[i]
            key = self.painted[u]
            if not is_clique:
                key = state.n - state.contacts[u]
                for arc in range(state.start[u], state.start[u + 1]):
                    key -= not state.decided[state.head[arc]]
            if key > top:
                best, top = u, key
        return best

    def _sort_by_misses(self) -> None:
        state = self.state
        for misses in range(state.count + 1):
            self.with_toll[misses] = 0
        for i in range(state.boundary_size):
            self.with_toll[state.count - state.contacts[state.boundary[i]] + 1] += 1
        for misses in range(state.count):
            self.with_toll[misses + 1] += self.with_toll[misses]
        for i in range(state.boundary_size):
            u = state.boundary[i]
            misses = state.count - state.contacts[u]
            self.order[self.with_toll[misses]] = u
            self.with_toll[misses] += 1
