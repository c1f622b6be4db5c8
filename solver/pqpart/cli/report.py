"""A result as text: the answer, the reason, and then the largest clusters."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pqpart.api import is_compiled
from pqpart.core.graph import Graph
from pqpart.core.measures import resolve_measure
from pqpart.core.phrases import counted, quoted
from pqpart.core.result import Result, Status
from pqpart.outputs.json_answer import spelt
from pqpart.outputs.wording import explanation, headline, span

__all__ = ["report"]

ROWS = 10
MEMBERS_WIDTH = 64


def report(result: Result, graph: Graph) -> Iterator[str]:
    """The lines to print."""
    yield headline(result)
    if reason := explanation(result, graph):
        yield reason
    if result.status == Status.UNKNOWN and result.clusters is not None:
        sought = result.minimised or "q"
        if result.minimised is None:
            yield f"The smallest q is {span(result)}."
        yield f"The best found so far has {sought} = {result.upper_bound}."
    for count, what in (("memory_limit_reached", "memory"), ("trial_limit_reached", "trials")):
        if result.status == Status.UNKNOWN and result.counts.get(count):
            yield f"{result.method} would need more {what} than it allows itself; try search."
    if result.error_probability is not None:
        yield f"If better exists, the chance of missing it was at most {result.error_probability}."
    if result.unclustered is not None:
        yield ""
        yield from _blockers(result, graph, result.unclustered)
    if result.clusters:
        yield ""
        yield from _table(result, graph, result.clusters)
    method = result.method
    if method == "search":
        method += ", compiled" if is_compiled() else ", not compiled"
    yield ""
    yield f"Method: {method}; {result.seconds:.3f} s."


def _blockers(result: Result, graph: Graph, unclustered: set[Any]) -> Iterator[str]:
    prices = result.admitting_q or {}
    yield f"{len(unclustered):,} of {counted(graph.n, 'vertex', 'vertices')} left out:"
    for name, q in list(prices.items())[:ROWS]:
        yield f"  {quoted(name)} " + ("exceeds p on its own" if q is None else f"needs q = {q}")
    if len(prices) > ROWS:
        yield f"  and {len(prices) - ROWS:,} more, which --json lists"
    if len(prices) < len(unclustered):
        yield f"  and {len(unclustered) - len(prices):,} that were not settled in time"


def _table(result: Result, graph: Graph, clusters: list[set[Any]]) -> Iterator[str]:
    measure = resolve_measure(graph, result.measure)
    groups = sum(len(cluster) > 1 for cluster in clusters)
    shown = clusters if len(clusters) <= ROWS else clusters[: min(groups, ROWS)]
    if result.vertex is None:
        alone = counted(len(clusters) - groups, "vertex", "vertices")
        yield f"{counted(len(clusters), 'cluster')}: {groups:,} of two or more, and {alone} alone."
        if result.unclustered is None:
            between = graph.in_units(_total_cut(graph, clusters))
            yield f"The total cut is {between}, of a total edge weight of {graph.total_weight}."
    rows = [(result.measure, "cut", "members")]
    is_whole = len(shown) == len(clusters) or groups == 0
    for cluster in shown:
        members = [graph.index[name] for name in cluster]
        names = [quoted(name) for name in spelt(graph, cluster)]
        fitting = len(names) if result.vertex is not None else _fitting(names)
        is_whole &= fitting == len(names)
        rest = [f"(+{len(names) - fitting})"] if fitting < len(names) else []
        cut = graph.in_units(graph.cut(members))
        rows.append((str(measure.of(members)), str(cut), " ".join(names[:fitting] + rest)))
    widths = [max(len(row[column]) for row in rows) for column in (0, 1)]
    if shown:
        yield from (f"  {m:>{widths[0]}}  {d:>{widths[1]}}  {names}" for m, d, names in rows)
    if not is_whole:
        yield "For every cluster in full, add --json or -o FILE."


def _total_cut(graph: Graph, clusters: list[set[Any]]) -> int:
    groups = ([graph.index[name] for name in cluster] for cluster in clusters if len(cluster) > 1)
    inner = sum(sum(graph.degree[u] for u in group) - graph.cut(group) for group in groups)
    return graph.total - inner // 2


def _fitting(names: list[str]) -> int:
    """How many of the names fit on a row; at least one."""
    width = 0
    for count, name in enumerate(names):
        width += len(name) + 1
        if width > MEMBERS_WIDTH:
            return max(count, 1)
    return len(names)
