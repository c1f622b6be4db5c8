"""Groups to keep apart, as a penalty on each pair of a group that shares a cluster.

A *seat* is one node's membership of one group. A clash counts only on the bottom level. Above, it
just costs about the edges that one of the pair would lose by moving off alone later.
"""

from __future__ import annotations

from array import array
from collections.abc import MutableSequence, Sequence
from typing import TYPE_CHECKING

from pqpart.core.adjacency import real_scratch, scratch, zeros

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.multilevel.level import Level

HIGHEST = 1e200  # The ceiling of a penalty, which keeps it finite.


class Clashes:
    """Counts and prices the pairs that must be apart and are not, on one level."""

    def __init__(
        self,
        groups: Sequence[Sequence[int]],
        origin: MutableSequence[int],
        following: MutableSequence[int],
        effort: Effort,
    ) -> None:
        n, seats = len(origin), sum(map(len, groups))
        self.origin, self.following, self.effort = origin, following, effort
        # A group's seats are consecutive.
        self.group_start, self.group_end = zeros(seats), zeros(seats)
        # The seats of each node of the graph are a linked list, and so are those on the level.
        self.first_in_graph, self.next_in_graph = array("q", [-1]) * n, zeros(seats)
        self.first_seat, self.next_seat = scratch(n), zeros(seats)
        self.node = array("q", [-1]) * seats  # Who holds it on the level; −1 outside the region.
        self.present = zeros(seats)  # The seats of the region,
        self.length = 0  # and their number.
        self.penalty = real_scratch(seats)
        self.floor = 0.0
        self.price = real_scratch(n)  # See `quote`.
        self.is_clashing = bytearray(n)  # Whether a node was in a clash at the last update.
        self.is_binding = False  # Whether the level is the bottom one.
        self.count = 0  # Of clashes there.
        self._index(groups)

    def _index(self, groups: Sequence[Sequence[int]]) -> None:
        seat = 0
        for group in groups:
            start = seat
            for v in group:
                self.group_start[seat], self.group_end[seat] = start, start + len(group)
                self.next_in_graph[seat] = self.first_in_graph[v]
                self.first_in_graph[v] = seat
                seat += 1

    def enter(self, level: Level, bottom: Level, floor: float) -> None:
        """Go on to this level. On the bottom one, no penalty is to sink below the floor."""
        for i in range(self.length):
            self.node[self.present[i]] = -1
        self.length, self.count, self.floor, self.is_binding = 0, 0, floor, level is bottom
        for u in range(level.n):
            self.first_seat[u], self.is_clashing[u] = -1, 0
            member = level.first[u]
            self._seat(bottom, member, u)
            while member != level.last[u]:
                member = self.following[member]
                self._seat(bottom, member, u)

    def _seat(self, bottom: Level, member: int, u: int) -> None:
        """Give node u the seats of one node of the bottom level."""
        seat = self.first_in_graph[self.origin[member]]
        while seat >= 0:
            self.node[seat], self.penalty[seat] = u, 0.4 * bottom.degree[member]
            self.next_seat[seat] = self.first_seat[u]
            self.first_seat[u] = self.present[self.length] = seat
            self.length += 1
            seat = self.next_in_graph[seat]
        self.effort.steps += 2

    def update_penalties(self, level: Level, rise: float, fall: float) -> None:
        """Count the clashes, and multiply the penalty of each seat that has one by `rise`."""
        for i in range(self.length):
            self.is_clashing[self.node[self.present[i]]] = 0
        twice = 0
        for i in range(self.length if self.is_binding else 0):
            seat = self.present[i]
            rivals = self._rivals(level, seat, level.label[self.node[seat]])
            penalty = self.penalty[seat] * (rise if rivals else fall)
            self.penalty[seat] = min(max(penalty, self.floor), HIGHEST)
            twice += rivals
            if rivals:
                self.is_clashing[self.node[seat]] = 1
        self.count = twice // 2

    def set_penalties(self, penalty: float) -> None:
        for i in range(self.length):
            self.penalty[self.present[i]] = penalty

    def _rivals(self, level: Level, seat: int, label: int) -> int:
        """How many other seats of the group are held by other nodes of this cluster."""
        rivals = 0
        for other in range(self.group_start[seat], self.group_end[seat]):
            t = self.node[other]
            if t >= 0 and t != self.node[seat] and level.label[t] == label:
                rivals += 1
        self.effort.steps += 2 + self.group_end[seat] - self.group_start[seat]
        return rivals

    def quote(self, level: Level, u: int, leaving: int) -> None:
        """Put in `price` what u would pay in each cluster, were it not for the node `leaving`."""
        seat = self.first_seat[u]
        while seat >= 0:
            for other in range(self.group_start[seat], self.group_end[seat]):
                t = self.node[other]
                if t >= 0 and t != u and t != leaving:
                    self.price[level.label[t]] += self.penalty[seat] + self.penalty[other]
            self.effort.steps += 4 + 2 * (self.group_end[seat] - self.group_start[seat])
            seat = self.next_seat[seat]

    def withdraw(self, level: Level, u: int) -> None:
        """Undo `quote`."""
        seat = self.first_seat[u]
        while seat >= 0:
            for other in range(self.group_start[seat], self.group_end[seat]):
                if self.node[other] >= 0:
                    self.price[level.label[self.node[other]]] = 0.0
            seat = self.next_seat[seat]

    def move(self, level: Level, u: int, target: int) -> None:
        """Keep the count, just before u moves."""
        seat = self.first_seat[u] if self.is_binding else -1
        while seat >= 0:
            self.count += self._rivals(level, seat, target)
            self.count -= self._rivals(level, seat, level.label[u])
            seat = self.next_seat[seat]
