"""A length from 0 to 1 on each edge, which says how far the relaxation cuts it."""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING, cast

from pqpart.core.adjacency import real_scratch, scratch, zeros

if TYPE_CHECKING:
    from collections.abc import Sequence

    from pqpart.core.graph import Graph

FAR = 2.0**20  # No load brings a length from there back between 0 and 1.


class Lengths:
    """The primal side of a proximal method.

    Edge e has the length `centre[e] + rate[e] · (load − capacity[e])`, clipped to [0, 1]. The loads
    are not kept: `unclipped` holds that sum, and a row that changes its weight adds to it.
    """

    def __init__(self, graph: Graph, step: float, pull: float) -> None:
        """A load of twice its capacity adds `step` to an edge's length.

        Each round moves the centre by the share `pull` of the way to the present lengths.
        """
        self.step, self.pull = step, pull
        m = self.m = graph.m
        self.edge_of = scratch(2 * m)  # For each arc.
        self.tail, self.head, self.capacity = zeros(m), zeros(m), scratch(m)
        self.rate, self.centre, self.unclipped = real_scratch(m), real_scratch(m), real_scratch(m)
        self.is_open, self.is_cut = bytearray(b"\1") * m, bytearray(m)
        self._number(graph.start, graph.head, graph.twin, graph.weight)
        self.cost = 0.0  # Of the lengths, which foretells the bound that the rows will reach.

    def _number(
        self, start: array[int], head: array[int], twin: array[int], weight: array[int]
    ) -> None:
        e = 0
        for u in range(len(start) - 1):
            for arc in range(start[u], start[u + 1]):
                if u < head[arc]:
                    self.edge_of[arc] = self.edge_of[twin[arc]] = e
                    self.tail[e], self.head[e], self.capacity[e] = u, head[arc], weight[arc]
                    self.rate[e], self.unclipped[e] = self.step / weight[arc], -self.step
                    e += 1

    def load(self, e: int) -> float:
        return self.capacity[e] + (self.unclipped[e] - self.centre[e]) / self.rate[e]

    def reset(self, centre: array[float], home: Sequence[int], focus: int) -> None:
        """Go back to this centre, with no load. `home` has each vertex's cluster, from 1, or 0.

        An edge is *open* until both its ends have a cluster. Then its length is fixed. Unless
        `focus` is 0, only the edges that leave the cluster of that number count as cut.
        """
        for e in range(self.m):
            first, second = home[self.tail[e]], home[self.head[e]]
            self.is_open[e] = first == 0 or second == 0
            counts = focus == 0 or first == focus or second == focus
            self.is_cut[e] = counts and first != second and not self.is_open[e]
            if self.is_open[e]:
                self.centre[e] = centre[e]
            else:
                self.centre[e] = FAR if self.is_cut[e] else -FAR
            self.unclipped[e] = self.centre[e] - self.step

    def recentre(self) -> None:
        """Move the centre towards the present lengths."""
        self.cost = 0.0
        for e in range(self.m):
            length = min(1.0, max(0.0, self.unclipped[e]))
            self.cost += length * self.capacity[e]
            if self.is_open[e]:
                move = self.pull * (length - self.centre[e])
                self.unclipped[e] += move
                self.centre[e] += move

    def saved(self) -> array[float]:
        """The centre, for `reset`."""
        return array("d", bytes(cast("array[float]", self.centre)))
