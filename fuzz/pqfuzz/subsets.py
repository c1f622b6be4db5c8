"""The judge of small cases: the cut and the measure of every vertex set, as a bit mask."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache

from pqfuzz.problems import Clusters, Edge
from pqoracle.problem import Problem

MAX_TABLE_VERTICES = 12


class SubsetTable:
    def __init__(
        self, n: int, edges: Sequence[Edge], measure: object, sizes: Sequence[int] | None
    ) -> None:
        self.n = n
        weight = [[0] * n for _ in range(n)]
        for u, v, w in edges:
            weight[u][v] = weight[v][u] = w
        self.cuts = [0]
        for v, row in enumerate(weight):
            degree = sum(row)
            self.cuts += [
                c + degree - 2 * w for c, w in zip(self.cuts, _sums(row[:v]), strict=True)
            ]
        strangers = [sum(1 << t for t in range(n) if t != v and not weight[v][t]) for v in range(n)]
        if measure == "size":
            self.measures = _sums(sizes or [1] * n)
        elif measure == "nonedge":
            self.measures = [0]
            for others in strangers:
                self.measures += [m + (s & others).bit_count() for s, m in enumerate(self.measures)]
        else:
            self.measures = [0] * (1 << n)
            for v, others in enumerate(strangers):
                self.measures = [
                    count if s >> v & 1 and (count := (s & others).bit_count()) > m else m
                    for s, m in enumerate(self.measures)
                ]

    def cheapest_sets(self, p: int) -> list[int] | None:
        """For each vertex, a set of least cut within p that holds it. None if one has none."""
        fitting = [s for s, measure in enumerate(self.measures) if measure <= p]
        fitting.sort(key=self.cuts.__getitem__)
        cheapest, uncovered = [0] * self.n, (1 << self.n) - 1
        for s in fitting:
            if s & uncovered:
                for v in self.members(s & uncovered):
                    cheapest[v] = s
                uncovered &= ~s
                if not uncovered:
                    break
        return None if uncovered else cheapest

    def smallest_q(self, p: int) -> int | None:
        """By Lemma 1, the cut that the dearest vertex needs. None if no q will do."""
        sets = self.cheapest_sets(p)
        return None if sets is None else max((self.cuts[s] for s in sets), default=0)

    def cluster(self, p: int, q: int, vertex: int) -> list[int] | None:
        return next((self.members(s) for s in self._clusters(p, q) if s >> vertex & 1), None)

    def partition(self, p: int, q: int) -> Clusters | None:
        """A partition into clusters, found without the help of any lemma."""
        clusters = self._clusters(p, q)
        everything, covered = (1 << self.n) - 1, 0
        for s in clusters:
            covered |= s

        @cache
        def split(left: int) -> Clusters | None:
            if not left:
                return []
            for s in clusters:
                if s & left & -left and not s & ~left and (rest := split(left ^ s)) is not None:
                    return [self.members(s), *rest]
            return None

        return split(everything) if covered == everything else None

    def members(self, mask: int) -> list[int]:
        return [v for v in range(self.n) if mask >> v & 1]

    def _clusters(self, p: int, q: int) -> list[int]:
        measures = self.measures
        return [s for s, cut in enumerate(self.cuts) if cut <= q and measures[s] <= p]


def _sums(values: Sequence[int]) -> list[int]:
    """The sum of each subset of the values."""
    sums = [0]
    for value in values:
        sums += [total + value for total in sums]
    return sums


_remembered = lru_cache(maxsize=8)(SubsetTable)


def table_of(problem: Problem) -> SubsetTable:
    """The table of a problem of at most MAX_TABLE_VERTICES vertices. It serves any p and q."""
    sizes = None if problem.vertex_weights is None else tuple(problem.vertex_weights)
    return _remembered(problem.n, tuple(problem.edges), problem.measure, sizes)
