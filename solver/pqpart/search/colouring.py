"""A greedy colouring of the frontier, as in k-plex and defective-clique solvers.

A colour class has no edge inside. So the k-th vertex taken from a class, counting from 0, misses
k other newcomers, besides the members that it misses. That sum is its *toll*. Vertices are coloured
by rising number of missed members, so the first k of a class have the least tolls of any k in it.
A class has as many *seats* as its tolls can be paid for.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.search.state import State


class Colouring:
    def __init__(self, state: State) -> None:
        n = state.n
        self.state = state
        self.order = scratch(n)
        self.colour = scratch(n)  # From 1; 0 outside `paint`.
        self.painted = scratch(n)  # The same, but kept.
        self.colours = 0
        self.seats = scratch(n + 2)
        self.owed = scratch(n + 2)
        self.is_crowded = False  # Whether some class has fewer seats than vertices.
        self.class_size = scratch(n + 2)
        self.clash = scratch(n + 2)  # The last vertex, by `stamp`, with a neighbour of this colour.
        self.stamp = 0
        self.with_toll = scratch(n + 2)

    def paint(self, allowance: int, is_shared: bool) -> None:
        """Count the frontier's tolls into `with_toll`, in time linear in its volume.

        The allowance bounds the sum of the tolls if it is shared, and otherwise each one.
        """
        state = self.state
        self._sort_by_misses()
        for i in range(state.count + state.breadth + 1):
            self.with_toll[i] = 0
            self.class_size[i] = self.seats[i] = self.owed[i] = 0
        work = self.colours = 0
        self.is_crowded = False
        for i in range(state.breadth):
            u = self.order[i]
            self.stamp += 1
            for arc in range(state.start[u], state.start[u + 1]):
                self.clash[self.colour[state.head[arc]]] = self.stamp
            work += state.start[u + 1] - state.start[u]
            colour = 1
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
        for i in range(state.breadth):
            self.colour[self.order[i]] = 0
        state.spend(work)

    def _sort_by_misses(self) -> None:
        state = self.state
        for misses in range(state.count + 1):
            self.with_toll[misses] = 0
        for i in range(state.breadth):
            self.with_toll[state.count - state.contacts[state.frontier[i]] + 1] += 1
        for misses in range(state.count):
            self.with_toll[misses + 1] += self.with_toll[misses]
        for i in range(state.breadth):
            u = state.frontier[i]
            misses = state.count - state.contacts[u]
            self.order[self.with_toll[misses]] = u
            self.with_toll[misses] += 1
