"""What a file claims of a graph, and how that is read from an answer. It is untrusted data."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any

from pqpart.core.outcome import Status
from pqpart.errors import InputError
from pqpart.outputs.json_answer import ANSWER_FORMAT

__all__ = ["Claim", "parse_answer"]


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
