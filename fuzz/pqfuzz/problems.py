"""Facts about a problem's graph, and edits that give another problem."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from pqfuzz.subsets import MAX_TABLE_VERTICES, table_of
from pqoracle.limits import Resource
from pqoracle.problem import Problem, is_cluster, partition_faults, score

Edge = tuple[int, int, int]
Clusters = list[list[int]]
T = TypeVar("T")


def changed(record: T, **changes: object) -> T:
    """`dataclasses.replace` without its checks, which took a tenth of a campaign's time."""
    copy = object.__new__(type(record))
    vars(copy).update(vars(record), **changes)
    return copy


def plain(problem: Problem) -> Problem:
    """The problem without its further limits, its groups and its cardinality."""
    if problem.has_cardinality:
        problem = problem.relaxed
    return changed(problem, limits=(), together=(), apart=()) if problem.has_conditions else problem


def cardinality_of(problem: Problem) -> dict[str, int]:
    """Those of k, max_k and min_size that are asked for."""
    asked = {"k": problem.k, "max_k": problem.max_k, "min_size": problem.min_size or None}
    return {key: value for key, value in asked.items() if value is not None}


def reweighted(problem: Problem, edit: Callable[[Sequence[int]], Iterable[int]]) -> Problem:
    """The problem with this edit of its vertex weights, and of those of each further limit."""
    sizes = problem.vertex_weights
    return changed(
        problem,
        vertex_weights=None if sizes is None else tuple(edit(sizes)),
        limits=tuple(
            changed(x, weights=tuple(edit(x.weights)))
            if isinstance(x, Resource) and x.weights is not None
            else x
            for x in problem.limits
        ),
    )


def tidy(edges: Iterable[Edge]) -> tuple[Edge, ...]:
    """Each pair once and in order, with repeats added up, and without loops or zeros."""
    weights: dict[tuple[int, int], int] = {}
    for u, v, weight in edges:
        if u != v and weight:
            pair = (u, v) if u < v else (v, u)
            weights[pair] = weights.get(pair, 0) + weight
    return tuple((u, v, weight) for (u, v), weight in sorted(weights.items()))


def has_free_q(problem: Problem) -> bool:
    """Whether no set can exceed q. With an objective, an instance then leaves q out."""
    return problem.q >= problem.total_weight


def with_free_q(problem: Problem) -> Problem:
    return changed(problem, q=problem.total_weight)


def heaviest_edge(problem: Problem) -> int:
    return max([weight for _, _, weight in problem.edges], default=0)


def degrees(problem: Problem) -> list[int]:
    """Each vertex's weighted degree."""
    degree = [0] * problem.n
    for u, v, weight in problem.edges:
        degree[u] += weight
        degree[v] += weight
    return degree


def components(problem: Problem) -> Clusters:
    """Vertices that must be together count as joined."""
    home = [[v] for v in range(problem.n)]
    for u, v, *_ in (*problem.edges, *problem.links):
        if home[u] is not home[v]:
            smaller, larger = sorted((home[u], home[v]), key=len)
            larger += smaller
            for member in smaller:
                home[member] = larger
    return [members for v, members in enumerate(home) if members[0] == v]


def largest_measure(problem: Problem, clusters: Clusters) -> int:
    return int(max((measure for measure, _ in score(problem, clusters)), default=0))


def largest_cut(problem: Problem, clusters: Clusters) -> int:
    return max((cut for _, cut in score(problem, clusters)), default=0)


def component_measure(problem: Problem) -> int:
    """The p at which the components fit."""
    if problem.n <= MAX_TABLE_VERTICES:
        return table_of(plain(problem)).largest_component()
    return largest_measure(problem, components(problem))


def is_nontrivial(problem: Problem) -> bool:
    """Whether neither the single vertices nor the components are a solution outright."""
    problem = plain(problem)
    return problem.q < max(degrees(problem), default=0) and component_measure(problem) > problem.p


def induced(problem: Problem, vertices: Sequence[int]) -> Problem:
    """The problem on these vertices, each renamed to its position."""
    place = {v: i for i, v in enumerate(vertices)}
    kept = [(place[u], place[v], w) for u, v, w in problem.edges if u in place and v in place]

    def within(groups: Sequence[Sequence[int]]) -> tuple[tuple[int, ...], ...]:
        left = induced_clusters([*map(list, groups)], vertices) if groups else []
        return tuple(tuple(sorted(group)) for group in left if len(group) > 1)

    return changed(
        reweighted(problem, lambda weights: map(weights.__getitem__, vertices)),
        together=within(problem.together),
        apart=within(problem.apart),
        n=len(vertices),
        edges=tuple(sorted([(u, v, w) if u < v else (v, u, w) for u, v, w in kept])),
    )


def induced_clusters(clusters: Clusters, vertices: Sequence[int]) -> Clusters:
    """What is left of the clusters in `induced(problem, vertices)`."""
    place = {v: i for i, v in enumerate(vertices)}
    left = ([place[v] for v in cluster if v in place] for cluster in clusters)
    return [cluster for cluster in left if cluster]


def contracted(problem: Problem, kept: int, gone: int) -> Problem:
    """The problem in which one vertex takes over the edges of another."""
    moved = ((kept if u == gone else u, kept if v == gone else v, w) for u, v, w in problem.edges)
    return induced(changed(problem, edges=tidy(moved)), [v for v in range(problem.n) if v != gone])


def witness_in(clusters: Clusters, problem: Problem, vertex: int | None) -> Clusters | None:
    """The clusters if they are a solution or, given a vertex, a valid one of them around it."""
    if vertex is None:
        return None if partition_faults(problem, clusters) else clusters
    around = [c for c in clusters if vertex in c and all(0 <= v < problem.n for v in c)]
    return next(([cluster] for cluster in around if is_cluster(problem, cluster)), None)
