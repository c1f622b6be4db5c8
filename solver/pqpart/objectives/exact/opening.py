"""Quick duals and partitions at the root of a part. They often make a linear program needless."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from pqpart.core.graph import Graph
from pqpart.core.task import Budget
from pqpart.objectives.exact.duals import Duals
from pqpart.objectives.exact.first_fit import FirstFit
from pqpart.objectives.exact.generation import ColumnGeneration
from pqpart.objectives.exact.part import Columns, Part
from pqpart.objectives.exact.subproblem import even_duals

__all__ = ["open_root"]


def open_root(generation: ColumnGeneration) -> Iterator[None]:
    """Try the quick methods, and then give the master its first columns and its centre."""
    subproblem, branch, is_cover = generation.subproblem, generation.branch, generation.is_cover
    part, budget = subproblem.part, subproblem.budget
    # To cover a dense graph by cliques is to colour a sparse one, which a clique of that bounds.
    is_colouring = is_cover and part.is_connected and subproblem.n**2 < 10 * part.graph.m
    if is_colouring:
        values = np.zeros(subproblem.n, np.int64)
        values[_independent_set(part.graph, budget)] = part.scale
        generation.bound_with(Duals(values, 0))
        yield
    if is_cover and part.q is None and not generation.is_closed:
        subproblem.offer(_first_fit_decreasing(part, budget))
        yield
    if not generation.is_closed:
        branch.centre = even_duals(part, subproblem.best)
        subproblem.master.add(subproblem.best | ({} if is_cover else _singletons(part)))
        if not is_colouring:
            generation.bound_with(branch.centre)
        yield


def _singletons(part: Part) -> Columns:
    """The valid ones. Without them a dive would go far out of its way to leave no vertex alone."""
    alone = (v for v in range(part.graph.n) if v not in part.decisions.bundle_of)
    cost = part.objective.cost(0)
    return {(v,): cost for v in alone if part.q is None or part.degree[v] <= part.q}


def _first_fit_decreasing(part: Part, budget: Budget) -> Columns:
    """Pack the largest vertices first, and among equals those of few neighbours. It ignores q."""
    first_fit, graph = FirstFit(part, budget.check), part.graph
    sizes = [each.weights for each in part.caps.sums]
    order = sorted(range(graph.n), key=lambda v: ([-x[v] for x in sizes], len(graph.neighbours(v))))
    clusters = first_fit.clusters(order)
    budget.spend("regrouping_steps", first_fit.steps + 200 * graph.n)
    return {tuple(cluster): part.cost(cluster) for cluster in clusters}


def _independent_set(graph: Graph, budget: Budget) -> list[int]:
    """A large one. From each first vertex in turn, it takes the least degree among what is left."""
    everyone, steps = (1 << graph.n) - 1, 0
    strangers = [
        everyone ^ 1 << v ^ sum(1 << t for t in graph.neighbours(v)) for v in range(graph.n)
    ]
    best: list[int] = []
    for first in sorted(range(graph.n), key=lambda v: -strangers[v].bit_count()):
        chosen, left = [first], strangers[first]
        candidates = [v for v in range(graph.n) if left >> v & 1]
        while candidates and len(chosen) + len(candidates) > len(best):
            counts = [(strangers[v] & left).bit_count() for v in candidates]
            chosen.append(candidates[counts.index(max(counts))])
            left &= strangers[chosen[-1]]
            candidates = [v for v in candidates if left >> v & 1]
            steps += len(counts)
        best = max(best, chosen, key=len)
        budget.check()
        if steps > 10 * graph.m:
            break
    return best
