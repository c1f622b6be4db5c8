"""Answers as JSON: writing a result, and reading one back as untrusted data."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any

from pqpart.errors import InputError
from pqpart.graph import Graph
from pqpart.result import Result, Status

__all__ = ["ANSWER_FORMAT", "Claim", "answer_fields", "answer_text", "parse_answer"]

ANSWER_FORMAT = 1


def answer_fields(result: Result, graph: Graph) -> dict[str, Any]:
    """The JSON object of docs/answers.md. Members are listed in the graph's order."""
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
    if result.clusters is not None:
        fields["clusters"] = [spelt(graph, cluster) for cluster in result.clusters]
    if result.unclustered is not None and result.admitting_q is not None:
        fields["unclustered"] = spelt(graph, result.unclustered)
        fields["admitting_q"] = {str(name): q for name, q in result.admitting_q.items()}
    if result.error_probability is not None:
        fields["error_probability"] = result.error_probability
    if result.vertex is not None:
        fields["vertex"] = str(result.vertex)
    return fields


def answer_text(fields: dict[str, Any]) -> str:
    """An answer's fields as one line of JSON."""
    return json.dumps(fields, separators=(",", ":") if "proof" in fields else None) + "\n"


def spelt(graph: Graph, cluster: set[Any]) -> list[str]:
    """A cluster's names, in the graph's order."""
    ordered = cluster if len(cluster) == 1 else sorted(cluster, key=graph.index.__getitem__)
    return [str(name) for name in ordered]


@dataclass(frozen=True)
class Claim:
    """What a file says of a graph. Its shape has been checked, and its truth has not."""

    status: Status | None = None
    measure: str | None = None
    p: float | None = None
    q: float | None = None
    clusters: list[list[str]] | None = None
    labels: list[str] | None = None  # What the file calls each cluster, if anything.
    vertex: str | None = None
    unclustered: list[str] | None = None
    certificate: dict[str, Any] | None = None  # The whole object, if it has a proof.
    note: str | None = None  # A choice made in reading it.


def parse_answer(name: str, text: str) -> Claim:
    """Read an answer, or any JSON object with `clusters`."""
    remedy = "expected an answer as `pqpart solve -o FILE.json` writes it"
    try:
        fields = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno}: not JSON ({error.msg}); {remedy}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{name}: too deeply nested, or a number too long; {remedy}") from None
    if not isinstance(fields, dict) or not ({"clusters", "status"} & fields.keys()):
        raise InputError(f'{name}: it has no "clusters"; {remedy}')
    if fields.get("format", ANSWER_FORMAT) != ANSWER_FORMAT:
        raise InputError(
            f"{name}: it has format {fields['format']!r}, and this release reads format "
            f"{ANSWER_FORMAT}; upgrade pqpart"
        )

    def field(key: str, is_valid: Any, shape: str) -> Any:
        value = fields.get(key)
        if value is not None and not is_valid(value):
            raise InputError(f'{name}: "{key}" must be {shape}; {remedy}')
        return value

    status = field("status", list(Status).__contains__, f"one of {', '.join(Status)}")
    clusters = field("clusters", _is_clusters, "a list of lists of vertex names")
    vertex = field("vertex", _is_name, "a vertex name")
    unclustered = field(
        "unclustered", lambda value: _is_clusters([value]), "a list of vertex names"
    )
    # The clusters of an unfinished run attain its upper bound, whatever q was asked.
    unfinished = status == Status.UNKNOWN and fields.get("minimised") != "p"
    return Claim(
        status=status and Status(status),
        measure=field("measure", lambda value: isinstance(value, str), "a measure's name"),
        p=field("p", lambda value: type(value) is int and value >= 0, "a whole number from 0"),
        q=field("upper_bound" if unfinished else "q", _is_bound, "a number from 0"),
        clusters=None if clusters is None else [[str(u) for u in group] for group in clusters],
        vertex=None if vertex is None else str(vertex),
        unclustered=None if unclustered is None else list(map(str, unclustered)),
        certificate=fields if "proof" in fields else None,
    )


def _is_bound(value: Any) -> bool:
    return type(value) in (int, float) and 0 <= value < float("inf")


def _is_name(value: object) -> bool:
    return type(value) in (str, int)


def _is_clusters(value: object) -> bool:
    return isinstance(value, list) and all(
        isinstance(group, list) and all(map(_is_name, group)) for group in value
    )
