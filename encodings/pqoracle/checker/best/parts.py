"""The first step of a proof: twins that stay alone, and parts that do not affect each other."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from itertools import chain
from math import gcd
from typing import Any

from pqoracle.checker.best.reading import distinct, shaped
from pqoracle.claims import ObjectiveBound
from pqoracle.claims.rejection import require
from pqoracle.limits import Nondeg, Nonedge, Resource
from pqoracle.objectives import objective_named
from pqoracle.problem import Problem


class Whole:
    """The question, with each vertex's edges (the heaviest first), links and groups apart."""

    def __init__(self, problem: Problem, objective: str) -> None:
        self.n, self.objective = problem.n, objective_named(objective)
        self.limits = [problem.main_limit, *problem.limits]
        self.groups_at: list[set[int]] = [set() for _ in range(self.n)]  # By their numbers.
        for number, group in enumerate(problem.apart):
            for v in group:
                self.groups_at[v].add(number)
        self.weights: list[dict[int, int]] = [{} for _ in range(self.n)]
        for u, v, weight in sorted(problem.edges, key=lambda edge: -edge[2]):
            self.weights[u][v] = self.weights[v][u] = weight
        self.linked: list[list[int]] = [[] for _ in range(self.n)]
        for u, v in problem.links:
            self.linked[u].append(v)
            self.linked[v].append(u)
        self.q = problem.q if problem.q < sum(weight for _, _, weight in problem.edges) else None
        # Whether some best partition has only clusters that edges and links connect.
        self.is_connected = self.objective.splits or any(x.most_misses == 0 for x in self.limits)

    def apart_among(self, vertices: Iterable[int]) -> list[set[int]]:
        """What these vertices hold of each group apart that meets them."""
        met = defaultdict(set)
        for v in vertices:
            for number in self.groups_at[v]:
                met[number].add(v)
        return list(met.values())


class Part:
    """The question on some vertices that are independent of the rest, numbered from 0."""

    def __init__(self, whole: Whole, vertices: list[int], scale: int) -> None:
        own = {v: i for i, v in enumerate(vertices)}
        self.whole, self.n, self.scale, limits = whole, len(vertices), scale, whole.limits
        self.weights = [{own[t]: w for t, w in whole.weights[v].items() if t in own} for v in own]
        self.near = [set(row) for row in self.weights]
        self.degree = [sum(whole.weights[v].values()) for v in own]
        arcs = ((u, t, w) for u, row in enumerate(self.weights) for t, w in row.items())
        self.edges = sorted(arc for arc in arcs if arc[0] < arc[1])
        weights = [weight for _, _, weight in self.edges]
        self.only_weight = weights[0] if len(set(weights)) == 1 else None
        self.objective = objective = whole.objective
        # The grain divides every cost.
        self.grain = gcd(objective.per_cluster, objective.per_edge * gcd(*weights)) or 1
        self.least_cost = objective.cost(sum(weights))
        self.links = [(own[u], own[v]) for u in own for v in whole.linked[u]]
        self.apart = [{own[v] for v in group} for group in whole.apart_among(own)]
        self.sums = [(list(map(x.length, own)), x.bound) for x in limits if type(x) is Resource]
        self.nonedge = min([self.n**2, *(x.bound for x in limits if type(x) is Nonedge)])
        self.nondeg = min([self.n, *(x.bound for x in limits if type(x) is Nondeg)])
        self.counts_misses = any(x.most_misses is not None for x in limits)

    def fewest(self, vertices: list[int]) -> int:
        """These vertices take at least so many clusters."""
        loads = ((sum(map(sizes.__getitem__, vertices)), bound) for sizes, bound in self.sums)
        return max([min(1, len(vertices)), *(-(-load // bound) for load, bound in loads if bound)])


def parts_of(claim: ObjectiveBound, step: Any) -> list[tuple[Part, int]]:
    """The claim holds if no partition of a part costs less than the bound beside it."""
    whole = Whole(claim.problem, claim.objective)
    twins, parts = shaped(step, "parts", list, list)
    parts = [shaped(each, list, int, int) for each in parts]
    require(all(each[0] and each[2] > 0 for each in parts), "a part needs a vertex, and a scale")
    alone = _surplus(whole, [shaped(each, list, int) for each in twins])
    require(whole.objective.splits or not alone, "only the total cut leaves twins alone")
    distinct([*alone, *(v for vertices, _, _ in parts for v in vertices)], range(whole.n))
    home = {v: i for i, (vertices, _, _) in enumerate(parts) for v in vertices}
    joined = chain(claim.problem.links, (e for e in claim.problem.edges if alone.isdisjoint(e[:2])))
    is_closed = all(u in home and home[u] == home.get(v) for u, v, *_ in joined)
    may_split = whole.is_connected or (len(parts) == 1 and len(home) == whole.n)
    require(is_closed and may_split, "its parts are not independent")
    proved = whole.objective.offset(claim.problem.edges) + sum(bound for _, bound, _ in parts)
    require(proved >= claim.bound, "the bounds of its parts add up to too little")
    return [(Part(whole, vertices, scale), bound) for vertices, bound, scale in parts]


def _surplus(whole: Whole, twins: list[list[Any]]) -> set[int]:
    """The twins for which their neighbours have no room."""
    distinct([v for group, _ in twins for v in group], range(whole.n))
    for group, kept in twins:
        looks = {
            (frozenset(whole.weights[v].items()), *(x.role(v) for x in whole.limits)) for v in group
        }
        are_alike = len(looks) == len({frozenset(whole.groups_at[v]) for v in group}) == 1
        require(are_alike and not any(whole.linked[v] for v in group), "its twins differ")
        counts = range(1, len(group) + 1)
        tests = (partial(_is_full, whole, hub, group) for hub in whole.weights[group[0]])
        room = sum(bisect_left(counts, True, key=test) for test in tests)
        require(kept >= room, "a twin that it leaves alone has room in a cluster")
    return {v for group, kept in twins for v in group[kept:]}


def _is_full(whole: Whole, hub: int, twins: list[int], count: int) -> bool:
    """Whether no cluster holds the hub and so many of the twins."""
    groups = whole.groups_at[twins[0]]
    if (groups and count > 1) or not groups.isdisjoint(whole.groups_at[hub]):
        return True
    star = {hub: count} | dict.fromkeys(twins[:count], 1)
    return any(limit.value(star) > limit.bound for limit in whole.limits)
