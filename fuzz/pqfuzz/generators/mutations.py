"""Small edits to a graph. Stacked, they reach shapes that no family draws."""

from __future__ import annotations

from dataclasses import replace
from random import Random

from pqfuzz.problems import Edge, contracted, induced, tidy, total_weight
from pqoracle.problem import Problem
from pqpart.core.graph import WEIGHT_LIMIT


def _toggle_edge(rng: Random, problem: Problem) -> Problem:
    u, v = sorted(rng.sample(range(problem.n), 2))
    others = [edge for edge in problem.edges if edge[:2] != (u, v)]
    added = [(u, v, 1)] if len(others) == len(problem.edges) else []
    return replace(problem, edges=tidy(others + added))


def _nudge_weight(rng: Random, problem: Problem) -> Problem:
    u, v, weight = rng.choice(problem.edges or [(0, 1, 1)])
    return replace(problem, edges=tidy([*problem.edges, (u, v, rng.choice([1, 1, weight]))]))


def _add_vertex(problem: Problem, edges: list[Edge]) -> Problem:
    sizes = problem.vertex_weights
    return replace(
        problem, n=problem.n + 1, edges=tidy(edges), vertex_weights=sizes and (*sizes, 1)
    )


def _add_leaf(rng: Random, problem: Problem) -> Problem:
    return _add_vertex(problem, [*problem.edges, (rng.randrange(problem.n), problem.n, 1)])


def _add_twin(rng: Random, problem: Problem) -> Problem:
    model = rng.randrange(problem.n)
    copies = [(u + v - model, problem.n, w) for u, v, w in problem.edges if model in (u, v)]
    return _add_vertex(problem, [*problem.edges, *copies, (model, problem.n, rng.randint(0, 1))])


def _subdivide(rng: Random, problem: Problem) -> Problem:
    u, v, weight = chosen = rng.choice(problem.edges or [(0, 1, 1)])
    others = [edge for edge in problem.edges if edge != chosen]
    return _add_vertex(problem, [*others, (u, problem.n, weight), (v, problem.n, weight)])


def _remove_vertex(rng: Random, problem: Problem) -> Problem:
    return induced(problem, rng.sample(range(problem.n), problem.n - 1))


def _contract(rng: Random, problem: Problem) -> Problem:
    return contracted(problem, *rng.sample(range(problem.n), 2))


_MUTATIONS = (
    *[_toggle_edge] * 3,
    _nudge_weight,
    _add_leaf,
    _add_twin,
    _subdivide,
    _remove_vertex,
    _contract,
)


def mutated(rng: Random, problem: Problem, max_vertices: int) -> Problem:
    for _ in range(rng.choice([1, 2, 5, 10])):
        changed = (rng.choice(_MUTATIONS) if problem.n > 1 else _add_leaf)(rng, problem)
        heaviest = max(total_weight(changed), sum(changed.vertex_weights or ()))
        if changed.n <= max_vertices and heaviest < WEIGHT_LIMIT:
            problem = changed
    return problem
