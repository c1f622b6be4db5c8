"""Groups to keep apart, as a penalty on each pair of a group that shares a cluster.

A *seat* is one node's membership of one group. Two seats that were contracted into one node are no
clash until a finer level parts them.
"""

from __future__ import annotations

from array import array
from collections.abc import MutableSequence, Sequence
from typing import TYPE_CHECKING

from pqpart.core.adjacency import real_scratch, scratch, zeros

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.multilevel.level import Level

HIGHEST = 1e60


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
        self.count = 0  # Of clashes.
        seat = 0
        for group in groups:
            start = seat
            for v in group:
                self.group_start[seat], self.group_end[seat] = start, start + len(group)
                self.next_in_graph[seat] = self.first_in_graph[v]
                self.first_in_graph[v] = seat
                seat += 1

    def enter(self, level: Level, floor: float) -> None:
        """Go on to this level, with all penalties at their floor."""
        for i in range(self.length):
            self.node[self.present[i]] = -1
        self.length, self.floor = 0, floor
        for u in range(level.n):
            self.first_seat[u] = -1
            member = level.first[u]
            self._seat(member, u)
            while member != level.last[u]:
                member = self.following[member]
                self._seat(member, u)

    def _seat(self, member: int, u: int) -> None:
        """Give node u the seats of one node of the bottom level."""
        seat = self.first_in_graph[self.origin[member]]
        while seat >= 0:
            self.node[seat], self.penalty[seat] = u, self.floor
            self.next_seat[seat] = self.first_seat[u]
            self.first_seat[u] = self.present[self.length] = seat
            self.length += 1
            seat = self.next_in_graph[seat]
        self.effort.steps += 2

    def update_penalties(self, level: Level, rise: float, fall: float) -> None:
        """Count the clashes, and multiply the penalty of each seat that has one by `rise`."""
        twice = 0
        for i in range(self.length):
            seat = self.present[i]
            rivals = self._rivals(level, seat, level.label[self.node[seat]])
            penalty = self.penalty[seat] * (rise if rivals else fall)
            self.penalty[seat] = min(max(penalty, self.floor), HIGHEST)
            twice += rivals
        self.count = twice // 2

    def _rivals(self, level: Level, seat: int, label: int) -> int:
        """How many other seats of the group are held by other nodes of this cluster."""
        rivals = 0
        for other in range(self.group_start[seat], self.group_end[seat]):
            t = self.node[other]
            if t >= 0 and t != self.node[seat] and level.label[t] == label:
                rivals += 1
        self.effort.steps += 2 + self.group_end[seat] - self.group_start[seat]
        return rivals

    def quote(self, level: Level, u: int, is_over: bool) -> None:
        """Put in `price` what u would pay in each cluster; or if that is over, zeros again."""
        seat = self.first_seat[u]
        while seat >= 0:
            for other in range(self.group_start[seat], self.group_end[seat]):
                t = self.node[other]
                if t >= 0 and is_over:
                    self.price[level.label[t]] = 0.0
                elif t >= 0 and t != u:
                    self.price[level.label[t]] += self.penalty[seat] + self.penalty[other]
            self.effort.steps += 2 + self.group_end[seat] - self.group_start[seat]
            seat = self.next_seat[seat]

    def move(self, level: Level, u: int, target: int) -> None:
        """Keep the count, just before u moves."""
        seat = self.first_seat[u]
        while seat >= 0:
            self.count += self._rivals(level, seat, target)
            self.count -= self._rivals(level, seat, level.label[u])
            seat = self.next_seat[seat]
