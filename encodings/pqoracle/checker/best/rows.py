"""Inequalities on the cut edges of a partition, and the bound that weights on them give."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from pqoracle.claims.rejection import require

Edge = tuple[int, int, int]
Arc = tuple[int, int, int]  # An edge's number, the piece above it, and the piece below.


class Row(NamedTuple):
    """The coefficients of the cut edges add up to at least the demand.

    So do those of the edges that leave the cluster of any vertex in `roots`.
    """

    demand: int
    entries: list[tuple[int, int]]  # An edge's number, and its coefficient.
    roots: tuple[int, ...]


class Contraction:
    """A graph in which each cluster of assigned vertices is one *piece*, as is each free vertex.

    Free vertex v is piece v, and cluster c is piece n + c.
    """

    def __init__(self, n: int, edges: Sequence[Edge]) -> None:
        self.n, self.edges = n, edges
        self.piece = list(range(n))
        self.clusters: list[list[int]] = []

    def assign(self, v: int, cluster: int) -> None:
        if cluster == len(self.clusters):
            self.clusters.append([])
        self.clusters[cluster].append(v)
        self.piece[v] = self.n + cluster

    def unassign(self, v: int) -> None:
        """Undo the last assignment, which was of v."""
        self.clusters[self.piece[v] - self.n].pop()
        self.piece[v] = v
        if not self.clusters[-1]:
            self.clusters.pop()

    def tree_row(self, sizes: Sequence[int], limit: int, root: int, numbers: Any) -> Row:
        """The root's cluster holds at most `limit`, and all else is under an edge out of it."""
        arcs = self._arcs(root, numbers)
        below = {}
        for piece in [self.piece[root], *(lower for _, _, lower in arcs)]:
            if piece < self.n:
                below[piece] = sizes[piece]
            else:
                below[piece] = sum(sizes[v] for v in self.clusters[piece - self.n])
        excess = max(0, sum(below.values()) - limit)
        for _, upper, lower in reversed(arcs):
            below[upper] += below[lower]
        return Row(excess, [(e, min(below[lower], excess)) for e, _, lower in arcs], (root,))

    def steiner_row(self, root: int, numbers: Any) -> Row:
        """Cutting j edges of a tree leaves j + 1 parts, and no part holds two clusters."""
        arcs = self._arcs(root, numbers)
        pieces = [self.piece[root], *(lower for _, _, lower in arcs)]
        ends = tuple(self.clusters[piece - self.n][0] for piece in pieces if piece >= self.n)
        return Row(len(ends) - 1, [(e, 1) for e, _, _ in arcs], ends if len(ends) == 2 else ())

    def _arcs(self, root: int, numbers: Any) -> list[Arc]:
        """The edges of a tree of pieces, each of which leads from the earlier ones to a new one."""
        require(0 <= root < self.n, "a tree needs a root")
        require(are_indices(numbers, len(self.edges)), "a tree has an edge that the graph lacks")
        reached, arcs = {self.piece[root]}, []
        for e in numbers:
            u, v, _ = self.edges[e]
            upper, lower = self.piece[u], self.piece[v]
            if lower in reached:
                upper, lower = lower, upper
            if upper in reached and lower not in reached:
                reached.add(lower)
                arcs.append((e, upper, lower))
        is_tree = len(arcs) == len(numbers)
        require(is_tree, "an edge of a tree does not lead from it to a new vertex")
        return arcs

    def bound(self, unit: int, weighted: Iterable[tuple[Row, int]], cluster: int | None) -> int:
        """A lower bound on `unit` times the total cut, or times the cut of this cluster.

        The cut edges carry a load of at least Σ weight · demand. Each weighs its load plus its
        slack, so we add the slack of those that are cut, and any negative slack of those in doubt.
        """
        require(unit > 0, "weights need a positive unit")
        slack, proved = [unit * weight for _, _, weight in self.edges], 0
        for row, weight in weighted:
            require(type(weight) is int and weight >= 0, "a row needs a weight from 0")
            proved += weight * row.demand
            for e, coefficient in row.entries:
                slack[e] -= weight * coefficient
        for (u, v, _), left in zip(self.edges, slack, strict=True):
            first, second = self.piece[u], self.piece[v]
            if first < self.n or second < self.n:
                proved += min(0, left)
            elif first != second and (cluster is None or self.n + cluster in (first, second)):
                proved += left
        return proved


def are_indices(numbers: Any, length: int) -> bool:
    return all(type(number) is int and 0 <= number < length for number in numbers)
