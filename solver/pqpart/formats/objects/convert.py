"""A caller's graph, checked and turned into our own form."""

from __future__ import annotations

import math
import sys
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from pqpart.core.graph import Graph
from pqpart.core.numbers import exact, whole_number
from pqpart.errors import InputError

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["GraphLike", "as_graph"]


class Tabular(Protocol):
    """A SciPy sparse matrix or a pandas DataFrame, named without importing either."""

    @property
    def shape(self) -> tuple[int, ...]: ...


GraphLike: TypeAlias = "Graph | nx.Graph[Any] | Tabular"


def as_graph(
    graph: GraphLike,
    *,
    weight: str | None = "weight",
    vertex_weight: str | None = None,
    round_weights: int | None = None,
) -> Graph:
    """Our own form of a graph. Parallel edges add up, and loops are dropped.

    In a matrix or a table, as in a file, pairs that are all listed alike from both ends count once.
    """
    if isinstance(graph, Graph):
        if weight not in ("weight", None) or vertex_weight is not None or round_weights is not None:
            raise InputError(
                "this graph has been read already; give weight=, vertex_weight= and "
                "round_weights= to read_graph"
            )
        if weight is not None:
            return graph
        pairs = ((u, v, 1) for u, v, _ in graph.edges())
        return Graph.from_edges(graph.names, pairs, vertex_weights=graph.vertex_weights)
    if all(callable(getattr(graph, name, None)) for name in ("is_directed", "is_multigraph")):
        return _from_networkx(graph, weight, vertex_weight, round_weights)
    is_matrix = _is_instance(graph, "scipy.sparse", "spmatrix", "sparray")
    if not is_matrix and not _is_instance(graph, "pandas", "DataFrame"):
        raise InputError(
            "expected a networkx graph, a SciPy sparse matrix or a pandas table of edges, but got "
            f"{type(graph).__name__}; for a file, call pqpart.read_graph first"
        )
    if vertex_weight is not None:
        raise InputError("a matrix or a table has no vertex weights; pass a networkx graph")
    from pqpart.formats.objects.tabular import matrix_records, table_records, without_mirror_images

    names, listed = (matrix_records if is_matrix else table_records)(graph, weight)
    records, scale = _scaled(names, listed, round_weights)
    return Graph.from_edges(names, without_mirror_images(records), scale=scale)


def _is_instance(value: object, module: str, *classes: str) -> bool:
    """A caller who has such an object has imported its module already."""
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in classes)


def _from_networkx(
    graph: Any, weight: str | None, vertex_weight: str | None, round_weights: int | None
) -> Graph:
    if graph.is_directed():
        raise InputError(
            "the graph is directed; pass graph.to_undirected() to count opposite arcs once, or "
            "networkx.MultiGraph with every arc added to count both"
        )
    names = list(graph)
    index = {name: u for u, name in enumerate(names)}
    records = [
        (index[u], index[v], 1 if weight is None else data.get(weight, 1))
        for u, v, data in graph.edges(data=True)
    ]
    records, scale = _scaled(names, records, round_weights)
    sizes = None
    if vertex_weight is not None:
        sizes = [
            whole_number(data.get(vertex_weight), f"the {vertex_weight!r} of vertex {name!r}")
            for name, data in graph.nodes(data=True)
        ]
    return Graph.from_edges(names, records, scale=scale, vertex_weights=sizes)


def _scaled(
    names: Sequence[Hashable], records: list[tuple[int, int, Any]], digits: int | None
) -> tuple[list[tuple[int, int, int]], int]:
    """The records with integer weights, and the least power of ten that makes them so."""
    if all(type(w) is int and w >= 0 for _, _, w in records):
        return records, 1
    from fractions import Fraction

    def weight_of(u: int, v: int, value: object) -> Fraction:
        number = Fraction(exact(value, lambda: f"the weight of edge {names[u]!r}, {names[v]!r}"))
        return number if digits is None else round(number, digits)

    if digits is not None:
        digits = whole_number(digits, "round_weights")
    fractions = [(u, v, weight_of(u, v, value)) for u, v, value in records if u != v]
    common = math.lcm(*{weight.denominator for _, _, weight in fractions})
    scale = 1
    while scale % common:
        scale *= 10
    return [(u, v, int(weight * scale)) for u, v, weight in fractions], scale
