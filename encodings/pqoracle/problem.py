"""The definition of a (μ, p, q)-partition, and a check of one that follows it word for word."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from pqoracle.limits import MEASURE_TYPES, Apart, Limit, limit_on
from pqoracle.objectives import OBJECTIVE_TYPES, objective_named

__all__ = [
    "MEASURES",
    "OBJECTIVES",
    "Fault",
    "FaultKind",
    "Problem",
    "is_cluster",
    "objective_value",
    "partition_faults",
    "score",
]

MEASURES = tuple(MEASURE_TYPES)
OBJECTIVES = tuple(OBJECTIVE_TYPES)


class Naming(NamedTuple):
    """How named clusters became part of a problem. Only messages and the reading of answers ask."""

    plain: "Problem"  # As it was asked, without the anchors that stand for those clusters.
    anchor_of: Mapping[str, int]
    fixed: int  # The number of fixed vertices.


@dataclass(frozen=True)
class Problem:
    """Can the vertices 0..n-1 be split into clusters of measure at most p and cut at most q?

    An edge is (u, v, weight), each pair once, with a positive integer weight. A cluster's cut
    is the weight of the edges that leave it. Its measure is one of

    - "size": its number of vertices, or the sum of their `vertex_weights`;
    - "nonedge": its number of non-adjacent pairs;
    - "nondeg": the most non-neighbours that a member has inside it;
    - a function of its vertex set.

    A cluster must also meet the further `limits`, hold all or none of each group in `together`, and
    hold at most one vertex of each group in `apart`.

    A `goal` is an objective and its limit: the partition's "total-cut", the weight of the edges
    between clusters, or its number of "clusters". The one-vertex question ignores it.

    The partition may have to have exactly `k` clusters, or at most `max_k`, and each cluster a size
    of at least `min_size`. That size is the sum of `min_size_weights`, which are by default the
    vertex weights, or 1 each. These three are its *cardinality*. They are not monotone, so under
    them a cluster may be unconnected, and the one-vertex question does not apply.
    """

    n: int
    edges: Sequence[tuple[int, int, int]]
    measure: str | Callable[[frozenset[int]], float]
    p: int
    q: int
    vertex_weights: Sequence[int] | None = None
    goal: tuple[str, int] | None = None
    limits: Sequence[Limit] = ()
    together: Sequence[Sequence[int]] = ()
    apart: Sequence[Sequence[int]] = ()
    size_scale: int = 1  # A vertex weight is the file's times this.
    k: int | None = None
    max_k: int | None = None
    min_size: int = 0
    min_size_weights: Sequence[int] | None = None
    naming: Naming | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        if min(self.n, self.p, self.q) < 0:
            raise ValueError("n, p and q must not be negative")
        if min(self.k or 0, self.max_k or 0, self.min_size) < 0:
            raise ValueError("k, max_k and min_size must not be negative")
        if not callable(self.measure) and self.measure not in MEASURES:
            raise ValueError(f"unknown measure {self.measure!r}: choose from {', '.join(MEASURES)}")
        if self.goal is not None:
            objective_named(self.goal[0])
        for name in "vertex_weights", "min_size_weights":
            weights = getattr(self, name)
            if weights is not None and (len(weights) != self.n or min(weights, default=0) < 0):
                raise ValueError(f"{name} must hold one non-negative integer for each vertex")
        for group in (*self.together, *self.apart):
            if len(set(group)) < len(group) or not all(0 <= v < self.n for v in group):
                raise ValueError(f"the group {group} must list distinct vertices of the graph")

    @property
    def has_conditions(self) -> bool:
        """Whether there are further limits or groups."""
        return bool(self.limits or self.together or self.apart)

    @property
    def has_cardinality(self) -> bool:
        """Whether a number of clusters or a least size is asked for."""
        return self.k is not None or self.max_k is not None or self.min_size > 0

    @property
    def relaxed(self) -> "Problem":
        """The same without its cardinality. Whatever that rules out is ruled out here too."""
        return replace(self, k=None, max_k=None, min_size=0, min_size_weights=None)

    @property
    def cluster_counts(self) -> range:
        """The numbers of clusters that k, max_k and the number of vertices allow."""
        most = min(x for x in (self.n, self.k, self.max_k) if x is not None)
        return range(self.k or 0, most + 1)

    def size_of(self, members: Collection[int]) -> int:
        """The size of a set, as `min_size` counts it."""
        weights = self.vertex_weights if self.min_size_weights is None else self.min_size_weights
        return len(members) if weights is None else sum(weights[v] for v in members)

    @property
    def total_weight(self) -> int:
        """The weight of all edges, which no cut can exceed."""
        return sum(weight for _, _, weight in self.edges)

    @property
    def main_limit(self) -> Limit:
        """The measure with p."""
        return limit_on(self.measure, self.p, self.vertex_weights, self.size_scale)

    @property
    def all_limits(self) -> list[Limit]:
        """The main one, the further ones, and one for each group to keep apart."""
        apart = (Apart("apart", 1, group=frozenset(group)) for group in self.apart)
        return [self.main_limit, *self.limits, *apart]

    @property
    def links(self) -> set[tuple[int, int]]:
        """A path through each group that is kept together, with the lesser end of a pair first."""
        return {(min(pair), max(pair)) for group in self.together for pair in pairwise(group)}

    def within(self, **bounds: int | None) -> "Problem":
        """The same with another p or q. None gives one that no cluster can exceed."""
        copy = object.__new__(Problem)  # Its other fields have been checked.
        vars(copy).update(vars(self), **bounds)
        if copy.p is None:
            vars(copy)["p"] = max(self.n**2, sum(self.vertex_weights or ()))
        if copy.q is None:
            vars(copy)["q"] = self.total_weight
        return copy


class FaultKind(StrEnum):
    """What can be wrong with a partition, and which fields of its `Fault` are set."""

    MISSING = "missing"  # `vertex` is in no cluster
    REPEATED = "repeated"  # `vertex` is in `cluster`, and in `first_cluster` (maybe the same)
    OUT_OF_RANGE = "out-of-range"  # `cluster` holds `vertex`, which is not one of 0..n-1
    EMPTY = "empty"  # `cluster` has no vertex
    MEASURE = "measure"  # the measure of `cluster` is `value`, which exceeds p
    CUT = "cut"  # the cut of `cluster` is `value`, which exceeds q
    LIMIT = "limit"  # the further `limit` has this `value` on `cluster`, which exceeds its bound
    TOGETHER = "together"  # `cluster` holds `vertex` without `other`
    APART = "apart"  # `cluster` holds both `vertex` and `other`
    GOAL = "goal"  # the objective is `value`, which exceeds its limit
    COUNT = "count"  # there are `value` clusters, which is not k, or exceeds max_k
    MIN_SIZE = "min-size"  # the size of `cluster` is `value`, which is below min_size


@dataclass(frozen=True)
class Fault:
    """One breach of the definition. Clusters are given by their position, from 0."""

    kind: FaultKind
    vertex: int | None = None
    cluster: int | None = None
    first_cluster: int | None = None
    value: float | None = None
    limit: Limit | None = None
    other: int | None = None


def score(problem: Problem, clusters: Iterable[Iterable[int]]) -> list[tuple[float, int]]:
    """Return the measure and the cut of each set of vertices.

    The sets need not cover the graph or be disjoint. If they are disjoint, the time is linear.
    The built-in measures are exact integers.
    """
    value = problem.main_limit.value
    return [(value(members), cut) for members, cut in _recount(problem, clusters)]


def _recount(
    problem: Problem, clusters: Iterable[Iterable[int]]
) -> list[tuple[dict[int, int], int]]:
    """For each set, each member's number of neighbours inside it; and its cut."""
    inner_degrees = [dict.fromkeys(cluster, 0) for cluster in clusters]
    homes = defaultdict(list)
    for index, members in enumerate(inner_degrees):
        for vertex in members:
            homes[vertex].append(index)
    cuts = [0] * len(inner_degrees)
    for u, v, weight in problem.edges:
        for index in homes.get(u, ()):
            members = inner_degrees[index]
            if v in members:
                members[u] += 1
                members[v] += 1
            else:
                cuts[index] += weight
        for index in homes.get(v, ()):
            if u not in inner_degrees[index]:
                cuts[index] += weight
    return list(zip(inner_degrees, cuts, strict=True))


