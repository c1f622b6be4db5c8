"""Ryan and Foster's branching: one child keeps a pair of vertices apart, and one together."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, combinations, islice

import numpy as np

from pqpart.objectives.exact.generation import ColumnGeneration
from pqpart.objectives.exact.master import MasterSolution
from pqpart.objectives.exact.separation import fractional_pairs
from pqpart.objectives.exact.subproblem import Branch

__all__ = ["children_of"]

CANDIDATES = 6

Pair = tuple[int, int]


def children_of(
    generation: ColumnGeneration, solution: MasterSolution | None
) -> tuple[Pair, list[Branch]]:
    """The pair to branch on, and the two children. They start from their parent's duals."""
    parent, pair = generation.branch, _chosen_pair(generation, solution)
    centre = parent.duals or parent.centre
    sides = (parent.decisions.decided(pair, is_together) for is_together in (False, True))
    return pair, [Branch(side, parent.bound, centre, parent.depth + 1) for side in sides]


def _chosen_pair(generation: ColumnGeneration, solution: MasterSolution | None) -> Pair:
    """Strong branching: of a few fractional pairs, the one whose sides raise the master most."""
    subproblem, decisions = generation.subproblem, generation.branch.decisions
    shares = {} if solution is None else solution.shares
    tried, touched = list[Pair](), set[int]()
    for pair in islice(fractional_pairs(shares, subproblem.budget), 50 * CANDIDATES):
        if len(tried) < CANDIDATES and touched.isdisjoint(pair) and decisions.is_open(*pair):
            tried.append(pair)
            touched.update(pair)
    if solution is None or not tried:
        used = (pair for column in shares for pair in combinations(column, 2))
        return next(x for x in chain(used, _deciding_pairs(generation)) if decisions.is_open(*x))
    enough = max(0.0, subproblem.gap(solution.value)) + subproblem.spacing / 100

    def score(pair: Pair) -> float:
        product = 1.0
        for is_together in False, True:
            subproblem.master.allow(decisions.decided(pair, is_together))
            rise = subproblem.master.estimate() - solution.value
            product *= min(enough, max(enough / 1000, rise))
        return product

    return max(tried, key=score) if len(tried) > 1 else tried[0]


def _deciding_pairs(generation: ColumnGeneration) -> Iterable[Pair]:
    """Once these are all decided, no two clusters overlap, and a list closes the node."""
    subproblem = generation.subproblem
    if (listed := subproblem.listed) is not None:
        allowed = listed.picked(np.flatnonzero(listed.allowed(generation.branch.decisions)))
        return (pair for column in allowed for pair in combinations(column, 2))
    if subproblem.part.is_connected:
        return ((u, v) for u, v, _ in subproblem.part.graph.edges())
    return combinations(range(subproblem.n), 2)
