"""The edges of a networkx or igraph graph."""

from collections.abc import Hashable, Mapping, Sequence
from numbers import Number
from typing import Any

from pqpart.errors import InputError, warn
from pqpart.formats.objects.listing import Listing, Weight

__all__ = ["from_igraph", "from_networkx", "weights_of"]

Edge = tuple[Any, Any, Mapping[Any, Any]]


def from_networkx(graph: Any, weight: Weight) -> Listing:
    if graph.is_directed():
        raise InputError(
            "the graph is directed; pass graph.to_undirected() to count opposite arcs once, or "
            "networkx.MultiGraph with every arc added to count both"
        )
    names = list(graph)
    index = {name: u for u, name in enumerate(names)}
    if callable(weight):  # For a multigraph, networkx passes all of a pair's edges by their keys.
        rows = graph.adjacency()
        edges = [(u, v, data) for u, row in rows for v, data in row.items() if index[u] < index[v]]
    else:
        edges = [edge for edge in graph.edges(data=True)]  # noqa: C416 - list() would count them first.
    weights = weights_of(edges, weight)
    records = [(index[u], index[v], w) for (u, v, _), w in zip(edges, weights, strict=True)]
    return Listing(names, records, "graph", lambda: [data for _, data in graph.nodes(data=True)])


def from_igraph(graph: Any, weight: Weight) -> Listing:
    """The vertices are their `name`s, or those that networkx gave them, or else their indices."""
    if graph.is_directed():
        raise InputError(
            'the graph is directed; pass graph.as_undirected("each") to count every arc, or '
            'graph.as_undirected(combine_edges="max") to count opposite arcs once'
        )
    naming = [key for key in ("name", "_nx_name") if key in graph.vs.attributes()]
    names = graph.vs[naming[0]] if naming else range(graph.vcount())
    if not all(isinstance(name, Hashable) for name in names) or len(set(names)) < len(names):
        raise InputError("the vertices' names do not tell them apart; mend or delete vs['name']")
    pairs = graph.get_edgelist()
    # igraph gives None for an attribute that was never set on an edge.
    edges = [
        (names[u], names[v], {key: x for key, x in edge.attributes().items() if x is not None})
        for (u, v), edge in zip(pairs, graph.es, strict=True)
    ]
    records = [(*pair, w) for pair, w in zip(pairs, weights_of(edges, weight), strict=True)]
    return Listing(names, records, "graph", lambda: [vertex.attributes() for vertex in graph.vs])


def weights_of(edges: Sequence[Edge], weight: Weight) -> list[Any]:
    """Each edge's attribute, or 1; or what the function says, where None hides the edge."""
    if weight is None:
        return [1] * len(edges)
    if callable(weight):
        return [0 if (value := weight(*edge)) is None else value for edge in edges]
    if not isinstance(weight, Hashable):
        is_ordered = isinstance(weight, Sequence) or hasattr(weight, "__array__")
        if not is_ordered or len(weight) != len(edges):
            raise InputError(
                f"weight= takes an attribute's name, a function, or a list of {len(edges)} numbers"
            )
        return list(weight)
    lacking = sum(weight not in data for _, _, data in edges)
    if lacking and lacking == len(edges):
        keys = {key: None for *_, data in edges for key, x in data.items() if isinstance(x, Number)}
        choices = ", ".join(map(repr, list(keys)[:20]))
        if weight != "weight":
            raise InputError(
                f"no edge has the attribute {weight!r}; give weight= {choices or 'None'}"
            )
        if keys:
            warn(f"no edge has a 'weight', so each counts 1; weight= takes {choices}, or None")
    elif lacking:
        warn(f"gave weight 1 to the {lacking:,} of {len(edges):,} edges that have no {weight!r}")
    return [data.get(weight, 1) for _, _, data in edges]
