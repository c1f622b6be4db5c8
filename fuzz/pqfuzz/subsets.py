"""The judge of small cases: the cut and the measure of every vertex set, as a bit mask.

Compiled; the C types are in subsets.pxd. It uses nothing of the solver's, and no lemma.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from functools import lru_cache

from pqoracle.limits import Resource
from pqoracle.objectives import objective_named
from pqoracle.problem import Problem

MAX_TABLE_VERTICES = 12
MAX_BEST_VERTICES = 16  # For the best partition, whose other judge is far slower.
_ENDLESS = 2**62  # Above every cut and measure.
_ZERO = array("q", [0])


class SubsetTable:
    """The cut and the measure of every vertex set, and the answers that follow from them."""

    def __init__(
        self, n: int, edges: Sequence[Sequence[int]], measure: object, sizes: Sequence[int] | None
    ) -> None:
        self.n = n
        self.count = 1 << self.n
        self.cuts = _zeros(self.count)
        self.measures = _zeros(self.count)
        self.weight = _zeros(self.n * self.n)
        self.strangers = _zeros(self.n)
        self.fewest, self.most, self.level = 0, self.n, 0
        self.is_monotone = True
        self._fill_weights(edges)
        self._fill_cuts()
        if measure == "size":
            self._fill_sizes(array("q", sizes or [1] * n))
        elif measure == "nonedge":
            self._fill_nonedges()
        else:
            self._fill_nondegrees()

    def _fill_weights(self, edges: Sequence[Sequence[int]]) -> None:
        for u, v, weight in edges:
            self.weight[u * self.n + v] = self.weight[v * self.n + u] = weight

    def _fill_cuts(self) -> None:
        """The sets whose last vertex is v come from those before, as v joins them."""
        link = _zeros(self.count)  # The weight from v to each set.
        for v in range(self.n):
            degree = 0
            for t in range(self.n):
                weight = self.weight[v * self.n + t]
                degree += weight
                if t != v and not weight:
                    self.strangers[v] |= 1 << t
                for s in range(1 << t if t < v else 0):
                    link[s | 1 << t] = link[s] + weight
            for s in range(1 << v):
                self.cuts[s | 1 << v] = self.cuts[s] + degree - 2 * link[s]

    def _fill_sizes(self, sizes: array[int]) -> None:
        for v in range(self.n):
            for s in range(1 << v):
                self.measures[s | 1 << v] = self.measures[s] + sizes[v]

    def _fill_nonedges(self) -> None:
        for v in range(self.n):
            for s in range(1 << v):
                self.measures[s | 1 << v] = self.measures[s] + _bits(s & self.strangers[v])

    def _fill_nondegrees(self) -> None:
        for v in range(self.n):
            s = own = 1 << v
            while s < self.count:
                self.measures[s] = max(self.measures[s], _bits(s & self.strangers[v]))
                s = (s + 1) | own

    def forbid_beyond(self, other: SubsetTable, bound: int) -> None:
        """Put beyond every p the sets whose measure in the other table exceeds the bound."""
        for s in range(self.count):
            if other.measures[s] > bound:
                self.measures[s] = _ENDLESS + 1

    def forbid_below(self, other: SubsetTable, least: int) -> None:
        """The same for those whose measure there is below the least."""
        self.is_monotone = False
        for s in range(self.count):
            if other.measures[s] < least:
                self.measures[s] = _ENDLESS + 1

    def allow_counts(self, fewest: int, most: int) -> None:
        """Take only partitions with so many clusters.

        The tables of `partition` then have a level for each number of clusters made so far.
        """
        self.is_monotone = False
        self.fewest, self.most, self.level = fewest, most, self.count

    def forbid_by_group(self, group: int, is_together: bool) -> None:
        """The same for those that separate the group, or else for those that hold two of it."""
        for s in range(self.count):
            if (0 < s & group < group) if is_together else (_bits(s & group) > 1):
                self.measures[s] = _ENDLESS + 1

    def cheapest_sets(self, p: int) -> list[int] | None:
        """For each vertex, a set of least cut within p that holds it, and of fewest vertices then.

        None if some vertex has none.
        """
        most, best = min(p, _ENDLESS), _zeros(self.n)
        for v in range(self.n):
            s = own = 1 << v
            while s < self.count:
                if self.measures[s] <= most and (best[v] == 0 or self._is_cheaper(s, best[v])):
                    best[v] = s
                s = (s + 1) | own
        sets = []
        for v in range(self.n):
            sets.append(best[v])
        return None if 0 in sets else sets

    def _is_cheaper(self, s: int, other: int) -> bool:
        if self.cuts[s] != self.cuts[other]:
            return self.cuts[s] < self.cuts[other]
        return _bits(s) < _bits(other)

    def smallest_q(self, p: int) -> int | None:
        """By Lemma 1, the cut that the costliest vertex needs. None if no q will do.

        Where the lemma does not hold, each partition that is found sets the next q to try.
        """
        if not self.is_monotone:
            return self._descend(p)
        sets, q = self.cheapest_sets(p), 0
        for s in sets or ():
            q = max(q, self.cuts[s])
        return None if sets is None else q

    def _descend(self, p: int) -> int | None:
        best, clusters = None, self.partition(p, _ENDLESS, "total-cut")
        while clusters is not None:
            best = max([0] + [self.cuts[sum([1 << v for v in each])] for each in clusters])
            clusters = self.partition(p, best - 1, "total-cut") if best else None
        return best

    def cluster(self, p: int, q: int, vertex: int) -> list[int] | None:
        """A cluster of fewest vertices around the vertex."""
        most, limit, best = min(p, _ENDLESS), min(q, _ENDLESS), 0
        for s in range(self.count):
            is_valid = s >> vertex & 1 and self.cuts[s] <= limit and self.measures[s] <= most
            if is_valid and (best == 0 or _bits(s) < _bits(best)):
                best = s
        return self.members(best) or None

    def partition(self, p: int, q: int, objective: str = "clusters") -> list[list[int]] | None:
        """A partition into clusters, which is best by the objective. O(3^n) at worst.

        This is a shortest path from the set of all vertices, in which a step takes away the
        cluster of the least vertex that is left. Splitting a set costs no less than keeping it
        whole, so a set is passed over if even that cannot beat the best partition so far.
        """
        prices = objective_named(objective)
        self.per_cluster, self.per_edge = prices.per_cluster, prices.per_edge
        self.p, self.q = min(p, _ENDLESS), min(q, _ENDLESS)
        if not self.n:
            self.least = 0
            return None if self.fewest else []
        if not self.most or not self._list_clusters():
            return None
        # For each set that is left: the least cost of the steps to it, and the last of them.
        levels = self.most if self.level else 1
        self.cost, self.step = _zeros(self.count * levels), _zeros(self.count * levels)
        self.least, self.last, everyone = _ENDLESS, 0, self.count - 1
        self._reach(everyone, 0, 0, everyone)
        for made in range(min(levels, self.most - 1)):
            for left in range(everyone, 0, -1):
                here = made * self.level + left
                if self.step[here] and self.cost[here] + self._price(left) < self.least:
                    self._split(left, made)
        here = self.last
        clusters = [self.members(here & everyone)]
        while here not in (0, everyone):
            clusters.append(self.members(self.step[here]))
            here += self.step[here] - self.level
        return clusters[::-1] if here else None

    def _is_cluster(self, s: int) -> bool:
        return self.measures[s] <= self.p and self.cuts[s] <= self.q

    def _price(self, s: int) -> int:
        """Twice the set's cost as one cluster."""
        return 2 * self.per_cluster + self.per_edge * self.cuts[s]

    def _list_clusters(self) -> bool:
        """List them by their least vertex. Returns whether every vertex is in one."""
        self.listed, self.start = _zeros(self.count), _zeros(self.n + 1)
        end = covered = 0
        for v in range(self.n):
            for above in range(self.count >> (v + 1)):
                s = (2 * above + 1) << v
                if self._is_cluster(s):
                    self.listed[end] = s
                    end += 1
                    covered |= s
            self.start[v + 1] = end
        return covered == self.count - 1

    def _split(self, left: int, made: int) -> None:
        """Go through the listed clusters or through the subsets, whichever are fewer."""
        others, spent = left & (left - 1), self.cost[made * self.level + left]
        v = _bits((left ^ others) - 1)
        if self.start[v + 1] - self.start[v] < 2 << _bits(others):
            for i in range(self.start[v], self.start[v + 1]):
                s = self.listed[i]
                if s & left == s and s != left:
                    self._reach(left ^ s, made + 1, spent + self._price(s), s)
            return
        rest = others
        while rest:
            if self._is_cluster(left ^ rest):
                self._reach(rest, made + 1, spent + self._price(left ^ rest), left ^ rest)
            rest = (rest - 1) & others

    def _reach(self, left: int, made: int, spent: int, step: int) -> None:
        here = made * self.level + left
        if not self.step[here] or spent < self.cost[here]:
            self.cost[here], self.step[here] = spent, step
            total = spent + self._price(left)
            if total < self.least and made + 1 >= self.fewest and self._is_cluster(left):
                self.least, self.last = total, here

    def largest_component(self) -> int:
        """The largest measure of a component: the first set without a cut that holds a vertex."""
        seen = largest = 0
        for s in range(self.count):
            if self.cuts[s] == 0 and not s & seen:
                seen |= s
                largest = max(largest, self.measures[s])
        return largest

    def members(self, mask: int) -> list[int]:
        found = []
        for v in range(self.n):
            if mask >> v & 1:
                found.append(v)
        return found


