"""The adjacency matrix of a node's boundary, as bitsets in degeneracy order.

Position 0 is in the innermost core. Colouring from there needs few colours, and the vertices that
are left to branch on have few neighbours (Tomita and Kameda, J. Global Optimization 37, 2007).
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.search.dense import words

if TYPE_CHECKING:
    from pqpart.search.state import State


class Matrix:
    """Row i lists the boundary's vertices next to `vertex[i]`. The members' rows follow."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.vertex = scratch(state.n)
        self.position = scratch(state.n)
        self.around = scratch(state.n)  # By place in the boundary: the neighbours not yet peeled.
        self.rows = array("Q", [0])
        self.size = self.width = 0  # The boundary's vertices, and the words of a row.
        self.heaviest = 0  # Of the edges within the boundary.

    def build(self) -> None:
        """In O(volume + size²). No vertex off the boundary may be able to join: they are barred."""
        state = self.state
        self.size, self.width = state.boundary_size, (state.boundary_size + 63) >> 6
        self._survey()
        self._peel()
        length = (self.size + state.count) * self.width
        if len(self.rows) < length:
            self.rows = array("Q", [0]) * (2 * length)
        for i in range(length):
            self.rows[i] = 0
        for i in range(self.size + state.count):
            u = self.vertex[i] if i < self.size else state.members[i - self.size]
            for arc in range(state.start[u], state.start[u + 1]):
                if not state.decided[state.head[arc]]:
                    j = self.position[state.head[arc]]
                    self.rows[i * self.width + (j >> 6)] |= words.bit(j)

    def _survey(self) -> None:
        state = self.state
        self.heaviest = 0
        for i in range(self.size):
            u = state.boundary[i]
            self.around[i] = 0
            for arc in range(state.start[u], state.start[u + 1]):
                t = state.head[arc]
                if not state.decided[t] and state.contacts[t]:
                    self.around[i] += 1
                    self.heaviest = max(self.heaviest, state.weight[arc])
                elif not state.decided[t]:
                    state.bar(t)

    def _peel(self) -> None:
        """Give the last free position to the vertex with fewest neighbours, again and again."""
        state = self.state
        for position in range(self.size - 1, -1, -1):
            best = 0
            for i in range(1, self.size):
                if self.around[i] < self.around[best]:
                    best = i
            u = self.vertex[position] = state.boundary[best]
            self.position[u] = position
            self.around[best] = 4 * self.size  # Above any other, however its neighbours go.
            for arc in range(state.start[u], state.start[u + 1]):
                if not state.decided[state.head[arc]]:
                    self.around[state.place[state.head[arc]]] -= 1
