"""The measures μ of Lokshtanov and Marx, Section 1. They see adjacency, never edge weights."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from numbers import Real
from typing import Any

from pqpart.core.graph import Graph
from pqpart.core.scoring import score_groups
from pqpart.errors import InputError

__all__ = ["CUSTOM", "MEASURES", "Measure", "MeasureFunction", "resolve_measure"]

MeasureFunction = Callable[[frozenset[Any]], float]
CUSTOM = "custom"


def size(graph: Graph, vertices: Collection[int]) -> int:
    """The number of vertices, or the sum of their weights where they have any."""
    weights = graph.vertex_weights
    return len(vertices) if weights is None else sum(weights[u] for u in vertices)


def nonedge(graph: Graph, vertices: Collection[int]) -> int:
    """The number of non-adjacent pairs."""
    return _scores(graph, vertices)[0]


def nondeg(graph: Graph, vertices: Collection[int]) -> int:
    """The most non-neighbours that one member has among the others."""
    return _scores(graph, vertices)[1]


def _scores(graph: Graph, vertices: Collection[int]) -> tuple[int, int]:
    if len(vertices) > 100:  # The compiled pass has a cost of its own to set up.
        _, [missing], [most] = score_groups(graph, [vertices])
        return missing, most
    inside = set(vertices)
    counts = [len(inside) - 1 - len(inside.intersection(graph.neighbours(u))) for u in inside]
    return sum(counts) // 2, max(counts, default=0)


MEASURES = {"size": size, "nonedge": nonedge, "nondeg": nondeg}


@dataclass(frozen=True)
class Measure:
    """A monotone function of sets of vertex indices, tied to one graph."""

    name: str
    of: Callable[[Collection[int]], float]
    function: MeasureFunction | None = None  # The caller's own, as they gave it.


def resolve_measure(graph: Graph, measure: str | MeasureFunction) -> Measure:
    """The measure that a name, or a caller's function of their own nodes, stands for."""
    if callable(measure):
        return Measure(CUSTOM, partial(_call, measure, graph), measure)
    if not isinstance(measure, str) or measure not in MEASURES:
        raise InputError(f"unknown measure {measure!r}; choose from {', '.join(MEASURES)}")
    return Measure(measure, partial(MEASURES[measure], graph))


def _call(function: MeasureFunction, graph: Graph, vertices: Collection[int]) -> float:
    value = function(frozenset(graph.names[u] for u in vertices))
    # NaN compares false with every p, which would read as a "no".
    if not isinstance(value, Real) or value != value:
        raise InputError(f"the measure function must return a number, but it returned {value!r}")
    return value