def _zeros(length: int) -> array[int]:
    return _ZERO * length


def _bits(mask: int) -> int:
    """The number of ones in 16 bits."""
    mask -= mask >> 1 & 0x5555
    mask = (mask & 0x3333) + (mask >> 2 & 0x3333)
    mask = (mask + (mask >> 4)) & 0x0F0F
    return (mask + (mask >> 8)) & 0x1F


_remembered = lru_cache(maxsize=8)(SubsetTable)


@lru_cache(maxsize=8)
def _with_conditions(problem: Problem) -> SubsetTable:
    n, edges = problem.n, problem.edges
    table = SubsetTable(n, edges, problem.measure, problem.vertex_weights)
    for limit in problem.limits:
        kind = ("size", limit.weights) if isinstance(limit, Resource) else (limit.name, None)
        table.forbid_beyond(SubsetTable(n, edges, *kind), min(limit.bound, _ENDLESS))
    for groups, is_together in (problem.together, True), (problem.apart, False):
        for group in groups:
            table.forbid_by_group(sum([1 << v for v in group]), is_together)
    if problem.min_size:
        sizes = SubsetTable(n, (), "size", [problem.size_of([v]) for v in range(n)])
        table.forbid_below(sizes, min(problem.min_size, _ENDLESS))
    if problem.k is not None or problem.max_k is not None:
        table.allow_counts(min(problem.k or 0, n + 1), problem.cluster_counts.stop - 1)
    return table


