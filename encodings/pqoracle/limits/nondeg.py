"""The most non-neighbours that one member has in its cluster."""

from collections.abc import Collection, Mapping, Sequence

from pqoracle.limits.base import Adjacency, Clauses, Limit, Rows


class Nondeg(Limit):
    """No member misses more than so many others."""

    def value(self, inner_degree: Mapping[int, int]) -> int:
        return len(inner_degree) - 1 - min(inner_degree.values(), default=-1)

    def add_clauses(self, cluster: Clauses) -> None:
        member = cluster.member
        for u, x in member.items() if self.bound < len(member) - 1 else ():
            others = [
                (1, y) for t, y in member.items() if t != u and t not in cluster.neighbours[u]
            ]
            cluster.at_most(others, self.bound, x)

    def add_rows(self, cluster: Rows) -> None:
        cluster.bound_misses(self.bound, are_shared=False)

    def sums(self, vertices: Collection[int]) -> list[tuple[int, int, Sequence[int] | None]]:
        return [(len(vertices), len(vertices), None)]

    def radius(self, vertex: int) -> float:
        """A shortest path has no chords, so along one of d edges the vertex misses d − 1."""
        return self.bound + 1

    def most_members(self, neighbours: Adjacency, near: Sequence[int]) -> int:
        return min(len(near), len(neighbours[near[0]]) + 1 + self.bound)

    def capped(self, n: int) -> Limit:
        return type(self)(self.name, min(self.bound, n))

    @property
    def most_misses(self) -> int:
        return self.bound
