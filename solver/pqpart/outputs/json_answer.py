"""A result as JSON."""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import Any

from pqpart.core.graph import Graph
from pqpart.core.outcome import Confirmation, Outcome

__all__ = ["ANSWER_FORMAT", "answer_fields", "answer_text", "confirmation_fields", "spelt"]

ANSWER_FORMAT = 1


def answer_fields(result: Outcome) -> dict[str, Any]:
    """The JSON object of docs/answers.md. Members are listed in the graph's order."""
    graph = result.graph
    fields: dict[str, Any] = {
        "format": ANSWER_FORMAT,
        "status": result.status.value,
        "measure": result.measure,
        "p": result.p,
        "q": result.q,
        "method": result.method,
        "clusters": None,
        "blocker": None if result.blocker is None else str(result.blocker),
        "lower_bound": result.lower_bound,
        "upper_bound": result.upper_bound,
        "minimised": result.minimised,
        "counts": dict(result.counts),
    }
    if result.objective is not None:
        keys = ("objective", "objective_value", "objective_bound")
        fields |= {key: getattr(result, key) for key in keys} | {"chosen": list(result.chosen)}
    if result.grouping is not None:
        fields["clusters"] = [spelt(graph, cluster.members) for cluster in result.grouping]
    if result.unclustered is not None and result.admitting_q is not None:
        fields["unclustered"] = spelt(graph, map(graph.index.__getitem__, result.unclustered))
        fields["admitting_q"] = {str(name): q for name, q in result.admitting_q.items()}
    if result.error_probability is not None:
        fields["error_probability"] = result.error_probability
    if result.vertex is not None:
        fields["vertex"] = str(result.vertex)
    return fields | confirmation_fields(result.confirmation)


def confirmation_fields(confirmation: Confirmation | None) -> dict[str, Any]:
    if confirmation is None:
        return {}
    fields = {"confirmed_by": list(confirmation.by), "confirmed_exactly": confirmation.is_exact}
    return fields | ({"disputed_by": confirmation.disputed_by} if confirmation.disputed_by else {})


def answer_text(fields: dict[str, Any]) -> str:
    """An answer's fields as one line of JSON."""
    return json.dumps(fields, separators=(",", ":") if "proof" in fields else None) + "\n"


def spelt(graph: Graph, members: Iterable[int]) -> list[str]:
    """The names of these vertices, in the graph's order."""
    return [str(graph.names[u]) for u in sorted(members)]
