"""List the connected sets whose cut is within a limit, with polynomial delay.

Each vertex in turn is the first of its pieces, and then a sink. A piece takes a neighbour or makes
it a sink, for as long as the flow from the piece to the sinks stays within the limit. The vertices
come breadth first from the root, so that a sink is near and the augmenting paths are short.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.core.graph import Graph

FREE, SOURCE, SINK = 0, 1, 2


class Listing:
    """A flow stays valid as vertices become sources or sinks, so a branch only adds to it."""

    def __init__(self, graph: Graph, root: int, limit: int) -> None:
        n = graph.n
        self.start, self.head, self.weight = graph.start, graph.head, graph.weight
        self.twin, self.limit = graph.twin, limit
        self.side, self.flow = scratch(n), scratch(2 * graph.m)
        self.side[root] = SINK
        self.members, self.queue = scratch(n), scratch(n)
        self.came_by, self.seen = scratch(n), scratch(n)
        self.pushed = scratch((limit + 1) * n)  # The arc of each unit pushed, for the way back.
        self.branches = scratch(4 * n)  # Each: a member's place, its arc, the pushes and the flow.
        self.pieces: dict[int, list[list[int]]] = {}  # By their cut.
        self.count = self.pushes = self.sent = self.stamp = self.steps = 0

    def add_pieces_of(self, first: int, last_step: int) -> bool:
        """Return whether the steps sufficed. If not, the listing is of no further use."""
        self.members[0], self.side[first], self.count, self.sent = first, SOURCE, 1, 0
        place, arc, top = 0, self.start[first], 0
        while self.steps <= last_step:
            if self._stays_within():
                while place < self.count:
                    if arc == self.start[self.members[place] + 1]:
                        place += 1
                        arc = self.start[self.members[min(place, self.count - 1)]]
                    elif self.side[self.head[arc]] == FREE:
                        break
                    else:
                        arc += 1
                if place < self.count:
                    self.branches[top], self.branches[top + 1] = place, arc
                    self.branches[top + 2], self.branches[top + 3] = self.pushes, self.sent
                    self.side[self.head[arc]], top = SINK, top + 4
                    continue
                piece = [self.members[i] for i in range(self.count)]
                self.pieces.setdefault(self.sent, []).append(piece)
                self.steps += 50 + 10 * self.count
            while top and self.side[self.head[self.branches[top - 3]]] == SOURCE:
                self.count, top = self.count - 1, top - 4
                self.side[self.members[self.count]] = FREE
            if top == 0:
                self._take_back(0)
                self.side[first] = SINK
                return True
            place, arc = self.branches[top - 4], self.branches[top - 3]
            self._take_back(self.branches[top - 2])
            self.members[self.count], self.sent = self.head[arc], self.branches[top - 1]
            self.side[self.head[arc]] = SOURCE
            self.count += 1
        return False

    def _stays_within(self) -> bool:
        while self.sent <= self.limit:
            u = self._nearest_sink()
            if u < 0:
                return True
            while self.side[u] != SOURCE:
                arc = self.pushed[self.pushes] = self.came_by[u]
                self.flow[arc] += 1
                self.flow[self.twin[arc]] -= 1
                u, self.pushes = self.head[self.twin[arc]], self.pushes + 1
            self.sent += 1
        return False

    def _nearest_sink(self) -> int:
        self.stamp += 1
        for i in range(self.count):
            self.queue[i], self.seen[self.members[i]] = self.members[i], self.stamp
        i, length = 0, self.count
        while i < length:
            u = self.queue[i]
            i += 1
            self.steps += 2 + self.start[u + 1] - self.start[u]
            for arc in range(self.start[u], self.start[u + 1]):
                t = self.head[arc]
                if self.seen[t] != self.stamp and self.flow[arc] < self.weight[arc]:
                    self.seen[t], self.came_by[t] = self.stamp, arc
                    if self.side[t] == SINK:
                        return t
                    self.queue[length] = t
                    length += 1
        return -1

    def _take_back(self, pushes: int) -> None:
        while self.pushes > pushes:
            self.pushes -= 1
            self.flow[self.pushed[self.pushes]] -= 1
            self.flow[self.twin[self.pushed[self.pushes]]] += 1
