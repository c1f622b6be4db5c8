"""Hypothesis strategies for your own tests. They need `pip install hypothesis`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

import networkx as nx
from hypothesis import strategies as st

from pqfuzz.generators.aim import interest, telling_bounds
from pqfuzz.instances import instance_fields
from pqfuzz.problems import tidy
from pqfuzz.subsets import MAX_TABLE_VERTICES, table_of
from pqoracle.problem import MEASURES, Problem
from pqpart import InputError

__all__ = ["graphs", "instances"]

_MAX_WEIGHT = 2**46  # Even a complete graph then stays below pqpart's limit on the total.


def graphs(*, max_vertices: int = 7, max_weight: int = 3) -> st.SearchStrategy[nx.Graph[int]]:
    """Graphs on the nodes 0..n−1, with a whole-number `weight` on each edge."""

    def as_networkx(problem: Problem) -> nx.Graph[int]:
        graph: nx.Graph[int] = nx.empty_graph(problem.n)
        graph.add_weighted_edges_from(problem.edges)
        return graph

    return _bare_problems(max_vertices, max_weight).map(as_networkx)


def instances(
    *,
    max_vertices: int = 7,
    max_weight: int = 3,
    measures: Sequence[str] = MEASURES,
    vertex_weights: bool = False,
) -> st.SearchStrategy[dict[str, Any]]:
    """Instances as dicts, each with q at its smallest feasible value or one below."""
    if not measures or not set(measures) <= set(MEASURES):
        raise InputError(f"measures must be a list of some of {', '.join(MEASURES)}")
    bare = _bare_problems(max_vertices, max_weight)

    @st.composite
    def aimed(draw: st.DrawFn) -> dict[str, Any]:
        problem = replace(draw(bare), measure=draw(st.sampled_from(measures)))
        if vertex_weights and problem.measure == "size":
            sizes = st.tuples(*[st.integers(0, max_weight)] * problem.n)
            problem = replace(problem, vertex_weights=draw(sizes))
        bounds = st.sampled_from(telling_bounds(problem))
        problem = max((replace(problem, p=draw(bounds)) for _ in range(2)), key=interest)
        smallest = table_of(problem).smallest_q(problem.p) or 0
        return instance_fields(replace(problem, q=max(0, smallest - draw(st.integers(0, 1)))))

    return aimed()


def _bare_problems(max_vertices: int, max_weight: int) -> st.SearchStrategy[Problem]:
    if not (1 <= max_vertices <= MAX_TABLE_VERTICES and 1 <= max_weight <= _MAX_WEIGHT):
        raise InputError(
            f"max_vertices must be from 1 to {MAX_TABLE_VERTICES}, and max_weight from 1 to 2^46"
        )

    @st.composite
    def problems(draw: st.DrawFn) -> Problem:
        # The larger of two draws, since the tiniest graphs are nearly all trivial.
        n = max(draw(st.integers(1, max_vertices)) for _ in range(2))
        weights = st.just(0) | st.integers(1, max_weight)
        edges = tidy((u, v, draw(weights)) for u, v in combinations(range(n), 2))
        return Problem(n, edges, "size", 0, 0)

    return problems()
