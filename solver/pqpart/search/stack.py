"""The open branches of a tree. It grows as needed, since most searches stay shallow."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import zeros

if TYPE_CHECKING:
    from pqpart.search.state import State

FIELDS = 5


class Stack:
    """For each open branch, what it takes to restore the node at which it was made."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.capacity = 16
        self.entries = zeros(FIELDS * self.capacity)
        self.depth = 0
        self.split = 0  # Of the last branch popped: the size at which it split, or 0 for a vertex,
        self.work = 0  # and the steps taken before it.

    def push(self, split: int, work: int) -> None:
        state, at = self.state, FIELDS * self.depth
        if self.depth == self.capacity:
            self._grow()
        self.entries[at] = state.decisions
        self.entries[at + 1], self.entries[at + 2] = state.least, state.most
        self.entries[at + 3], self.entries[at + 4] = split, work
        self.depth += 1

    def pop(self) -> None:
        """Put the state back as it was before the deepest branch."""
        self.depth -= 1
        state, at = self.state, FIELDS * self.depth
        state.undo(self.entries[at])
        state.least, state.most = self.entries[at + 1], self.entries[at + 2]
        self.split, self.work = self.entries[at + 3], self.entries[at + 4]

    def listed(self, work: int) -> list[tuple[int, ...]]:
        """The branches, shallowest first, with their ages after so many steps."""
        branches: list[tuple[int, ...]] = []
        for at in range(0, FIELDS * self.depth, FIELDS):
            node = self.entries[at], self.entries[at + 1], self.entries[at + 2]
            branches.append((*node, self.entries[at + 3], work - self.entries[at + 4]))
        return branches

    def restore(self, branches: list[tuple[int, ...]], work: int) -> None:
        """Open what `listed` gave."""
        for branch in branches:
            at = FIELDS * self.depth
            self.push(branch[3], work - branch[4])
            self.entries[at], self.entries[at + 1], self.entries[at + 2] = branch[:3]

    def _grow(self) -> None:
        entries = self.entries
        self.entries = zeros(2 * FIELDS * self.capacity)
        for i in range(FIELDS * self.capacity):
            self.entries[i] = entries[i]
        self.capacity *= 2
