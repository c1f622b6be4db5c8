"""The feasibility test of a move, for the limits that annealing does not penalise.

One sum needs no test, as it adds up over the nodes of any level. The others are followed vertex by
vertex, in a tally of the whole graph's vertices.
"""

from __future__ import annotations

from collections.abc import MutableSequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pqpart.core.tally import Tally
    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.multilevel.level import Level


class Feasibility:
    """Holds the partition of the bottom level, where a node is a vertex or a whole bundle."""

    def __init__(
        self,
        bottom: Level,
        origin: MutableSequence[int],
        following: MutableSequence[int],
        bundles: tuple[MutableSequence[int], MutableSequence[int]],
        tally: Tally,
        effort: Effort,
    ) -> None:
        self.bottom = bottom
        self.origin = origin  # Each bottom node's number outside the region.
        self.following = following
        # By that number, its first vertex; and for each vertex the next in its bundle, or −1.
        self.first_vertex, self.next_vertex = bundles
        self.tally = tally
        self.effort = effort
        self.labels = 0  # All in the tally are below this.
        # Whether groups of any shape can meet the limits, so that coarsening finds good ones.
        self.is_additive = not self.tally.counts_misses and len(self.tally.tests) == 0

    def clear(self) -> None:
        """Empty every cluster."""
        for label in range(self.labels):
            self.tally.clear(label)
        self.labels = self.bottom.n

    def reset(self, is_alone: bool) -> None:
        """Take over the bottom level's labels, which must be feasible; or leave each node alone."""
        bottom = self.bottom
        self.clear()
        for u in range(bottom.n):
            v = self.first_vertex[self.origin[u]]
            while v >= 0:
                self.tally.enter(v, u if is_alone else bottom.label[u])
                v = self.next_vertex[v]

    def enters(self, u: int, label: int) -> bool:
        """Put a node that is in no cluster into this one, unless that would break a limit."""
        tally = self.tally
        first = refused = self.first_vertex[self.origin[u]]
        while refused >= 0 and tally.admits(refused, label):
            tally.enter(refused, label)
            refused = self.next_vertex[refused]
        while refused >= 0 and first != refused:
            tally.leave(first)
            first = self.next_vertex[first]
        self.effort.steps += tally.steps
        tally.steps = 0
        return refused < 0

    def leaves(self, u: int) -> None:
        """Take a node out of its cluster."""
        v = self.first_vertex[self.origin[u]]
        while v >= 0:
            self.tally.leave(v)
            v = self.next_vertex[v]

    def label_of(self, u: int) -> int:
        return self.tally.home[self.first_vertex[self.origin[u]]] - 1

    def passes(self, first: int, last: int, target: int) -> bool:
        """Move this stretch of nodes, all of one cluster, unless the target would break a limit."""
        source = self.label_of(first)
        refused = self._move(first, last, target, -1)
        if refused >= 0:
            self._move(first, last, source, refused)
        self.effort.steps += self.tally.steps
        self.tally.steps = 0
        return refused < 0

    def _move(self, u: int, last: int, target: int, end: int) -> int:
        """Move vertices up to `end`, or else up to the first that is refused; return that."""
        tally = self.tally
        while True:
            v = self.first_vertex[self.origin[u]]
            while v >= 0:
                if v == end or (end < 0 and not tally.admits(v, target)):
                    return v
                tally.leave(v)
                tally.enter(v, target)
                v = self.next_vertex[v]
            if u == last:
                return -1
            u = self.following[u]
