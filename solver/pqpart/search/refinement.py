"""Colour refinement: vertices keep a colour in common only while their neighbours' colours agree.

Colours are hashes. A collision can only hide a symmetry, as each one is checked before it is used.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.search.state import State


class Refinement:
    """A colouring of the node's vertices, which `refine` makes equitable."""

    def __init__(self, state: State) -> None:
        n = state.n
        self.state = state
        self.prime = state.tuning.hash_prime
        self.colour = scratch(n)  # 0 for a barred vertex.
        self.next_colour = scratch(n)
        self.classes = 0
        self.slots = 2 * n + 1  # A table of the classes, by open addressing.
        self.first = scratch(2 * n + 1)
        self.class_size = scratch(2 * n + 1)

    def reset(self) -> None:
        """Tell apart only what the cut, the measure and the node do."""
        state = self.state
        for u in range(state.n):
            own = self._mix(state.degree[u]) + state.size[u] * 2 + state.inside[u]
            if state.tally is not None:
                own += self._mix(self._role(u))
            self.colour[u] = self._mix(own) if state.inside[u] or not state.decided[u] else 0
        self.classes = 0

    def _role(self, u: int) -> int:
        """A hash of what the further limits see of a vertex."""
        tally = self.state.tally
        assert tally is not None
        role = self.state.is_linked[u] * (u + 1)
        for j in range(tally.sums):
            role = self._mix(role) + tally.weights[j * tally.n + u]
        for i in range(tally.first_entry[u], tally.first_entry[u + 1]):
            role = self._mix(role + tally.group_of[i])
        return role

    def copy(self, other: Refinement) -> None:
        for u in range(self.state.n):
            self.colour[u] = other.colour[u]
        self.classes = other.classes

    def single_out(self, u: int) -> None:
        self.colour[u] = self._mix(self.colour[u] + 1)

    def refine(self, deadline: int) -> bool:
        """Return whether the colours settled before the search's steps reached the deadline."""
        state = self.state
        while state.work < deadline:
            work = 4 * state.n
            for u in range(state.n):
                total = self.next_colour[u] = 0
                if self.colour[u]:
                    for arc in range(state.start[u], state.start[u + 1]):
                        total += self.colour[state.head[arc]] * (state.weight[arc] % 251 + 1)
                    work += state.start[u + 1] - state.start[u]
                    self.next_colour[u] = self._mix(total + self._mix(self.colour[u]))
            self.colour, self.next_colour = self.next_colour, self.colour
            state.spend(work)
            before = self.classes
            self._count()
            if self.classes <= before:
                return True
        return False

    def slot_of(self, colour: int) -> int:
        """Where the class of this colour stands in the table, or would."""
        slot = colour % self.slots
        while self.class_size[slot] and self.colour[self.first[slot]] != colour:
            slot = (slot + 1) % self.slots
        return slot

    def _count(self) -> None:
        for slot in range(self.slots):
            self.class_size[slot] = 0
        self.classes = 0
        for u in range(self.state.n):
            if self.colour[u]:
                slot = self.slot_of(self.colour[u])
                if self.class_size[slot] == 0:
                    self.first[slot] = u
                    self.classes += 1
                self.class_size[slot] += 1

    def _mix(self, number: int) -> int:
        number = (number + 40_503) % self.prime
        return (number * number % self.prime * (number + 7) + 11) % self.prime + 1
