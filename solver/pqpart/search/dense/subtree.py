"""The tree's own branching below one node, by bitsets, where only a cluster's size is at stake.

It only refutes. On meeting members that may be a cluster, or when its steps run out, it writes its
open branches back into the `State` and the `Stack`, and the tree goes on from there. So incumbents,
further limits and symmetry stay the tree's, and so do the steps of a proof.

Edges between newcomers all count as the heaviest, which can only overstate a gain.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.search.dense import words
from pqpart.search.dense.classes import Classes
from pqpart.search.dense.matrix import Matrix
from pqpart.search.dense.path import Path
from pqpart.search.dense.steps import Steps

if TYPE_CHECKING:
    from pqpart.search.colouring import Colouring
    from pqpart.search.recorder import Recorder
    from pqpart.search.stack import Stack
    from pqpart.search.state import State

MOST_MISSES = 64  # Each is a further set in every node.
HEAVIEST = 2**58  # A gain's sum over all pairs must stay below this.


class Subtree:
    """What `SearchTree` calls at a dense node that its own bounds leave open."""

    def __init__(self, state: State, stack: Stack) -> None:
        self.state = state
        self.stack = stack
        self.matrix = Matrix(state)
        self.path = Path(self.matrix)
        self.classes = Classes(self.path, MOST_MISSES)
        self.steps: Steps | None = None
        self.density, self.passes = state.tuning.dense_pairs, state.tuning.dense_passes
        self.gain = scratch(state.n)  # By position: at the first node, if it missed no member.
        self.best_gain = 0
        self.least = scratch(state.n + 1)  # By depth: as in `State`,
        self.above = scratch(state.n + 1)  # the least by which the cut is above the limit,
        self.opened = scratch(state.n + 1)  # and the steps before its branch.
        self.volume = self.nodes = 0

    def suits(self, colouring: Colouring) -> bool:
        """Whether the boundary is dense, and holds all that can join by the colouring's limit."""
        state = self.state
        is_complete = state.count > colouring.allowance or not state.has_far()
        for i in range(0 if is_complete or colouring.is_shared else state.count):
            is_complete |= state.count - 1 - state.contacts[state.members[i]] == colouring.allowance
        self.volume = heaviest = 0
        for i in range(state.boundary_size if is_complete else 0):
            u = state.boundary[i]
            self.volume += state.start[u + 1] - state.start[u]
            heaviest = max(heaviest, state.weight[state.start[u]])
        pairs = state.boundary_size * state.boundary_size
        is_dense = 0 < pairs <= self.density * self.volume
        return is_dense and colouring.allowance <= MOST_MISSES and heaviest < HEAVIEST // pairs

    def closes(self, colouring: Colouring, pause: int, recorder: Recorder | None) -> bool:
        """Search the node, which `suits`. If that ends early, the state is where it had come to."""
        state, path = self.state, self.path
        self._start(colouring, recorder)
        pause = max(pause, state.work + self.passes * self.volume)  # To pay for the matrix.
        self._examine()
        while True:
            v = self._next_branch()
            if v < 0:
                if self.steps is not None:
                    self.steps.close()
                if path.depth == 0:
                    return True
                path.leave()
                continue
            self.nodes += 1
            self.opened[path.depth] = state.work
            state.spend(8)
            missed, depth = path.admit(v), path.depth
            gain = self.gain[v] + 2 * self.matrix.heaviest * (depth - 1 - missed)
            self.above[depth] = self.above[depth - 1] - gain
            self.least[depth] = self.least[depth - 1]
            if self.steps is not None:
                self.steps.branch(v)
            if self.above[depth] <= 0 or state.work >= pause:
                return False
            self._examine()

    def _start(self, colouring: Colouring, recorder: Recorder | None) -> None:
        state, matrix = self.state, self.matrix
        matrix.build()
        state.spend(3 * self.volume)
        self.path.start(colouring.allowance, colouring.is_shared)
        self.classes.listed = None
        self.steps = None if recorder is None else Steps(recorder, self.path, self.classes)
        for i in range(matrix.size):
            u = matrix.vertex[i]
            missed = state.count - state.contacts[u]
            self.gain[i] = 2 * (state.link[u] + matrix.heaviest * missed) - state.degree[u]
            self.best_gain = max(self.best_gain, self.gain[i]) if i else self.gain[i]
        self.least[0], self.above[0], self.nodes = state.least, state.cut - state.limit, 0

    def _examine(self) -> None:
        """Raise the least size to what the gains call for, and set the node's branches."""
        path, heaviest = self.path, self.matrix.heaviest
        gain = self.best_gain + 2 * heaviest * path.depth
        needed = max(self.least[path.depth] - path.count, 1)
        while (
            needed <= self.matrix.size
            and needed * (gain + heaviest * (needed - 1)) < self.above[path.depth]
        ):
            needed += 1
        if path.count + needed > self.least[path.depth]:
            self.least[path.depth] = path.count + needed
            if self.steps is not None:
                self.steps.raise_least(path.count + needed)
        if path.allowance:
            path.thin(needed)
        self.classes.fill(needed)
        if self.steps is not None:
            self.steps.examined()

    def _next_branch(self) -> int:
        """The last of the node's branches that is left, or −1."""
        path, width = self.path, self.matrix.width
        for w in range(width - 1, -1, -1):
            if path.sets[path.at + width + w]:
                v = 64 * w + words.highest(path.sets[path.at + width + w])
                path.sets[path.at + width + w] &= ~words.bit(v)
                return v
        return -1

    def write_back(self, uncounted: int) -> None:
        """Open the branches in the tree, whose count of steps leaves out so many."""
        state, path, matrix = self.state, self.path, self.matrix
        for depth in range(path.depth + 1):
            v = path.member[state.count] if depth < path.depth else -1
            for i in range(state.boundary_size - 1, -1, -1):
                j = matrix.position[state.boundary[i]]
                if j != v and not path.sets[depth * path.stride + (j >> 6)] & words.bit(j):
                    state.bar(state.boundary[i])
            state.least = self.least[depth]
            if v >= 0:
                self.stack.push(0, self.opened[depth] - uncounted)
                state.admit(matrix.vertex[v])
