"""What a caller says of the vertices: their weights, and a partition to start from."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, TypeAlias

from pqpart.core.graph import WEIGHT_LIMIT, Attribute, Graph, index_of, near_matches
from pqpart.core.numbers import exact
from pqpart.errors import InputError, warn
from pqpart.formats.edges.columns import attribute_of
from pqpart.formats.edges.precision import scaled

__all__ = [
    "Start",
    "VertexWeight",
    "clusters_of",
    "listed_clusters",
    "node_attribute",
    "weights_given",
]

VertexWeight: TypeAlias = str | Mapping[Any, Any] | Iterable[Any] | None
Start: TypeAlias = Iterable[Any] | Mapping[Any, Any]


def node_attribute(graph: Graph, data: Sequence[Mapping[Any, Any]], key: str) -> Attribute:
    values = [each.get(key) for each in data]
    if graph.n and not any(value is not None for value in values):
        keys = {key: None for each in data[:50_000] for key in each}
        raise InputError(
            f"no vertex of the graph has the attribute {key!r}; {near_matches(key, keys)}"
        )
    return _attribute(graph, values, repr(key))


def weights_given(graph: Graph, weights: Any, has_order: bool) -> Attribute:
    """From a mapping or a pandas Series by vertex, or a sequence in the order of the vertices."""
    if callable(getattr(weights, "items", None)):
        by_name = dict(weights.items())
        for name in by_name:
            index_of(graph, name)
        if missing := [name for name in graph.names if name not in by_name]:
            raise InputError(f"vertex_weight has no entry for the vertex {missing[0]!r}; add one")
        return _attribute(graph, list(map(by_name.__getitem__, graph.names)), "weight")
    is_ordered = isinstance(weights, Iterable) and not isinstance(weights, set | frozenset | bytes)
    if not is_ordered or len(values := list(weights)) != graph.n:
        raise InputError(
            f"vertex_weight takes an attribute's name, a mapping, or a list of {graph.n} numbers"
        )
    _check_order(graph, values, "vertex_weight", has_order)
    return _attribute(graph, values, "weight")


def _check_order(graph: Graph, values: list[Any], what: str, has_order: bool) -> None:
    """Entry i may be meant for the vertex i. A list of edges has no order to outrank that."""
    names = list(map(str, graph.names))
    are_numbered = set(names) == set(map(str, range(graph.n)))
    if are_numbered and any(str(values[int(x)]) != str(values[v]) for v, x in enumerate(names)):
        doubt = f"the vertices are 0 to {graph.n - 1}, but in the order {', '.join(names[:4])}, ..."
        remedy = f"give {what} as a dict, such as dict(enumerate(values))"
        if not has_order:
            raise InputError(f"{doubt}, so a list of values has two readings; {remedy}")
        warn(f"{doubt}, which {what} is taken to follow; for another order, {remedy}")


def _attribute(graph: Graph, values: list[Any], what: str) -> Attribute:
    def called(name: Hashable) -> str:
        return f"the {what} of vertex {name!r}"

    with suppress(TypeError, OverflowError):  # Whole numbers need none of the care below.
        if min(whole := array("q", values), default=0) >= 0 and sum(whole) < WEIGHT_LIMIT:
            return Attribute(whole)
    numbers = [exact(x, partial(called, name)) for name, x in zip(graph.names, values, strict=True)]
    return attribute_of(*scaled(numbers), f"the vertices' values of {what}")


def listed_clusters(
    graph: Graph, start: Start, what: str = "start"
) -> tuple[list[Iterable[Any]], list[Hashable]]:
    """The clusters, and their labels if they have any. `what` names the argument.

    It takes clusters, a result, or a label for each vertex by name or in order.
    """
    labels = list(getattr(start, "cluster_names", None) or ())
    start = getattr(start, "clusters", start) if hasattr(start, "to_dict") else start
    if isinstance(start, str | bytes) or not isinstance(start, Iterable):
        raise InputError(f"{what} takes a list of clusters, or a cluster's label for each vertex")
    labelled = start.items() if hasattr(start, "items") else None
    entries = [] if labelled is not None else list(start)
    if labelled is None and all(isinstance(x, str) or not isinstance(x, Iterable) for x in entries):
        if len(entries) != graph.n:
            raise InputError(
                f"{what} has {len(entries)} labels, for {graph.n} vertices; give one each"
            )
        _check_order(graph, entries, what, has_order=True)
        labelled = zip(graph.names, entries, strict=True)
    if labelled is not None:
        by_label = defaultdict(list)
        for name, label in labelled:
            if not isinstance(label, Hashable):
                raise InputError(f"{what} maps vertices to labels; for clusters, pass its values()")
            by_label[label].append(name)
        labels, entries = list(by_label), list(by_label.values())
    if any(isinstance(x, str) or not isinstance(x, Iterable) for x in entries):
        raise InputError(
            f"{what} mixes clusters with other things; make each entry a set or a list"
        )
    return entries, labels


def clusters_of(graph: Graph, start: Start) -> tuple[list[list[int]], list[Hashable]]:
    """The same as indices. A vertex that the start leaves out stands alone, and has no label."""
    listed, labels = listed_clusters(graph, start)
    clusters = [[index_of(graph, name) for name in each] for each in listed]
    left = set(range(graph.n))
    for v in (v for cluster in clusters for v in cluster):
        if v not in left:
            raise InputError(f"the start lists the vertex {graph.names[v]!r} twice; keep one")
        left.remove(v)
    return [*filter(None, clusters), *([v] for v in sorted(left))], labels
