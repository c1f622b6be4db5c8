"""An independent part of the graph, with its own vertex numbers, and a node's decisions in it."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import gcd

from pqpart.core.graph import Graph
from pqpart.core.measures import Caps
from pqpart.core.measures.base import Sum
from pqpart.core.objectives import Objective

__all__ = ["Column", "Columns", "Decisions", "Part", "SubsetRow"]

Column = tuple[int, ...]  # A cluster, in rising order.
Columns = dict[Column, int]  # With their costs.
SubsetRow = tuple[tuple[int, ...], int]  # The set S and the divisor k; see subset_rows.py.

FINEST_SCALE = 2**30


@dataclass(frozen=True)
class Decisions:
    """What the user and the branching have decided: pairs that are together, and groups apart."""

    together: tuple[tuple[int, int], ...] = ()
    apart: tuple[tuple[int, ...], ...] = ()

    def decided(self, pair: tuple[int, int], is_together: bool) -> Decisions:
        if is_together:
            return replace(self, together=(*self.together, pair))
        return replace(self, apart=(*self.apart, pair))

    @cached_property
    def bundle_of(self) -> dict[int, frozenset[int]]:
        """For each vertex in a pair, its bundle: all vertices that must share its cluster."""
        bundles: dict[int, set[int]] = {}
        for u, v in self.together:
            small, large = sorted((bundles.setdefault(u, {u}), bundles.setdefault(v, {v})), key=len)
            large |= small
            bundles.update(dict.fromkeys(small, large))
        frozen = {id(bundle): bundle for bundle in bundles.values()}.values()
        return {v: bundle for bundle in map(frozenset, frozen) for v in bundle}

    def rings(self, n: int) -> array[int]:
        """For each vertex, the next in a ring through its bundle."""
        following = array("q", range(n))
        for bundle in set(self.bundle_of.values()):
            for u, v in pairwise([*sorted(bundle), min(bundle)]):
                following[u] = v
        return following

    def is_open(self, u: int, v: int) -> bool:
        """Whether the two may still be either together or apart."""
        first, second = self.bundle_of.get(u, {u}), self.bundle_of.get(v, {v})
        return v not in first and all(
            first.isdisjoint(x) or second.isdisjoint(x) for x in self.apart
        )


class Part:
    """Vertices that can be partitioned apart from the rest, with their edges and limits.

    Vertex i is `vertices[i]` of the whole graph. Duals are integers, in units of 1 / `scale`.
    """

    def __init__(
        self,
        whole: Graph,
        vertices: Sequence[int],
        caps: Caps,
        decisions: Decisions,
        q: int | None,
        objective: Objective,
    ) -> None:
        """`caps` and `decisions` use the whole graph's numbers. `q` is None if it cannot bind."""
        self.vertices, self.q, self.objective = vertices, q, objective
        number = {v: i for i, v in enumerate(vertices)}
        edges = sorted(
            (i, number[t], weight)
            for i, v in enumerate(vertices)
            for t, weight in whole.arcs(v)
            if number.get(t, -1) > i
        )
        tails, heads, weights = (array("q", [edge[k] for edge in edges]) for k in range(3))
        self.graph = Graph(range(len(vertices)), tails, heads, weights)
        self.degree = array("q", [whole.degree[v] for v in vertices])
        self.caps = replace(
            caps,
            sums=[self._own_sum(each) for each in caps.sums],
            apart=(),
            tests=[self._own_test(test) for test in caps.tests],
        )
        apart = (tuple(number[v] for v in group if v in number) for group in decisions.apart)
        self.decisions = Decisions(
            tuple((number[u], number[v]) for u, v in decisions.together),
            tuple(group for group in apart if len(group) > 1),
        )
        self.is_connected = objective.splits or caps.most_misses == 0  # Only such clusters count.
        # Every cost is a multiple of the grain, and no partition costs less than `least_cost`.
        self.grain = gcd(objective.per_cluster, objective.per_edge * gcd(*set(weights))) or 1
        self.least_cost = objective.cost(self.graph.total)
        # Sums of duals and of scaled weights must fit in 64 bits, with room to spare.
        self.scale = min(FINEST_SCALE, 2 ** (58 - (sum(self.degree) + len(vertices)).bit_length()))
        sums = tuple(each.weights.tobytes() for each in self.caps.sums)
        shape = tuple(each.tobytes() for each in (tails, heads, weights, self.degree))
        # Parts with the same key are the same problem. A measure function may tell any two apart.
        self.key = (shape, sums, self.decisions, vertices[0] if caps.tests else None)

    @property
    def edge_profit(self) -> int:
        """What a cluster saves by each unit of edge weight that it keeps, in the duals' units."""
        return self.objective.per_edge * self.scale

    @cached_property
    def edge_of(self) -> array[int]:
        """Each arc's edge, with the edges numbered in rising order of their ends."""
        import numpy as np

        heads = np.asarray(self.graph.head)
        tails = np.repeat(np.arange(self.graph.n), np.diff(self.graph.start))
        ends = np.minimum(tails, heads) * self.graph.n + np.maximum(tails, heads)
        return array("q", np.unique(ends, return_inverse=True)[1].astype(np.int64).tobytes())

    def cost(self, cluster: Collection[int]) -> int:
        if not self.objective.per_edge:
            return self.objective.per_cluster
        degrees = sum(map(self.graph.degree.__getitem__, cluster))
        return self.objective.cost((degrees - self.graph.cut(cluster)) // 2)

    def fewest(self, among: Sequence[int]) -> int:
        """The number of clusters that the limits on sums alone ask for."""
        sums = ((sum(map(x.weights.__getitem__, among)), x.bound) for x in self.caps.sums)
        return max([1, *(-(-total // bound) for total, bound in sums if bound)])

    def clusters_required(self, among: Sequence[int]) -> int:
        """The least number of clusters in the master. If that is minimised, it needs no row."""
        return 0 if self.objective.per_cluster else self.fewest(among)

    def _own_sum(self, whole: Sum) -> Sum:
        weights = array("q", [whole.weights[v] for v in self.vertices])
        return Sum(whole.name, weights, whole.bound, min(weights), max(weights))

    def _own_test(self, test: Callable[[list[int]], bool]) -> Callable[[list[int]], bool]:
        return lambda members: test([self.vertices[i] for i in members])
