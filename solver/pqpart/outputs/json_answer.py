"""A result as JSON."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any

from pqpart.core.graph import Graph, in_units
from pqpart.core.measures import MEASURES
from pqpart.core.outcome import Confirmation, Outcome
from pqpart.core.staircase import Staircase

__all__ = [
    "ANSWER_FORMAT",
    "CONDITIONS_FORMAT",
    "COUNTS_FORMAT",
    "answer_fields",
    "answer_text",
    "condition_fields",
    "frontier_fields",
    "spelt",
]

# An older release must refuse what it would pass over.
ANSWER_FORMAT, CONDITIONS_FORMAT, COUNTS_FORMAT = 1, 2, 3


def answer_fields(result: Outcome, names: Sequence[object] | None = None) -> dict[str, Any]:
    """The JSON object of docs/answers.md. Members are listed in the graph's order.

    `names` stands in for the graph's own, of which two may be spelt alike.
    """
    graph = result.graph

    def name(vertex: object) -> str:
        return str(vertex if names is None else names[graph.index[vertex]])

    def listed(members: Iterable[int]) -> list[str]:
        return spelt(graph, members) if names is None else [str(names[u]) for u in members]

    fields: dict[str, Any] = {
        "format": ANSWER_FORMAT,
        "status": result.status.value,
        "measure": result.measure,
        "p": result.p,
        "q": result.q,
        "method": result.method,
        "clusters": None,
        "blocker": None if result.blocker is None else name(result.blocker),
        "lower_bound": result.lower_bound,
        "upper_bound": result.upper_bound,
        "minimised": result.minimised,
        "counts": dict(result.counts),
    }
    if result.objective is not None:
        keys = ("objective", "objective_value", "objective_bound", "proved_by")
        fields |= {key: getattr(result, key) for key in keys} | {"chosen": list(result.chosen)}
    if result.grouping is not None:
        fields["clusters"] = [listed(cluster.members) for cluster in result.grouping]
    elif result.clusters is not None:  # A caller has replaced them.
        fields["clusters"] = [listed(graph.index[u] for u in each) for each in result.clusters]
    if result.unclustered is not None and result.admitting_q is not None:
        fields["unclustered"] = listed(map(graph.index.__getitem__, result.unclustered))
        fields["admitting_q"] = {name(vertex): q for vertex, q in result.admitting_q.items()}
    if result.error_probability is not None:
        fields["error_probability"] = result.error_probability
    if result.vertex is not None:
        fields["vertex"] = name(result.vertex)
    if result.start is not None:
        fields["start"] = dict(result.start)
    fields |= condition_fields(vars(result), graph, name)
    if result.counts_clusters:
        fields |= _count_fields(result, name)
    return fields | _record(result)


def _count_fields(result: Outcome, name: Callable[[object], str]) -> dict[str, Any]:
    """The number, least size and names of the clusters."""
    fields: dict[str, Any] = {key: getattr(result, key) for key in ("k", "max_k", "min_size")}
    fields |= {
        "blocks": {str(block): dict(row) for block, row in result.blocks.items()},
        "fixed": {name(vertex): str(block) for vertex, block in result.fixed.items()},
        "cluster_names": list(map(str, result.cluster_names or ())),
        "reason": result.reason,
    }
    given = {key: value for key, value in fields.items() if value}
    if result.imbalance is not None:
        given["imbalance"] = result.imbalance
    return {"format": COUNTS_FORMAT, **given}


def frontier_fields(found: Staircase) -> dict[str, Any]:
    points = [
        {"p": p, "q": q, "blocker": None if blocker is None else str(blocker)}
        for (p, q), blocker in zip(found.points, found.blockers, strict=True)
    ]
    fields = {"format": 1, "measure": found.measure, "points": points, "complete": found.complete}
    if not found.complete:
        fields["lower"] = [point._asdict() for point in found.lower]
        fields["upper"] = [point._asdict() for point in found.upper]
    return (
        fields
        | (condition_fields(vars(found), found.graph, str) if found.graph else {})
        | _record(found)
    )


def condition_fields(
    stated: Mapping[str, Any], graph: Graph, name: Callable[[object], str]
) -> dict[str, Any]:
    """The further limits and the groups, with all that it takes to check them."""
    keys = chain(stated["limits"], *stated.get("blocks", {}).values())
    summed = {key: graph.attributes[key] for key in keys if key not in MEASURES}
    fields = {
        "limits": dict(stated["limits"]),
        "attributes": {
            key: {name(v): in_units(x, scale) for v, x in zip(graph.names, values, strict=True)}
            for key, (values, scale) in summed.items()
        },
        "together": [list(map(name, group)) for group in stated["together"]],
        "apart": [list(map(name, group)) for group in stated["apart"]],
    }
    given: dict[str, Any] = {key: value for key, value in fields.items() if value}
    return given and {"format": CONDITIONS_FORMAT, **given}


def _record(answer: Outcome | Staircase) -> dict[str, Any]:
    fields = {"seconds": round(answer.seconds, 6), "seed": answer.seed, "version": answer.version}
    return fields | (_confirmation(answer.confirmation) if answer.confirmation else {})


def _confirmation(confirmation: Confirmation) -> dict[str, Any]:
    fields = {"confirmed_by": list(confirmation.by), "confirmed_exactly": confirmation.is_exact}
    if confirmation.unconfirmed:
        fields["unconfirmed"] = list(confirmation.unconfirmed)
    return fields | ({"disputed_by": confirmation.disputed_by} if confirmation.disputed_by else {})


def answer_text(fields: dict[str, Any]) -> str:
    """An answer's fields as one line of JSON."""
    return json.dumps(fields, separators=(",", ":") if "proof" in fields else None) + "\n"


def spelt(graph: Graph, members: Iterable[int]) -> list[str]:
    """The names of these vertices, in the graph's order."""
    return [str(graph.names[u]) for u in sorted(members)]
