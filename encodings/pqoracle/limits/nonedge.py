"""The number of non-adjacent pairs in a cluster."""

from collections.abc import Collection, Mapping, Sequence
from itertools import combinations
from math import comb, isqrt

from pqoracle.limits.base import Adjacency, Clauses, Limit, Rows


class Nonedge(Limit):
    """At most so many pairs of members are not adjacent."""

    def value(self, inner_degree: Mapping[int, int]) -> int:
        return comb(len(inner_degree), 2) - sum(inner_degree.values()) // 2

    def add_clauses(self, cluster: Clauses) -> None:
        member = cluster.member
        if self.bound < comb(len(member), 2):
            strangers = (
                (u, t) for u, t in combinations(member, 2) if t not in cluster.neighbours[u]
            )
            nonedges = [(1, cluster.conjunction(member[u], member[t])) for u, t in strangers]
            cluster.at_most(nonedges, self.bound)

    def add_rows(self, cluster: Rows) -> None:
        cluster.bound_misses(self.bound, are_shared=True)

    def sums(self, vertices: Collection[int]) -> list[tuple[int, int, Sequence[int] | None]]:
        return [(1, comb(len(vertices), 2), None)]

    def radius(self, vertex: int) -> float:
        """A shortest path has no chords, so one of d edges lacks d(d − 1)/2 others."""
        return (1 + isqrt(1 + 8 * self.bound)) // 2

    def most_members(self, neighbours: Adjacency, near: Sequence[int]) -> int:
        return min(len(near), len(neighbours[near[0]]) + 1 + self.bound)

    def capped(self, n: int) -> Limit:
        return type(self)(self.name, min(self.bound, n * n))

    @property
    def most_misses(self) -> int:
        return self.bound

    def missed_by_two(self, misses: int) -> int:
        return misses
