"""Hand a graph and a result to the judges, as the plain data that they take."""

from __future__ import annotations

from typing import Any

from pqoracle.claims import Judgement, NamedGraph
from pqpart.core.graph import Graph
from pqpart.core.outcome import Outcome
from pqpart.errors import InputError
from pqpart.outputs.json_answer import answer_fields

__all__ = ["check_names", "doubts_in_words", "judged_fields", "judgement_fields", "named_graph"]


def distinct_names(graph: Graph) -> list[str] | None:
    """The names as strings, unless two are then alike."""
    names = [str(name) for name in graph.names]
    return names if len(set(names)) == len(names) else None


def check_names(graph: Graph) -> None:
    if distinct_names(graph) is None:
        raise InputError("answers name vertices as strings, and two are alike; relabel one")


def named_graph(graph: Graph, *, in_order: bool = True) -> NamedGraph:
    """Where names are alike, the vertices go by their numbers."""
    names = distinct_names(graph) or list(map(str, range(graph.n)))
    edges = list(graph.edges())
    return NamedGraph(
        names,
        edges,
        graph.vertex_weights,
        graph.scale,
        in_order=in_order,
        size_scale=graph.size_scale,
    )


def judged_fields(named: NamedGraph, result: Outcome) -> dict[str, Any]:
    """The result's JSON, so that a judge sees all that a user will."""
    return answer_fields(result, named.names)


def doubts_in_words(named: NamedGraph, *judgements: Judgement) -> list[str]:
    """What the judges have left. Two fields can make the same claim, which is then told once."""
    return list(dict.fromkeys(named.told(claim) for each in judgements for claim in each.doubts))


def judgement_fields(named: NamedGraph, judgement: Judgement) -> dict[str, list[str]]:
    """What a judge settled and what it left, as JSON."""
    return {
        "settled": list(map(named.told, judgement.settled)),
        "unchecked": doubts_in_words(named, judgement),
        "unchecked_fields": judgement.unchecked_fields,
    }
