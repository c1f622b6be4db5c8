"""A length from 0 to 1 on each pair of pieces, which says how far the relaxation parts them."""

from __future__ import annotations

from math import sqrt
from typing import TYPE_CHECKING, Any

from pqpart.core.adjacency import real_scratch, zeros

if TYPE_CHECKING:
    from pqpart.objectives.assignment.node import Node

FAR = 2.0**20  # No load brings a length from there back between 0 and 1.


class PairLengths:
    """As `tree_packing.Lengths`, but the pair of pieces i > j has the place i · n + j.

    The first pieces are the node's clusters, and the others are its free vertices.
    """

    def __init__(self, node: Node, step: float) -> None:
        """A load of 1 beyond its capacity adds `step` to the length between two free vertices."""
        self.node, self.step, self.pieces = node, step, 0
        n = self.n = self.node.n
        self.piece = zeros(n)  # For each vertex.
        self.leader, self.count = zeros(n), zeros(n)  # For each piece: a vertex, and how many.
        self.scale = real_scratch(n)  # The root of that count.
        self.capacity, self.is_open = zeros(n * n), bytearray(n * n)
        self.rate, self.centre = real_scratch(n * n), real_scratch(n * n)
        self.unclipped = real_scratch(n * n)
        self.share = 1.0 - 1.0 / max(1, self.node.most)  # No partition parts more of the pairs.

    def pair(self, i: int, j: int) -> int:
        return i * self.n + j if j < i else j * self.n + i

    def contract(self, counts_cut: bool) -> None:
        """Take up the node as it stands. Unless `counts_cut`, every capacity is 0."""
        node, n = self.node, self.n
        self.pieces = node.used
        for i in range(n):
            self.count[i] = 0
        for v in range(n):
            i = node.home[v] - 1 if node.home[v] else self.pieces
            self.pieces = max(self.pieces, i + 1)
            self.piece[v], self.leader[i] = i, v
            self.count[i] += 1
        for i in range(self.pieces):
            self.scale[i] = sqrt(self.count[i])
            for j in range(i):
                self.capacity[i * n + j], self.is_open[i * n + j] = 0, i >= node.used
                self.rate[i * n + j] = self.step / (self.count[i] * self.count[j])
        for v in range(n if counts_cut else 0):
            for arc in range(node.start[v], node.start[v + 1]):
                i, j = self.piece[v], self.piece[node.head[arc]]
                if j < i:
                    self.capacity[i * n + j] += node.weight[arc]
        node.effort.spend(10 * n * n)

    def reset(self, centre: Any, duals: Any) -> None:
        """Go to this matrix of centres, with no load but that of the matrix of duals."""
        for i in range(self.pieces):
            for j in range(i):
                e = i * self.n + j
                self.centre[e] = centre[i, j] if self.is_open[e] else FAR
                self.unclipped[e] = self.centre[e] - self.rate[e] * self.capacity[e]
                self.unclipped[e] -= duals[i, j] / (self.scale[i] * self.scale[j])

    def clipped(self, matrix: Any) -> None:
        """Write the lengths into a symmetric matrix."""
        for i in range(self.pieces):
            matrix[i, i] = 0.0
            for j in range(i):
                matrix[i, j] = matrix[j, i] = min(1.0, max(0.0, self.unclipped[i * self.n + j]))

    def step_from(self, duals: Any, matrix: Any) -> None:
        """Write the lower triangle of the duals after a gradient step, before their projection."""
        self.clipped(matrix)
        for i in range(self.pieces):
            for j in range(i + 1):
                room = self.share - matrix[i, j]
                matrix[i, j] = duals[i, j] - self.scale[i] * self.scale[j] * room

    def end_round(self, before: Any, duals: Any) -> float:
        """Load the change in the duals, and move the centre to the new lengths.

        Return an estimate of the bound, but for the rows' gain.
        """
        bound = total = 0.0
        for i in range(self.pieces):
            total += duals[i, i] * self.count[i]
            for j in range(i):
                e, scale = i * self.n + j, self.scale[i] * self.scale[j]
                total += 2.0 * duals[i, j] * scale
                self.unclipped[e] += (before[i, j] - duals[i, j]) / scale
                slack = (self.centre[e] - self.unclipped[e]) / self.rate[e]
                if self.is_open[e]:
                    bound += min(0.0, slack)
                    move = min(1.0, max(0.0, self.unclipped[e])) - self.centre[e]
                    self.unclipped[e] += move
                    self.centre[e] += move
                else:
                    bound += slack
        self.node.effort.spend(self.pieces * self.pieces * (self.pieces + 100) // 2 + 20_000)
        return bound - self.share * total / (2.0 * self.step)
