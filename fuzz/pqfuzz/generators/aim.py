"""Choosing p and q. At random bounds nearly every case is trivial, so they are aimed."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations
from random import Random

from pqfuzz.case import Case, Question
from pqfuzz.problems import (
    components,
    degrees,
    largest_cut,
    largest_measure,
    total_weight,
    witness_in,
)
from pqfuzz.solvers.panel import REFEREE, Panel
from pqfuzz.subsets import MAX_TABLE_VERTICES, table_of
from pqoracle.problem import Problem

_CANDIDATE_BOUNDS = 3
_LARGE_GRAPH_BOUNDS = {"size": (2, 9), "nonedge": (0, 5), "nondeg": (0, 2)}


def interest(problem: Problem) -> int:
    """How much a small problem asks at its smallest q: large clusters, and overlapping ones.

    It is 0 where single vertices or whole components will do.
    """
    table = table_of(problem)
    cheapest = table.cheapest_sets(problem.p) or []
    q = max((table.cuts[s] for s in cheapest), default=0)
    needed = {s for v, s in enumerate(cheapest) if table.cuts[1 << v] > q}
    if q == 0 or not needed:
        return 0
    overlap = any(a & b for a, b in combinations(needed, 2))
    return max(s.bit_count() for s in needed) + 2 * overlap


def telling_bounds(problem: Problem) -> list[int]:
    """The values of p that differ on a small graph, below that at which the components fit."""
    enough = largest_measure(problem, components(problem))
    # An answer changes only between the measure of some set and one less.
    values = {max(0, m - less) for m in set(table_of(problem).measures) for less in (0, 1)}
    return sorted(p for p in values if p < enough) or [0]


def with_telling_p(rng: Random, problem: Problem) -> tuple[Problem, int]:
    """The problem with the most interesting of a few values of p, and that interest."""
    if problem.n > MAX_TABLE_VERTICES:
        p = rng.randint(*_LARGE_GRAPH_BOUNDS[str(problem.measure)])
        if sizes := problem.vertex_weights:
            p = max(*sizes, sum(rng.sample(list(sizes), p)))
        return replace(problem, p=p), 1
    bounds = telling_bounds(problem)
    drawn = rng.sample(bounds, min(len(bounds), rng.randint(1, _CANDIDATE_BOUNDS)))
    candidates = [replace(problem, p=p) for p in drawn]
    return max(((each, interest(each)) for each in candidates), key=lambda pair: pair[1])


def with_extreme_p(rng: Random, problem: Problem) -> Problem:
    """p = 0, or on a small graph a p at which the components fit."""
    if problem.n > MAX_TABLE_VERTICES or rng.random() < 0.6:
        return replace(problem, p=0)
    enough = largest_measure(problem, components(problem))
    return replace(problem, p=enough + rng.choice([0, 0, 1, 100]))


def at_the_threshold(panel: Panel, problem: Problem) -> tuple[Case, Case]:
    """The problem at its smallest q and at one below; with no such pair, at the two extremes."""
    witness = None
    if problem.n <= MAX_TABLE_VERTICES:
        q = table_of(problem).smallest_q(problem.p)
    else:
        answer = panel.ask_patiently(REFEREE, Case(problem, Question("q")))
        loose = replace(problem, q=max(degrees(problem)))
        witness = witness_in(answer.clusters or [], loose, None)
        q = largest_cut(problem, witness) if witness else loose.q
    first, second = (q, q - 1) if q else (0, total_weight(problem) or 1)
    return Case(replace(problem, q=first), witness=witness), Case(replace(problem, q=second))
