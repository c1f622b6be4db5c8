"""The shape of an assignment model, in which a variable says that a vertex is in cluster 0, 1, ...

SAT and ILP use one under a cardinality. It assumes no lemma, and no cluster need be connected.
Numbering the clusters in every order would give each partition k! solutions. So the vertices are
put in an order, and the clusters are numbered as they first appear in it.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from pqoracle.limits import Resource
from pqoracle.presolve.neighbourhood import Adjacency
from pqoracle.problem import Problem

__all__ = ["Floor", "cluster_count", "floors", "vertex_order"]


class Floor(NamedTuple):
    """A least total weight for a cluster, if that has any member."""

    weights: list[int]
    least: int

    def as_ceiling(self, member: Mapping[int, int]) -> tuple[list[tuple[int, int]], int]:
        """The same as an upper bound on the weight that stays out: its terms, and the bound."""
        terms = [(self.weights[v], -x) for v, x in member.items()]
        return terms, sum(weight for weight, _ in terms) - self.least


def cluster_count(problem: Problem) -> int:
    """The most clusters that a valid partition can have."""
    most = problem.cluster_counts.stop - 1
    if problem.min_size:
        return min(most, problem.size_of(range(problem.n)) // problem.min_size)
    return most


def vertex_order(problem: Problem, neighbours: Adjacency, reductions: bool) -> list[int]:
    """With reductions, the largest group apart comes first, as that settles its clusters' numbers.

    The other vertices follow by falling degree.
    """
    if not reductions:
        return list(range(problem.n))
    group = max(sorted(map(sorted, problem.apart)), key=len, default=[])
    heaviest_first = sorted(range(problem.n), key=lambda v: -sum(neighbours[v].values()))
    return list(dict.fromkeys([*group, *heaviest_first]))


def floors(problem: Problem, reductions: bool) -> Iterator[Floor]:
    """The least size; and with reductions, the part of each sum that the other clusters leave."""
    everyone = range(problem.n)
    if problem.min_size:
        yield Floor([problem.size_of([v]) for v in everyone], problem.min_size)
    for limit in (problem.main_limit, *problem.limits) if reductions else ():
        if isinstance(limit, Resource):
            weights = [limit.length(v) for v in everyone]
            least = sum(weights) - (cluster_count(problem) - 1) * limit.bound
            if least > 0:
                yield Floor(weights, least)
