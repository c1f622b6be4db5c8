"""Hypothesis strategies for your own tests. They need `pip install hypothesis`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from random import Random
from typing import Any

import networkx as nx
from hypothesis import strategies as st

from pqfuzz.case import QUESTIONS, SOUGHT, Question
from pqfuzz.files.instances import instance_fields
from pqfuzz.files.stored import is_count
from pqfuzz.generators.aim import cheapest_clusters, telling_bounds, threshold
from pqfuzz.generators.best import best_cases, draw_trap
from pqfuzz.generators.conditions import with_conditions
from pqfuzz.generators.deep import draw_deep
from pqfuzz.generators.depth import small_depth
from pqfuzz.generators.families import FAMILIES
from pqfuzz.narrowing import Narrowing
from pqfuzz.problems import tidy
from pqfuzz.solvers.own import ask_here
from pqfuzz.subsets import MAX_TABLE_VERTICES
from pqoracle.problem import MEASURES, OBJECTIVES, Problem
from pqpart import InputError

__all__ = ["graphs", "instances"]

_MAX_VERTICES = 500
_MAX_WEIGHT = 2**46
_PLANTS = [family.plant for family in FAMILIES.values() if family.plant]
_TRAPS = [name for name, family in FAMILIES.items() if family.trap and not family.needs_vertices]


def graphs(
    *, min_vertices: int = 1, max_vertices: int = 7, max_weight: int = 3
) -> st.SearchStrategy[nx.Graph[int]]:
    """Graphs on the nodes 0..n−1, with a whole-number `weight` on each edge."""

    def as_networkx(problem: Problem) -> nx.Graph[int]:
        graph: nx.Graph[int] = nx.empty_graph(problem.n)
        graph.add_weighted_edges_from(problem.edges)
        return graph

    return _problems(min_vertices, max_vertices, max_weight, MEASURES, False).map(as_networkx)


def instances(
    *,
    min_vertices: int = 1,
    max_vertices: int = 7,
    max_weight: int = 3,
    measures: Sequence[str] = MEASURES,
    vertex_weights: bool = False,
    questions: Sequence[str] | None = None,
    limits: bool = False,
    p: int | None = None,
    max_p: int | None = None,
    no_q: bool = False,
    unweighted: bool = False,
) -> st.SearchStrategy[dict[str, Any]]:
    """Instances as dicts, each with q at its smallest feasible value or one below.

    Past 12 vertices they are a campaign's deep cases, with their weights cut down to `max_weight`.
    `questions` are those of `pqfuzz run --questions`. With an objective, q is absent or mostly
    changes the best partition. With `limits`, an instance has further limits or groups. `p`,
    `max_p`, `no_q` and `unweighted` narrow the instances as the flags of those names do. The
    default question is `decide`, or with `no_q`, `total-cut`.
    """
    if questions is None:
        questions = ["total-cut" if no_q else "decide"]
    for name, given, known in ("measures", measures, MEASURES), ("questions", questions, QUESTIONS):
        if not given or not set(given) <= set(known):
            raise InputError(f"{name} must be a list of some of {', '.join(known)}")
    if not all(bound is None or is_count(bound) for bound in (p, max_p)):
        raise InputError("p and max_p must be whole numbers from 0")
    narrowing = Narrowing(tuple(measures), p, max_p, no_q, unweighted)
    narrowing.check(questions)
    problems = _problems(min_vertices, max_vertices, max_weight, measures, vertex_weights)
    most = max(min_vertices, min(max_vertices, MAX_TABLE_VERTICES))
    few = _problems(min_vertices, most, max_weight, measures, vertex_weights)

    @st.composite
    def aimed(draw: st.DrawFn) -> dict[str, Any]:
        name = draw(st.sampled_from(questions))
        is_seeded = name in OBJECTIVES or limits or max_p is not None
        rng = Random(draw(st.integers(0, 2**32)) if is_seeded else 0)
        if name in OBJECTIVES and (min_vertices > MAX_TABLE_VERTICES or draw(st.booleans())):
            vertices = range(min_vertices, draw(st.integers(min_vertices, max_vertices)) + 1)
            problem = draw_trap(
                rng, draw(st.sampled_from(_TRAPS)), measures, vertices, vertex_weights
            )
            problem = _within(max_weight, problem)
        else:
            problem = draw(few if name in OBJECTIVES else problems)
        problem = narrowing.fitted(rng, problem)
        if limits:
            problem = with_conditions(rng, problem, cheapest_clusters(problem), measures)
        if name in OBJECTIVES:
            case = draw(st.sampled_from(best_cases(rng, ask_here, problem, [name], narrowing)[0]))
            return instance_fields(case.problem, case.question)
        depth, _ = threshold(ask_here, problem)
        problem = replace(problem, q=max(0, (depth.q or 0) - draw(st.integers(0, 1))))
        vertex = (depth.blocker or 0) if name == "vertex" else None
        return instance_fields(problem, Question(SOUGHT.get(name), vertex))

    return aimed()


def _problems(
    least: int, most: int, max_weight: int, measures: Sequence[str], may_weigh: bool
) -> st.SearchStrategy[Problem]:
    """Problems whose p is aimed."""
    if not (1 <= least <= most <= _MAX_VERTICES and 1 <= max_weight <= _MAX_WEIGHT):
        raise InputError(
            f"min_vertices and max_vertices must rise from 1 to {_MAX_VERTICES} at most, and "
            "max_weight be from 1 to 2^46"
        )

    @st.composite
    def small(draw: st.DrawFn) -> Problem:
        # The larger of two draws, since the tiniest graphs are nearly all trivial.
        n = max(draw(st.integers(least, min(most, MAX_TABLE_VERTICES))) for _ in range(2))
        weights = st.just(0) | st.integers(1, max_weight)
        edges = tidy((u, v, draw(weights)) for u, v in combinations(range(n), 2))
        problem = Problem(n, edges, draw(st.sampled_from(measures)), 0, 0)
        if may_weigh and problem.measure == "size":
            sizes = st.tuples(*[st.integers(0, max_weight)] * n)
            problem = replace(problem, vertex_weights=draw(sizes))
        bounds = st.sampled_from(telling_bounds(problem))
        candidates = [replace(problem, p=draw(bounds)) for _ in range(2)]
        return max(candidates, key=lambda each: small_depth(each).interest)

    @st.composite
    def deep(draw: st.DrawFn) -> Problem:
        # Hypothesis shrinks the size, and not the graph: a draw for each edge would overrun it.
        n = max(draw(st.integers(max(least, MAX_TABLE_VERTICES + 1), most)) for _ in range(2))
        plant, measure = draw(st.sampled_from(_PLANTS)), draw(st.sampled_from(measures))
        rng = Random(draw(st.integers(0, 2**32)))
        return _within(max_weight, draw_deep(rng, plant, measure, range(least, n + 1), may_weigh))

    has_small, has_deep = least <= MAX_TABLE_VERTICES, most > MAX_TABLE_VERTICES
    return st.one_of([small()] * has_small + [deep()] * has_deep)


def _within(max_weight: int, problem: Problem) -> Problem:
    heaviest = max((weight for *_, weight in problem.edges), default=1)
    scale = min(heaviest, max_weight)
    edges = tuple((u, v, -(-weight * scale // heaviest)) for u, v, weight in problem.edges)
    sizes = problem.vertex_weights and tuple(min(s, max_weight) for s in problem.vertex_weights)
    return replace(problem, edges=edges, vertex_weights=sizes)
