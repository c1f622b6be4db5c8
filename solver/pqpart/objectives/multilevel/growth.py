"""Greedy graph growing: fill one cluster after another, from the heaviest vertex that is left.

Contraction joins each hub to its own leaves, and annealing cannot then unite a dense core, as no
single hub gains by moving. Growth takes the core first. It costs O(m log n).
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.core.heap import Heap

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.multilevel.feasibility import Feasibility
    from pqpart.objectives.multilevel.level import Level

KEY_RANGE = 2.0**50  # The heaps take integers.


class Growth:
    """Labels each vertex of a region with the first of its cluster."""

    def __init__(self, n: int, feasibility: Feasibility | None, effort: Effort) -> None:
        self.feasibility, self.effort = feasibility, effort
        self.seeds, self.near = Heap(n), Heap(n)
        self.link = scratch(n)  # To the cluster that `linked_to` names, from 1.
        self.linked_to = scratch(n)
        self.caution = self.unit = self.mean_size = 0.0

    def fill(self, level: Level, largest: int, caution: float, disorder: float) -> None:
        """Grow clusters of up to this size, until no vertex is left."""
        for u in range(level.n):
            level.label[u] = -1
        if self.feasibility is not None:
            self.feasibility.reset(True)
        self.begin(level, caution, disorder)
        seed = self.next_seed(level)
        while seed >= 0:
            self.near.clear()
            self.take(level, seed, seed)
            self.grow(level, seed, largest - level.size[seed])
            seed = self.next_seed(level)

    def begin(self, level: Level, caution: float, disorder: float) -> None:
        """A vertex is rated by its weight to the cluster, less `caution` times its degree.

        So at 0 a cluster seeks inner edges, and at 1/2 a small cut. Seeds go by their degree,
        times a random factor of up to 1 + `disorder`.
        """
        volume = load = 1.0
        for u in range(level.n):
            self.linked_to[u] = 0
            volume, load = volume + level.degree[u], load + level.size[u]
        self.caution, self.unit, self.mean_size = caution, KEY_RANGE / volume, load / level.n
        self.seeds.clear()
        for u in range(level.n):
            key = int(self.unit * level.degree[u] * self.effort.between(1.0, 1.0 + disorder))
            self.seeds.lift(u, key)

    def next_seed(self, level: Level) -> int:
        """A vertex that has the label −1 still; or −1 if there is none."""
        while self.seeds.length:
            u = self.seeds.pop()
            self.effort.spend(20)
            if level.label[u] < 0:
                return u
        return -1

    def grow(self, level: Level, label: int, room: int) -> int:
        """Add the best of the vertices that are `near`, while they fit. Return the room left."""
        while self.near.length and room > 0:
            u = self.near.pop()
            if level.size[u] <= room and (
                self.feasibility is None or self.feasibility.passes(u, u, label)
            ):
                self.take(level, u, label)
                room -= level.size[u]
            self.effort.spend(12)
        return room

    def take(self, level: Level, u: int, label: int) -> None:
        """Put u in the cluster, and rate its neighbours."""
        level.label[u] = label
        for arc in range(level.start[u], level.start[u + 1]):
            t = level.head[arc]
            if level.label[t] < 0:
                if self.linked_to[t] != label + 1:
                    self.linked_to[t], self.link[t] = label + 1, 0
                self.link[t] += level.weight[arc]
                rating = self.link[t] - self.caution * level.degree[t]
                key = int(self.unit * rating * self.mean_size / (self.mean_size + level.size[t]))
                self.near.lift(t, key)
        self.effort.steps += 4 * (level.start[u + 1] - level.start[u])
