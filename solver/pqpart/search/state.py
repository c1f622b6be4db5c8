"""A node of the search: the members (IN), the barred vertices (OUT), and the way back.

The search looks only for *tight* clusters: of least cut around the root, and of fewest vertices
among those. Nothing is lost, as a tight cluster exists wherever any does.

Only the boundary, the free neighbours of the members, is ever listed. Vertices further out are
judged when something reaches them, so a node costs nothing for the part of the graph it ignores.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from array import array

    from pqpart.core.graph import Graph
    from pqpart.core.tally import Tally
    from pqpart.core.task import Run


class State:
    """The current node, changed in place and restored from a trail of decisions.

    `admit` and `undo` cost a vertex's degree; `bar` is O(1).
    """

    def __init__(self, graph: Graph, sizes: array[int], run: Run) -> None:
        n = self.n = graph.n
        self.start = graph.start
        self.head = graph.head
        self.weight = graph.weight
        self.degree = graph.degree
        self.size = sizes
        self.decided = bytearray(n)
        self.inside = bytearray(n)
        self.link = scratch(n)  # The weight of a vertex's edges to members.
        self.contacts = scratch(n)  # How many members it is adjacent to.
        self.quorum = scratch(n)  # The fewest neighbours with most of its degree; 0: not known.
        self.members = scratch(n)
        self.boundary = scratch(n)
        self.place = scratch(n)  # Where a vertex stands, or last stood, in the boundary.
        self.trail = scratch(n)
        self.count = 0
        self.boundary_size = 0
        self.decisions = 0
        self.cut = 0
        self.load = 0  # The members' total size.
        self.missing = 0  # The non-adjacent pairs of members.
        self.limit = 0  # The largest cut still sought.
        self.most = n  # No tight cluster below this node has more vertices.
        self.least = 0  # Nor has any fewer than this.
        self.seeks_p = False  # Whether a cluster that is found lowers p, and not the limit.
        self.steady = 0  # So many members have stayed since the network last looked.
        self.far_size = 0  # Off the boundary, only a vertex of at most this size can join.
        self.work = 0
        self.next_poll = 0
        self.check_time = run.check_time
        self.tuning = run.tuning
        self.tally: Tally | None = None  # The members again, as cluster 0, under further limits.
        self.is_linked = bytearray(1)  # For each vertex, where there is a tally.

    def spend(self, work: int) -> None:
        """Count steps, and look at the clock and for Ctrl-C every so often."""
        self.work += work
        if self.work >= self.next_poll:
            self.next_poll = self.work + 50_000
            self.check_time()

    def admit(self, u: int) -> None:
        """Make the free vertex u a member."""
        self.bar(u)
        self.inside[u] = 1
        self.members[self.count] = u
        self.cut += self.degree[u] - 2 * self.link[u]
        self.load += self.size[u]
        self.missing += self.count - self.contacts[u]
        self.count += 1
        for arc in range(self.start[u], self.start[u + 1]):
            t = self.head[arc]
            if self.contacts[t] == 0 and not self.decided[t]:
                self.place[t] = self.boundary_size
                self.boundary[self.boundary_size] = t
                self.boundary_size += 1
            self.contacts[t] += 1
            self.link[t] += self.weight[arc]
        if self.tally is not None:
            self.tally.enter(u, 0)
        self.spend(1 + self.start[u + 1] - self.start[u])

    def bar(self, u: int) -> None:
        """Put the free vertex u out. The boundary's last vertex takes its place there."""
        self.decided[u] = 1
        self.trail[self.decisions] = u
        self.decisions += 1
        if self.contacts[u]:
            self.boundary_size -= 1
            last = self.boundary[self.boundary_size]
            self.boundary[self.place[u]] = last
            self.place[last] = self.place[u]

    def undo(self, decisions: int) -> None:
        """Take back all but the first `decisions` decisions, restoring the boundary's order."""
        while self.decisions > decisions:
            self.decisions -= 1
            u = self.trail[self.decisions]
            if self.inside[u]:
                self._dismiss(u)
            self.decided[u] = 0
            if self.contacts[u]:
                if self.place[u] < self.boundary_size:
                    last = self.boundary[self.place[u]]
                    self.boundary[self.boundary_size] = last
                    self.place[last] = self.boundary_size
                self.boundary[self.place[u]] = u
                self.boundary_size += 1

    def _dismiss(self, u: int) -> None:
        for arc in range(self.start[u], self.start[u + 1]):
            t = self.head[arc]
            self.contacts[t] -= 1
            self.link[t] -= self.weight[arc]
            if self.contacts[t] == 0 and not self.decided[t]:
                self.boundary_size -= 1
        if self.tally is not None:
            self.tally.leave(u)
        self.inside[u] = 0
        self.count -= 1
        self.steady = min(self.steady, self.count)
        self.cut -= self.degree[u] - 2 * self.link[u]
        self.load -= self.size[u]
        self.missing -= self.count - self.contacts[u]

    def has_far(self) -> bool:
        """Whether some free vertex is off the boundary."""
        return self.decisions + self.boundary_size < self.n

    def stays_free(self, u: int) -> bool:
        """Whether the free vertex u, off the boundary, could still join; if not, bar it."""
        has_rival = self.tally is not None and self.tally.has_apart and self.tally.rivals(u, 0) > 0
        if self.size[u] <= self.far_size and not has_rival:
            if self.quorum[u] == 0:
                self._count_quorum(u)
            # See majority.py: u needs its quorum among the other newcomers.
            if self.quorum[u] < self.most - self.count:
                return True
        self.bar(u)
        return False

    def _count_quorum(self, u: int) -> None:
        held = 0
        arc = self.start[u]
        while arc < self.start[u + 1] and 2 * held <= self.degree[u]:
            held += self.weight[arc]
            arc += 1
        self.quorum[u] = arc - self.start[u]

    def is_alike(self, u: int, t: int) -> bool:
        """Whether the cut and every limit see the two alike, but for their edges."""
        if self.degree[u] != self.degree[t] or self.size[u] != self.size[t]:
            return False
        if self.tally is None:
            return True
        return not (self.is_linked[u] or self.is_linked[t]) and self.tally.is_alike(u, t)

    def neighbours(self, u: int) -> int:
        return self.start[u + 1] - self.start[u]

    def cluster(self) -> list[int]:
        """The members, as a list of their own."""
        return [self.members[i] for i in range(self.count)]