def is_cluster(problem: Problem, members: Iterable[int]) -> bool:
    """Whether the set meets p, q, the least size and all further conditions, in linear time."""
    [(inner_degree, cut)] = _recount(problem, [members])
    return (
        cut <= problem.q
        and problem.size_of(inner_degree) >= problem.min_size
        and all(limit.value(inner_degree) <= limit.bound for limit in problem.all_limits)
        and all((u in inner_degree) == (v in inner_degree) for u, v in problem.links)
    )


def objective_value(problem: Problem, objective: str, clusters: Sequence[Collection[int]]) -> int:
    """Return a partition's total cut, or its number of clusters."""
    total_cut = sum(cut for _, cut in _recount(problem, clusters)) // 2
    return objective_named(objective).value(len(clusters), total_cut)


def partition_faults(problem: Problem, clusters: Sequence[Collection[int]]) -> list[Fault]:
    """Return what keeps the clusters from being a solution, in linear time; [] if they are one.

    Measures and cuts are judged only if no vertex is repeated or out of range.
    """
    faults = []
    home: dict[int, int] = {}
    for index, cluster in enumerate(clusters):
        for vertex in cluster:
            if not 0 <= vertex < problem.n:
                faults.append(Fault(FaultKind.OUT_OF_RANGE, vertex, index))
            elif vertex in home:
                faults.append(Fault(FaultKind.REPEATED, vertex, index, home[vertex]))
            else:
                home[vertex] = index
    scores = [] if faults else _recount(problem, clusters)
    split = [] if faults else _group_faults(problem, home)
    faults += [Fault(FaultKind.MISSING, v) for v in range(problem.n) if v not in home]
    faults += [Fault(FaultKind.EMPTY, cluster=i) for i, c in enumerate(clusters) if len(c) == 0]
    main = problem.main_limit
    for index, (members, cut) in enumerate(scores):
        # A caller's measure may be NaN, which must not pass.
        if not (measure := main.value(members)) <= problem.p:
            faults.append(Fault(FaultKind.MEASURE, cluster=index, value=measure))
        if cut > problem.q:
            faults.append(Fault(FaultKind.CUT, cluster=index, value=cut))
        for limit in problem.limits:
            if (measure := limit.value(members)) > limit.bound:
                faults.append(Fault(FaultKind.LIMIT, cluster=index, value=measure, limit=limit))
        if problem.min_size and (size := problem.size_of(members)) < problem.min_size:
            faults.append(Fault(FaultKind.MIN_SIZE, cluster=index, value=size))
    faults += split
    is_other = problem.k is not None and len(clusters) != problem.k
    if is_other or (problem.max_k is not None and len(clusters) > problem.max_k):
        faults.append(Fault(FaultKind.COUNT, value=len(clusters)))
    if problem.goal is not None and not faults:
        value = objective_value(problem, problem.goal[0], clusters)
        if value > problem.goal[1]:
            faults.append(Fault(FaultKind.GOAL, value=value))
    return faults


def _group_faults(problem: Problem, home: dict[int, int]) -> list[Fault]:
    faults = []
    for pair in sorted(problem.links):
        u, v = pair if pair[0] in home else pair[::-1]
        if home.get(u) != home.get(v):
            faults.append(Fault(FaultKind.TOGETHER, u, home[u], other=v))
    for group in problem.apart:
        first: dict[int, int] = {}
        for v in group:
            if v in home and first.setdefault(home[v], v) != v:
                faults.append(Fault(FaultKind.APART, first[home[v]], home[v], other=v))
    return faults
