"""A bound on the total cut from weighted trees, each of which exceeds one limit on a sum."""

from typing import Any

from pqoracle.checker.best.reading import shaped
from pqoracle.claims import ObjectiveBound
from pqoracle.claims.rejection import require
from pqoracle.limits import Resource
from pqoracle.objectives import objective_named


def check_packing(claim: ObjectiveBound, step: Any) -> None:
    """Weights are in units of 1 / `unit`, and edges are numbered in order of their ends."""
    problem, per_edge = claim.problem, objective_named(claim.objective).per_edge
    name, unit, trees = shaped(step, "trees", str, int, list)
    limits = [x for x in problem.all_limits if type(x) is Resource and x.name == name]
    require(limits and per_edge, "trees bound only the total cut, by a sum")
    require(unit > 0, "trees need a positive unit")
    limit = min(limits, key=lambda each: each.bound)
    sizes = list(map(limit.length, range(problem.n)))
    edges = sorted((min(u, v), max(u, v), weight) for u, v, weight in problem.edges)
    loads, proved = [0] * len(edges), 0
    for tree in trees:
        weight, root, numbers = shaped(tree, int, int, list)
        require(weight >= 0 and 0 <= root < problem.n, "a tree needs a root, and a weight from 0")
        are_edges = all(type(e) is int and 0 <= e < len(edges) for e in numbers)
        require(are_edges, "a tree has an edge that the graph lacks")
        below, arcs = {root: sizes[root]}, []
        for e in numbers:
            upper, lower, _ = edges[e]
            if lower in below:
                upper, lower = lower, upper
            if upper in below and lower not in below:
                below[lower] = sizes[lower]
                arcs.append((e, upper, lower))
        require(
            len(arcs) == len(numbers), "an edge of a tree does not lead from it to a new vertex"
        )
        excess = max(0, sum(below.values()) - limit.bound)
        proved += weight * excess
        for e, upper, lower in reversed(arcs):
            below[upper] += below[lower]
            loads[e] += weight * min(below[lower], excess)
    proved -= sum(max(0, load - unit * edge[2]) for load, edge in zip(loads, edges, strict=True))
    require(per_edge * proved > unit * (claim.bound - 1), "its trees prove too little")
