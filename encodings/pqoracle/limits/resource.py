"""A sum over a cluster's vertices: its size, a resource such as memory, or a group apart."""

from bisect import bisect
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from pqoracle.limits.base import Adjacency, Clauses, Limit, Rows, Term, decimal


@dataclass(frozen=True)
class Resource(Limit):
    """The members' `weights` add up to at most the bound. Without any, each weighs 1."""

    weights: Sequence[int] | None = None
    scale: int = 1  # A weight is the file's times this.

    def length(self, vertex: int) -> int:
        """The vertex's weight."""
        return 1 if self.weights is None else self.weights[vertex]

    def value(self, inner_degree: Mapping[int, int]) -> int:
        return sum(map(self.length, self._counted(inner_degree)))

    def _counted(self, vertices: Collection[int]) -> Collection[int]:
        """Those of the vertices that may have a weight."""
        return vertices

    def _terms(self, member: Mapping[int, int]) -> list[Term]:
        return [(self.length(u), member[u]) for u in self._counted(member)]

    def add_clauses(self, cluster: Clauses) -> None:
        # Stored proofs have the terms in the order in which their variables were made.
        cluster.at_most(sorted(self._terms(cluster.member), key=lambda x: x[1]), self.bound)

    def add_rows(self, cluster: Rows) -> None:
        cluster.at_most(self._terms(cluster.member), self.bound)

    def sums(self, vertices: Collection[int]) -> list[tuple[int, int, Sequence[int] | None]]:
        return [(1, len(vertices), list(map(self.length, self._counted(vertices))))]

    def radius(self, vertex: int) -> float:
        return self.bound - self.length(vertex)

    def most_members(self, neighbours: Adjacency, near: Sequence[int]) -> int:
        sums = list(accumulate(sorted(map(self.length, near[1:]))))
        return 1 + bisect(sums, self.bound - self.length(near[0]))

    def capped(self, n: int) -> Limit:
        return replace(
            self, bound=min(self.bound, n if self.weights is None else sum(self.weights))
        )

    def role(self, vertex: int) -> object:
        return self.length(vertex)

    def spelt(self, value: float) -> str:
        return decimal(int(value), self.scale)


@dataclass(frozen=True)
class Apart(Resource):
    """At most one vertex of the group: a resource with a capacity of 1."""

    group: frozenset[int] = frozenset()

    def length(self, vertex: int) -> int:
        return int(vertex in self.group)

    def _counted(self, vertices: Collection[int]) -> Collection[int]:
        """Walk the smaller of the two sets, as there may be many groups, or many clusters."""
        if len(vertices) <= len(self.group):
            return vertices
        return [u for u in self.group if u in vertices]

    def radius(self, vertex: int) -> float:
        return float("inf")  # It would rule out too little to pay for a search.

    def most_members(self, neighbours: Adjacency, near: Sequence[int]) -> int:
        return len(near)
