"""Inequalities on the cut edges of a partition, and the bound that weights on them give."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from pqoracle.claims.rejection import require

Edge = tuple[int, int, int]


class Row(NamedTuple):
    """The coefficients of the cut edges add up to at least the demand.

    So do those of the edges that leave the cluster of any vertex in `roots`.
    """

    demand: int
    edges: list[int]
    coefficients: list[int]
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
        pieces, parents = self._tree(root, numbers)
        n, size_of = self.n, sizes.__getitem__
        below = [sizes[x] if x < n else sum(map(size_of, self.clusters[x - n])) for x in pieces]
        excess = max(0, sum(below) - limit)
        for i in range(len(parents), 0, -1):
            below[parents[i - 1]] += below[i]
        return Row(excess, numbers, [x if x < excess else excess for x in below[1:]], (root,))

    def steiner_row(self, root: int, numbers: Any) -> Row:
        """Cutting j edges of a tree leaves j + 1 parts, and no part holds two clusters."""
        pieces, _ = self._tree(root, numbers)
        ends = tuple(self.clusters[piece - self.n][0] for piece in pieces if piece >= self.n)
        return Row(len(ends) - 1, numbers, [1] * len(numbers), ends if len(ends) == 2 else ())

    def _tree(self, root: int, numbers: Any) -> tuple[list[int], list[int]]:
        """The pieces in order from the root's; and for each edge, the place of its upper piece."""
        require(0 <= root < self.n, "a tree needs a root")
        require(are_indices(numbers, len(self.edges)), "a tree has an edge that the graph lacks")
        piece, place, parents = self.piece, {self.piece[root]: 0}, []
        for u, v, _ in map(self.edges.__getitem__, numbers):
            upper, lower = piece[u], piece[v]
            if lower in place:
                upper, lower = lower, upper
            if upper in place and lower not in place:
                parents.append(place[upper])
                place[lower] = len(parents)
        is_tree = len(parents) == len(numbers)
        require(is_tree, "an edge of a tree does not lead from it to a new vertex")
        return list(place), parents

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
            for e, coefficient in zip(row.edges, row.coefficients, strict=True):
                slack[e] -= weight * coefficient
        for (u, v, _), left in zip(self.edges, slack, strict=True):
            first, second = self.piece[u], self.piece[v]
            if first < self.n or second < self.n:
                proved += min(0, left)
            elif first != second and (cluster is None or self.n + cluster in (first, second)):
                proved += left
        return proved


def are_indices(numbers: Any, length: int) -> bool:
    are_integers = set(map(type, numbers)) <= {int}
    return are_integers and (not numbers or 0 <= min(numbers) <= max(numbers) < length)
