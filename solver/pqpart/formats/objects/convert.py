"""A caller's graph in our own form. No library is imported: who has its objects has loaded it."""

import io
import os
import sys
from collections import abc
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from pqpart.core.graph import Attribute, Graph, near_matches
from pqpart.core.measures import MEASURES
from pqpart.errors import InputError
from pqpart.formats.objects.graphs import from_igraph, from_networkx
from pqpart.formats.objects.listing import Listing, Weight, graph_of
from pqpart.formats.objects.vertices import VertexWeight, node_attribute, weights_given

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["GraphLike", "VertexWeight", "Weight", "as_graph", "summed_names"]


class Tabular(Protocol):
    """A SciPy or NumPy array, or a pandas or polars DataFrame."""

    @property
    def shape(self) -> tuple[int, ...]: ...


class IGraph(Protocol):
    """Stands for an igraph graph in type hints, so that igraph need not be imported."""

    def get_edgelist(self) -> list[tuple[int, int]]: ...


GraphLike: TypeAlias = "Graph | nx.Graph[Any] | IGraph | Tabular | Iterable[Any]"


def as_graph(
    graph: GraphLike,
    *,
    weight: Weight = "weight",
    vertex_weight: VertexWeight = None,
    round_weights: int | None = None,
    summed: object = None,
    must_have: bool = True,
) -> Graph:
    """Parallel edges add up, and loops are dropped.

    The graph gets the node attributes that the keys of `summed` name, but for measures' names.
    """
    node_data: Callable[[], Sequence[Mapping[Any, Any]]] = list
    has_order, is_listed = True, not isinstance(weight, Hashable)
    if is_listed and not _is_instance(graph, "igraph", "Graph"):
        raise InputError("only igraph numbers its edges; give weight= a name, or a function")
    if isinstance(graph, Graph):
        own = _as_read(graph, weight, round_weights)
    else:
        if _is_instance(graph, "igraph", "Graph"):
            listing = from_igraph(graph, weight)
        elif all(callable(getattr(graph, name, None)) for name in ("is_directed", "is_multigraph")):
            listing = from_networkx(graph, weight)
        else:
            listing = _plain_listing(graph, weight)
        own, node_data = graph_of(listing, round_weights), listing.node_data
        has_order = listing.kind != "list"
    if summed is None and vertex_weight is None:
        return own
    keys = [key for key in summed if key not in MEASURES] if isinstance(summed, Mapping) else []
    data = node_data()
    keys = [key for key in keys if must_have or any(key in each for each in data)]
    if keys and not isinstance(graph, Graph):
        own = own.with_vertices(attributes={key: node_attribute(own, data, key) for key in keys})
    if not isinstance(vertex_weight, str):
        sizes = None if vertex_weight is None else weights_given(own, vertex_weight, has_order)
    elif vertex_weight in own.attributes:
        sizes = own.attributes[vertex_weight]
    elif isinstance(graph, Graph):
        choices = near_matches(vertex_weight, own.attributes)
        raise InputError(
            f"this graph has been read already, with no attribute {vertex_weight!r}; {choices}; "
            "give vertex_weight= to read_graph"
        )
    else:
        sizes = node_attribute(own, data, vertex_weight)
    return own.with_vertices(sizes=sizes)


def summed_names(limits: object, blocks: object) -> object:
    """For `as_graph`: what the limits and the capacities sum. Their shapes are checked later."""
    if not isinstance(blocks, Mapping):
        return limits
    rows = (row for row in (limits, *blocks.values()) if isinstance(row, Mapping))
    return {name: None for row in rows for name in row}


def _as_read(graph: Graph, weight: Weight, round_weights: int | None) -> Graph:
    if weight not in ("weight", None) or round_weights is not None:
        raise InputError(
            "this graph has been read already; give weight= and round_weights= to read_graph"
        )
    if weight is not None:
        return graph
    weights = graph.vertex_weights
    sizes = None if weights is None else Attribute(weights, graph.size_scale)
    unweighted = Graph.from_edges(graph.names, ((u, v, 1) for u, v, _ in graph.edges()))
    return unweighted.with_vertices(sizes=sizes, attributes=graph.attributes)


def _plain_listing(graph: Any, weight: Weight) -> Listing:
    """By its type. That a thing can be iterated says nothing of what its items are."""
    from pqpart.formats.objects import edge_lists, frames, matrices

    is_series = _is_instance(graph, "pandas", "Series")
    if _is_instance(graph, "pandas", "DataFrame") or (is_series and graph.index.nlevels > 1):
        return frames.from_pandas(graph, weight)
    if _is_instance(graph, "polars", "DataFrame"):
        return frames.from_polars(graph, weight)
    if _is_instance(graph, "scipy.sparse", "spmatrix", "sparray"):
        return matrices.from_sparse(graph, weight)
    if _is_instance(graph, "numpy", "ndarray") or _is_instance(graph, "torch", "Tensor"):
        return matrices.from_array(graph, weight)
    is_view = _is_instance(graph, "networkx.classes.reportviews", "OutEdgeView", "OutEdgeDataView")
    if isinstance(graph, Mapping) and not is_view:
        return edge_lists.from_mapping(graph, weight)
    is_list = isinstance(graph, Sequence | abc.Set | abc.Iterator | abc.MappingView)
    is_list = is_list or is_view or is_series or _is_instance(graph, "pandas", "MultiIndex")
    if is_list and not isinstance(graph, str | bytes | io.IOBase):
        return edge_lists.from_edge_list(graph, weight)
    is_file = isinstance(graph, str | bytes | os.PathLike | io.IOBase)
    remedy = "for a file, pqpart.read_graph" if is_file else "a list of (u, v) or networkx.Graph"
    raise InputError(
        "expected a networkx or igraph graph, an adjacency matrix, or a table or list of edges, "
        f"but got {type(graph).__name__}; {remedy} makes one"
    )


def _is_instance(value: object, module: str, *classes: str) -> bool:
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in classes)
