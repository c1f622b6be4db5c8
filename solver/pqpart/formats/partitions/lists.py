"""Partitions without columns: a cluster for each vertex in turn, or a list for each cluster."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from pqpart.core.graph import Graph
from pqpart.formats.partitions.reading import Reading, Vertices, by_label
from pqpart.formats.text.source import Source

__all__ = ["list_reading", "vector_readings"]


def list_reading(lists: Sequence[Sequence[str]], vertices: Vertices) -> Reading | None:
    """None unless every word is a vertex."""
    clusters = [[vertices.find(word) or "" for word in words if word] for words in lists]
    if not all(map(all, clusters)):
        return None
    return Reading(clusters, None, "each list is a cluster", "--partition-format lists")


def vector_readings(
    source: Source, cells: list[str], graph: Graph, order: str | None
) -> list[Reading]:
    """Numbered vertices have two orders: that of their numbers, and that of the graph's file."""
    names = list(map(str, graph.names))
    orders = {"file": names}
    if all(name.isdecimal() and len(name) < 30 for name in names):
        numeric = sorted(names, key=int)
        if numeric != names or order == "numeric":
            orders["numeric"] = numeric
    elif order == "numeric":
        raise source.error("the graph's vertices are not all numbers; drop --partition-order")
    is_ours = ".part" in source.name.lower() and _is_numbered_by_size(cells)
    usual = "file" if is_ours or len(orders) == 1 else "numeric"
    readings = []
    for name in [order] if order else sorted(orders, key=usual.__ne__):
        first = ", ".join(orders[name][:4])
        how = f"entry i is the cluster of the i-th vertex in {name} order ({first}, ...)"
        reading = by_label(zip(orders[name], cells, strict=True), how, f"--partition-order {name}")
        readings.append(replace(reading, is_preferred=name == usual))
    return readings


def _is_numbered_by_size(cells: list[str]) -> bool:
    """Whether the clusters count from 0, the largest and then the earliest first, as ours do."""
    sizes = Counter(cell for cell in cells if cell != "-1")
    return all(label == str(at) for at, (label, _) in enumerate(sizes.most_common()))
