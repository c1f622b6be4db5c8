"""Bounds on the objective that need no steps: they count vertices and edges."""

from bisect import bisect
from collections import Counter
from collections.abc import Collection
from fractions import Fraction
from itertools import accumulate
from math import ceil, isqrt

from pqoracle.checker.best.parts import Whole
from pqoracle.limits import Limit, Nondeg, Nonedge, Resource
from pqoracle.problem import Problem


def counted_bound(problem: Problem, objective: str) -> int:
    """No valid partition does better."""
    whole = Whole(problem, objective)
    most_neighbours = max(map(len, whole.weights), default=0)
    most = [_most_members(limit, whole.n, most_neighbours) for limit in whole.limits]
    fewest = max(problem.k or 0, _fewest(whole, most, range(whole.n)))
    return whole.objective.value(fewest, _least_cut(whole, most))


def is_ruled_out(problem: Problem) -> bool:
    """Whether a partition needs more clusters than it may have, or more cut than they may have."""
    most = most_clusters(problem)
    if counted_bound(problem, "clusters") > most:
        return True
    return 2 * counted_bound(problem, "total-cut") > most * problem.q


def most_clusters(problem: Problem) -> int:
    """No valid partition has more."""
    most = min(problem.cluster_counts.stop - 1, _bundles(problem))
    if problem.min_size:
        most = min(most, problem.size_of(range(problem.n)) // problem.min_size)
    return most


def _bundles(problem: Problem) -> int:
    """The number of components of the links. No partition has more clusters."""
    linked, unseen, count = Whole(problem, "clusters").linked, set(range(problem.n)), 0
    while unseen:
        bundle, count = [unseen.pop()], count + 1
        for u in bundle:
            bundle += unseen.intersection(linked[u])
            unseen.difference_update(linked[u])
    return count


def _least_cut(whole: Whole, most: list[int]) -> int:
    """A vertex keeps only so many edges, and a component that is no cluster must be split."""
    weights = whole.weights
    lost = sum(sum(list(row.values())[max(1, min(most)) - 1 :]) for row in weights)
    splits, unseen = 0, {v for v in range(whole.n) if weights[v]}
    while unseen:
        component = [unseen.pop()]
        for u in component:
            component += [t for t in weights[u] if t in unseen]
            unseen.difference_update(weights[u])
        inner_degree = {u: len(weights[u]) for u in component}
        is_over = any(limit.value(inner_degree) > limit.bound for limit in whole.limits)
        if is_over or any(len(group) > 1 for group in whole.apart_among(component)):
            splits += max(2, _fewest(whole, most, component)) - 1
    lightest = min((min(row.values()) for row in weights if row), default=0)
    return max(-(-lost // 2), splits * lightest)


def _fewest(whole: Whole, most: list[int], vertices: Collection[int]) -> int:
    """A vertex whose cluster has at most k members accounts for 1/k of it or more."""
    counts = [min(1, len(vertices)), *map(len, whole.apart_among(vertices))]
    for limit, members in zip(whole.limits, most, strict=True):
        if isinstance(limit, Resource):
            counts.append(-(-sum(map(limit.length, vertices)) // max(1, limit.bound)))
        misses = whole.n if limit.most_misses is None else limit.most_misses
        largest = Counter(min(members, len(whole.weights[v]) + 1 + misses) or 1 for v in vertices)
        counts.append(ceil(sum(Fraction(count, size) for size, count in largest.items())))
    return max(counts)


def _most_members(limit: Limit, n: int, most_neighbours: int) -> int:
    if type(limit) is Resource:
        return bisect(list(accumulate(sorted(map(limit.length, range(n))))), limit.bound)
    if type(limit) is Nonedge:  # Each of k members misses k − 1 − neighbours others or more.
        return (most_neighbours + 1 + isqrt((most_neighbours + 1) ** 2 + 8 * limit.bound)) // 2
    return most_neighbours + 1 + limit.bound if type(limit) is Nondeg else n
