"""A caller's graph in our own form. No library is imported: who has its objects has loaded it."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from pqpart.core.graph import Graph
from pqpart.errors import InputError
from pqpart.formats.objects.graphs import from_igraph, from_networkx
from pqpart.formats.objects.listing import Listing, Weight, graph_of

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["GraphLike", "Weight", "as_graph"]


class Tabular(Protocol):
    """A SciPy or NumPy array, or a pandas DataFrame."""

    @property
    def shape(self) -> tuple[int, ...]: ...


class IGraph(Protocol):
    def get_edgelist(self) -> list[tuple[int, int]]: ...


GraphLike: TypeAlias = "Graph | nx.Graph[Any] | IGraph | Tabular | Iterable[Any]"


def as_graph(
    graph: GraphLike,
    *,
    weight: Weight = "weight",
    vertex_weight: str | None = None,
    round_weights: int | None = None,
) -> Graph:
    """Parallel edges add up, and loops are dropped."""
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
    if _is_instance(graph, "igraph", "Graph"):
        listing = from_igraph(graph, weight, vertex_weight)
    elif all(callable(getattr(graph, name, None)) for name in ("is_directed", "is_multigraph")):
        listing = from_networkx(graph, weight, vertex_weight)
    elif vertex_weight is not None:
        raise InputError("a matrix, a table or a list has no vertex weights; pass a networkx graph")
    else:
        listing = _plain_listing(graph, weight)
    return graph_of(listing, round_weights)


def _plain_listing(graph: Any, weight: Weight) -> Listing:
    from pqpart.formats.objects import tabular

    if _is_instance(graph, "scipy.sparse", "spmatrix", "sparray"):
        return tabular.from_sparse(graph, weight)
    if _is_instance(graph, "numpy", "ndarray"):
        return tabular.from_array(graph, weight)
    if _is_instance(graph, "pandas", "DataFrame"):
        return tabular.from_table(graph, weight)
    if isinstance(graph, Iterable) and not isinstance(graph, str | bytes | os.PathLike | dict):
        return tabular.from_edge_list(graph, weight)
    remedy = "networkx.Graph" if isinstance(graph, Mapping) else "for a file, pqpart.read_graph"
    raise InputError(
        "expected a networkx or igraph graph, an adjacency matrix, or a table or list of edges, "
        f"but got {type(graph).__name__}; {remedy} makes one"
    )


def _is_instance(value: object, module: str, *classes: str) -> bool:
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in classes)
