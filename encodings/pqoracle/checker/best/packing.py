"""A bound on the total cut from weighted trees, each of which exceeds one limit on a sum."""

from typing import Any

from pqoracle.checker.best.reading import shaped
from pqoracle.checker.best.rows import Contraction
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
    limit = min(limits, key=lambda each: each.bound)
    sizes = list(map(limit.length, range(problem.n)))
    graph = Contraction(problem.n, sorted((min(u, v), max(u, v), w) for u, v, w in problem.edges))
    shapes = (shaped(tree, int, int, list) for tree in trees)
    rows = ((graph.tree_row(sizes, limit.bound, *tree), weight) for weight, *tree in shapes)
    proved = graph.bound(unit, rows, None)
    require(per_edge * proved > unit * (claim.bound - 1), "its trees prove too little")
