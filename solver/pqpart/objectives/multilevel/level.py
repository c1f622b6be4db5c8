"""One graph of the hierarchy. At the bottom a node is a vertex, and above it a set of them."""

from __future__ import annotations

from pqpart.core.adjacency import zeros


class Level:
    """Its arrays are kept from one use to the next, and grow when they must."""

    def __init__(self) -> None:
        self.n = 0
        self.node_room = self.arc_room = -1
        self.amount = zeros(1)  # Under a number of clusters: each node's part of each sum.
        self.reserve(0, 0)

    def reserve(self, nodes: int, arcs: int) -> None:
        """Make room, at the cost of the contents."""
        if nodes > self.node_room:
            self.node_room = nodes = nodes + nodes // 4
            self.start = zeros(nodes + 1)
            self.size = zeros(nodes)
            self.degree = zeros(nodes)  # With the edges that leave the region.
            self.label = zeros(nodes)
            self.rival = zeros(nodes)  # A second partition, whose cut edges are not contracted.
            self.parent = zeros(nodes)  # Its node on the level above.
            self.first = zeros(nodes)  # Its vertices are a stretch of the bottom's `following`.
            self.last = zeros(nodes)
        if arcs > self.arc_room:
            self.arc_room = arcs = arcs + arcs // 4
            self.head = zeros(arcs)
            self.weight = zeros(arcs)

    def extent(self) -> int:
        """The number of nodes and arcs."""
        return self.n + self.start[self.n]

    def usual_weight(self, skew: float) -> float:
        """From the arcs' mean at skew 0, up to their weighted mean, at which hubs can move too."""
        weight = squares = 1.0
        for arc in range(self.start[self.n]):
            weight += self.weight[arc]
            squares += (self.weight[arc] + 0.0) * self.weight[arc]
        mean = weight / (self.start[self.n] + 1.0)
        return mean + skew * (squares / weight - mean)

    def lightest_weight(self) -> float:
        lightest = self.weight[0] if self.start[self.n] else 1
        for arc in range(self.start[self.n]):
            lightest = min(lightest, self.weight[arc])
        return lightest
