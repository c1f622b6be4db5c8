"""Choosing p and q. At random bounds nearly every case is trivial, so they are aimed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from random import Random

from pqfuzz.case import Case, Question
from pqfuzz.generators.depth import Depth, large_depth, small_depth
from pqfuzz.problems import Clusters, changed, component_measure, degrees, witness_in
from pqfuzz.solvers.answer import Answer
from pqfuzz.solvers.panel import REFEREE
from pqfuzz.subsets import MAX_TABLE_VERTICES, table_of
from pqoracle.problem import Problem

Ask = Callable[[str, Case], Answer]

_CANDIDATE_BOUNDS = 3
_LARGE_GRAPH_BOUNDS = {"size": (2, 9), "nonedge": (0, 5), "nondeg": (0, 2)}


def telling_bounds(problem: Problem) -> Sequence[int]:
    """The values of p that differ on a small graph, below that at which the components fit."""
    enough = component_measure(problem)
    if problem.vertex_weights is None:
        return range(max(1, enough))
    # An answer changes only between the measure of some set and one less.
    values = {max(0, m - less) for m in set(table_of(problem).measures) for less in (0, 1)}
    return sorted(p for p in values if p < enough) or [0]


def with_telling_p(rng: Random, problem: Problem) -> tuple[Problem, int]:
    """The problem with the most interesting of a few values of p, and that interest."""
    if problem.n > MAX_TABLE_VERTICES:
        p = rng.randint(*_LARGE_GRAPH_BOUNDS[str(problem.measure)])
        if sizes := problem.vertex_weights:
            p = max(*sizes, sum(rng.sample(list(sizes), p)))
        return changed(problem, p=p), 1
    drawn = rng.choices(telling_bounds(problem), k=rng.randint(1, _CANDIDATE_BOUNDS))
    candidates = [changed(problem, p=p) for p in dict.fromkeys(drawn)]
    return max(((each, small_depth(each).interest) for each in candidates), key=lambda x: x[1])


def with_extreme_p(rng: Random, problem: Problem) -> Problem:
    """p = 0, or a p at which the components fit."""
    if rng.random() < 0.6:
        return changed(problem, p=0)
    return changed(problem, p=component_measure(problem) + rng.choice([0, 0, 1, 100]))


def cheapest_clusters(problem: Problem) -> Clusters:
    """For each vertex of a small graph, its cheapest cluster."""
    if problem.n > MAX_TABLE_VERTICES:
        return []
    table = table_of(problem)
    return [table.members(s) for s in table.cheapest_sets(problem.p) or ()]


def threshold(ask: Ask, problem: Problem) -> tuple[Depth, Clusters | None]:
    """What the smallest q is and needs; on a large graph, with a partition that attains it."""
    if problem.n <= MAX_TABLE_VERTICES:
        return small_depth(problem), None
    answer = ask(REFEREE, Case(problem, Question("q")))
    loose = (
        problem.within(q=None) if problem.together else changed(problem, q=max(degrees(problem)))
    )
    witness = witness_in(answer.clusters or [], loose, None)
    if witness is None:
        return Depth(None if answer.status == "no" else loose.q), None
    blocker = answer.blocker if answer.blocker in range(problem.n) else None
    nodes, overlaps = answer.counts.get("search_nodes", 0), "uncrossed" in answer.counts
    return large_depth(problem, witness, blocker, nodes, overlaps), witness


def at_the_threshold(ask: Ask, problem: Problem) -> tuple[Case, Case, Depth]:
    """The problem at its smallest q and at one below; with no such pair, at the two extremes."""
    depth, witness = threshold(ask, problem)
    first, second = (depth.q, depth.q - 1) if depth.q else (0, problem.total_weight or 1)
    return Case(changed(problem, q=first), witness=witness), Case(changed(problem, q=second)), depth
