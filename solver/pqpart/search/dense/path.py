"""The nodes from a `State` down to the present one, in bitsets over the `Matrix`.

A node has its candidates, and for each number of missed members the vertices that miss so many. To
admit a vertex shifts its non-neighbours one such level up, a word at a time. Each node has words of
its own, so going back restores nothing but the members' slacks.
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.search.dense import words

if TYPE_CHECKING:
    from pqpart.search.dense.matrix import Matrix


class Path:
    """The present node's sets start at `at` in `sets`: candidates, branches, and then the levels.

    A level may hold vertices that are no longer candidates.
    """

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        n = self.matrix.state.n
        self.sets = array("Q", [0])
        self.member = scratch(n + 1)  # Each one's row in the matrix,
        self.slack = scratch(n + 1)  # and under nondeg, how many more it may miss.
        self.missed = scratch(n + 1)  # By depth: the members that the branch's vertex missed.
        self.thinned = scratch(n)  # What `thin` barred last, in order.
        self.allowance = 0  # The most members that a candidate may miss.
        self.is_shared = False  # Whether what one misses comes off the allowance of all: nonedge.
        self.at = self.stride = self.depth = self.count = self.thin_count = 0

    def start(self, allowance: int, is_shared: bool) -> None:
        matrix = self.matrix
        state, width = matrix.state, matrix.width
        self.allowance, self.is_shared = allowance, is_shared
        self.at, self.stride, self.depth, self.count = 0, (allowance + 3) * width, 0, state.count
        if len(self.sets) < (matrix.size + 1) * self.stride:
            self.sets = array("Q", [0]) * ((matrix.size + 1) * self.stride)
        for i in range(self.stride):
            self.sets[i] = 0
        for i in range(matrix.size):
            level = state.count - state.contacts[matrix.vertex[i]]
            self.sets[i >> 6] |= words.bit(i)
            self.sets[(2 + level) * width + (i >> 6)] |= words.bit(i)
        for i in range(state.count):
            self.member[i] = matrix.size + i
            self.slack[i] = allowance - (state.count - 1 - state.contacts[state.members[i]])

    def admit(self, v: int) -> int:
        """Bar the candidate v here, go down to the node that has it, and return its misses."""
        matrix = self.matrix
        width, old, own = matrix.width, self.at, v * matrix.width
        new, missed, word = old + self.stride, 0, v >> 6
        self.sets[old + word] &= ~words.bit(v)
        while not self.sets[old + (2 + missed) * width + word] & words.bit(v):
            missed += 1
        self.allowance -= missed * self.is_shared
        for w in range(width):
            row, below, kept = matrix.rows[own + w], 0, 0
            for level in range(2, self.allowance + 3):
                here = self.sets[old + level * width + w]
                moved = self.sets[new + level * width + w] = here & row | below & ~row
                below, kept = here, kept | moved
            self.sets[new + w] = self.sets[old + w] & kept
        self.at, self.missed[self.depth] = new, missed
        self.member[self.count], self.slack[self.count] = v, self.allowance - missed
        if missed and not self.is_shared:
            self._spend_slack(v)
        self.depth += 1
        self.count += 1
        return missed

    def _spend_slack(self, v: int) -> None:
        """Keep only the neighbours of each member, v too, that can miss no more."""
        matrix = self.matrix
        for i in range(self.count + 1):
            own = self.member[i] * matrix.width
            if not matrix.rows[own + (v >> 6)] & words.bit(v):
                self.slack[i] -= i < self.count
                for w in range(0 if self.slack[i] else matrix.width):
                    self.sets[self.at + w] &= matrix.rows[own + w]

    def leave(self) -> None:
        """Go back up, to the node without the last member."""
        matrix = self.matrix
        self.depth -= 1
        self.count -= 1
        self.at -= self.stride
        v = self.member[self.count]
        if self.is_shared:
            self.allowance += self.missed[self.depth]
        elif self.missed[self.depth]:
            for i in range(self.count):
                row = matrix.rows[self.member[i] * matrix.width + (v >> 6)]
                self.slack[i] += not row & words.bit(v)

    def thin(self, needed: int) -> None:
        """Bar the candidates that would miss too many, as one of so many newcomers."""
        matrix = self.matrix
        width, at, self.thin_count = matrix.width, self.at, 0
        for level in range(self.allowance + 1):
            wanted = needed - 1 + level - self.allowance
            for w in range(width - 1 if wanted > 0 else -1, -1, -1):
                rest = self.sets[at + w] & self.sets[at + (2 + level) * width + w]
                matrix.state.work += words.popcount(rest)
                while rest:
                    v = 64 * w + words.lowest(rest)
                    rest &= rest - 1
                    neighbours = 0
                    for j in range(width):
                        neighbours += words.popcount(self.sets[at + j] & matrix.rows[v * width + j])
                    if neighbours < wanted:
                        self.sets[at + w] &= ~words.bit(v)
                        self.thinned[self.thin_count] = v
                        self.thin_count += 1

    def listed(self, at: int) -> list[int]:
        """The positions in the set that starts here."""
        positions = []
        for w in range(self.matrix.width):
            rest = self.sets[at + w]
            while rest:
                positions.append(64 * w + words.lowest(rest))
                rest &= rest - 1
        return positions
