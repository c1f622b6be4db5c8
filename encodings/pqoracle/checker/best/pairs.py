"""Inequalities on all pairs of pieces, and the bound on the total cut that weights on them give.

Let y[i][j] be 1 if pieces i and j share a cluster, and else 0. A row says that Σ coefficient · y
is at most its *room*, over the ordered pairs, those with i = j included.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

from pqoracle.checker.best.reading import shaped, sum_name_type
from pqoracle.checker.best.rows import Contraction, are_indices
from pqoracle.claims.rejection import require
from pqoracle.limits import Nonedge
from pqoracle.problem import Problem

Sums = Mapping[str | None, tuple[Sequence[int], int]]
Terms = list[tuple[int, int]]  # Pieces with numbers. Those of one piece add up.
MOST_VERTICES = 1000  # A leaf needs a table of all pairs, which a larger graph could not afford.


class PairBound:
    """One leaf, for partitions with at most `most` clusters that agree with the node."""

    def __init__(
        self,
        problem: Problem,
        adjacent: Sequence[set[int]],
        node: Contraction,
        sums: Sums,
        most: int,
    ) -> None:
        require(problem.n <= MOST_VERTICES, f"rows on pairs need at most {MOST_VERTICES} vertices")
        require(most > 0, "rows on pairs need a cluster")
        self.problem, self.adjacent, self.node = problem, adjacent, node
        self.sums, self.most = sums, most
        number = {piece: i for i, piece in enumerate(sorted(set(node.piece)))}
        self.piece = [number[piece] for piece in node.piece]  # The free vertices come first.
        self.load = [[0] * len(number) for _ in number]

    def prove(self, unit: int, rows: list[Any]) -> int:
        """A lower bound on `unit` times the total cut. With a unit of 0, more than 0 is absurd.

        The pairs that share a cluster carry a load of at most Σ weight · room. So the parted ones
        carry the rest, and each of those weighs its load plus its slack.
        """
        require(unit >= 0, "weights need a unit from 0")
        rooms = sum(map(self.add, rows))
        load, free = self.load, len(self.load) - len(self.node.clusters)
        proved = sum(map(sum, load)) - rooms
        for u, v, weight in self.node.edges:
            load[self.piece[u]][self.piece[v]] -= unit * weight
        for i, j in combinations(range(len(load)), 2):
            slack = -load[i][j] - load[j][i]
            proved += min(0, slack) if i < free else slack
        return proved

    def add(self, row: Any) -> int:
        """Add its weighted coefficients to the load, and return its weighted room."""
        require(type(row) is list and len(row) > 1, "a row on pairs is malformed")
        rule, weight, *entries = row
        require(type(weight) is int and weight >= 0, "a row needs a weight from 0")
        if rule == "square":
            room = self._square(weight, *shaped(entries, list, list))
        elif rule == "sum":
            room = self._sum(weight, *shaped(entries, sum_name_type(entries), int))
        elif rule == "fullest":
            room = self._fullest(weight, *shaped(entries, sum_name_type(entries)))
        elif rule == "misses":
            room = self._misses(weight, *shaped(entries, int))
        else:
            require(rule == "nonedges" and not entries, "a row on pairs is malformed")
            room = self._nonedges(weight)
        return int(weight * room)

    def _square(self, weight: int, vertices: list[Any], numbers: list[Any]) -> int:
        """Each cluster adds up its numbers. The squares are least if those sums are even."""
        is_shaped = len(numbers) == len(vertices) and set(map(type, numbers)) <= {int}
        require(is_shaped, "a square needs an integer for each of its vertices")
        terms = self._terms(vertices, numbers)
        self._add_product(-weight, terms, terms)
        each, rest = divmod(sum(numbers), self.most)
        return -int(rest * (each + 1) ** 2 + (self.most - rest) * each**2)

    def _sum(self, weight: int, name: str | None, v: int) -> int:
        """The cluster of v is within the limit."""
        sizes, limit = self._sizes(name)
        self._add_product(weight, self._terms([v], [1]), sizes)
        return limit

    def _fullest(self, weight: int, name: str | None) -> int:
        """The squares of the clusters' sums are largest if all but one of them are full."""
        sizes, limit = self._sizes(name)
        self._add_product(weight, sizes, sizes)
        full, rest = divmod(sum(size for _, size in sizes), max(1, limit))
        return full * limit**2 + rest**2

    def _misses(self, weight: int, v: int) -> int:
        """The cluster of v holds few of its non-neighbours."""
        bounds = [x.most_misses for x in self.problem.all_limits if x.most_misses is not None]
        require(bounds, "a row counts misses, which the question does not limit")
        own = self._terms([v], [1])
        missed = [(i, 1) for u, i in enumerate(self.piece) if u != v and u not in self.adjacent[v]]
        self._add_product(weight, own, missed)
        return min(bounds)

    def _nonedges(self, weight: int) -> int:
        """Each cluster holds few non-adjacent pairs, and each of those counts from both ends."""
        bounds = [x.bound for x in self.problem.all_limits if type(x) is Nonedge]
        require(bounds, "a row counts missing edges, which the question does not limit")
        for v in range(self.problem.n):
            self._misses(weight, v)
        return 2 * self.most * min(bounds)

    def _sizes(self, name: str | None) -> tuple[Terms, int]:
        require(name in self.sums, "a row needs a limit on a sum")
        sizes, limit = self.sums[name]
        return list(zip(self.piece, sizes, strict=True)), limit

    def _terms(self, vertices: list[Any], numbers: list[int]) -> Terms:
        require(are_indices(vertices, self.problem.n), "a row has a vertex that the graph lacks")
        require(len(vertices) <= self.problem.n, "a row has too many vertices")
        return list(zip(map(self.piece.__getitem__, vertices), numbers, strict=True))

    def _add_product(self, weight: int, left: Terms, right: Terms) -> None:
        for i, first in left:
            load, factor = self.load[i], weight * first
            for j, second in right:
                load[j] += factor * second
