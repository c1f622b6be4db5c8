"""What a case's answer needs. Generators aim by this, and the report counts it."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from pqfuzz.problems import Clusters
from pqfuzz.subsets import table_of
from pqoracle.problem import Problem, score

# Where each band begins.
CLUSTER_BANDS = (0, 2, 5, 10, 15, 20, 30)
NODE_BANDS = (0, 2, 10, 100)
VERTEX_BANDS = (0, 9, 13, 17, 25, 33, 49)


class Depth(NamedTuple):
    """Of a graph and its p, at the smallest q."""

    q: int | None = None  # None if no q will do.
    blocker: int | None = None
    cluster: int = 0  # The most vertices in a cluster that was needed.
    nodes: int = 0  # Of the search. A table settles a small graph with none.
    overlaps: bool = False  # Whether clusters must be uncrossed.
    is_tight: bool = False  # Whether one of them uses up p.

    def combination(self) -> tuple[str, ...]:
        cluster, nodes = band(self.cluster, CLUSTER_BANDS), band(self.nodes, NODE_BANDS)
        return cluster, nodes, *("yes" if each else "no" for each in (self.overlaps, self.is_tight))

    @property
    def interest(self) -> int:
        """0 where single vertices or whole components will do."""
        return self.cluster + 2 * self.overlaps if self.q else 0


def band(value: int, starts: Sequence[int]) -> str:
    """The name of the band that holds the value, such as 10-14 or 30+."""
    i = bisect(starts, value)
    return f"{starts[i - 1]}+" if i == len(starts) else f"{starts[i - 1]}-{starts[i] - 1}"


def small_depth(problem: Problem) -> Depth:
    table = table_of(problem)
    if problem.has_cardinality:  # No one vertex sets the smallest q.
        return Depth(table.smallest_q(problem.p))
    cheapest = table.cheapest_sets(problem.p)
    if not cheapest:
        return Depth(None if problem.n else 0)
    cuts, measures = table.cuts, table.measures
    costs = [cuts[s] for s in cheapest]
    q = max(costs)
    needed = {s for v, s in enumerate(cheapest) if cuts[1 << v] > q}
    return Depth(
        q,
        costs.index(q),
        max(map(int.bit_count, needed), default=0),
        0,
        any(a & b for a, b in combinations(needed, 2)),
        any(measures[s] == problem.p for s in needed),
    )


def large_depth(
    problem: Problem, clusters: Clusters, blocker: int | None, nodes: int, overlaps: bool
) -> Depth:
    """From a partition that attains the smallest q, unpolished."""
    scores = score(problem, clusters)
    groups = [(len(c), mu) for c, (mu, _) in zip(clusters, scores, strict=True) if len(c) > 1]
    is_tight = any(measure == problem.p for _, measure in groups)
    q = max(cut for _, cut in scores)
    return Depth(q, blocker, max(groups, default=[0])[0], nodes, overlaps, is_tight)