@lru_cache(maxsize=16)
def _best(
    table: SubsetTable, p: int, q: int, objective: str
) -> tuple[list[list[int]] | None, int | None]:
    """A case's generator and its judge both ask, so a few are remembered."""
    clusters = table.partition(p, q, objective)
    return clusters, None if clusters is None else table.least // 2


def best_partition(problem: Problem, objective: str) -> list[list[int]] | None:
    """None if there is no partition."""
    return _best(table_of(problem), problem.p, problem.q, objective)[0]


def best_value(problem: Problem, objective: str) -> int | None:
    """The objective's value on a best partition, or None if there is no partition."""
    return _best(table_of(problem), problem.p, problem.q, objective)[1]


def table_of(problem: Problem) -> SubsetTable:
    """The table of a problem of at most MAX_BEST_VERTICES vertices. It serves any p and q."""
    if problem.n > MAX_BEST_VERTICES:
        raise ValueError(f"a table takes at most {MAX_BEST_VERTICES} vertices")
    if problem.has_conditions or problem.has_cardinality:
        return _with_conditions(problem.within(p=0, q=0, goal=None))
    sizes = None if problem.vertex_weights is None else tuple(problem.vertex_weights)
    return _remembered(problem.n, tuple(problem.edges), problem.measure, sizes)
