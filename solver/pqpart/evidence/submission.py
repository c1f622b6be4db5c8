"""What a file claims of a graph, and how that is read from an answer. It is untrusted data."""

from __future__ import annotations

import json
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from pqpart.core.objectives import OBJECTIVES
from pqpart.core.outcome import Status
from pqpart.errors import InputError
from pqpart.formats.partitions.reading import Reading
from pqpart.outputs.json_answer import ANSWER_FORMAT, CONDITIONS_FORMAT

__all__ = ["Submission", "is_answer", "parse_answer", "parse_json"]

REMEDY = "expected an answer as `pqpart solve -o FILE.json` writes it"


@dataclass(frozen=True)
class Submission:
    """What a file says of a graph. Its shape has been checked, and its truth has not."""

    status: Status | None = None
    measure: str | None = None
    p: float | None = None
    q: float | None = None
    clusters: list[list[str]] | None = None
    vertex: str | None = None
    unclustered: list[str] | None = None
    fields: dict[str, Any] = field(default_factory=dict)  # The whole object, of a JSON answer.
    reading: Reading | None = None  # How the clusters were found, if the file does not say.


def parse_json(name: str, text: str) -> Any:
    """A key that is given twice would hide one of its values, so it is refused."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        fields = dict(pairs)
        if len(fields) < len(pairs):
            [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
            raise InputError(f"{name}: the key {key[:60]!r} is given twice; remove one")
        return fields

    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno}: not JSON ({error.msg}); {REMEDY}") from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError(f"{name}: too deeply nested, or a number too long; {REMEDY}") from None


def is_answer(value: object) -> bool:
    """Whether it is an answer or any object with `clusters`, and no map from vertices so called."""
    return isinstance(value, dict) and (
        not isinstance(value.get("clusters", 0), int) or not isinstance(value.get("status", 0), int)
    )


def parse_answer(name: str, fields: dict[str, Any]) -> Submission:
    """Check the shape of each field that is used."""
    for key in ("p", "q", "lower_bound", "upper_bound"):
        if type(fields.get(key)) is int and abs(fields[key]) > 10**400:
            raise InputError(f'{name}: "{key}" has too many digits; {REMEDY}')
    if fields.get("format", ANSWER_FORMAT) not in (ANSWER_FORMAT, CONDITIONS_FORMAT):
        raise InputError(
            f"{name}: it has format {fields['format']!r}, and this release reads formats "
            f"{ANSWER_FORMAT} and {CONDITIONS_FORMAT}; upgrade pqpart"
        )

    def checked(key: str, is_valid: Any, shape: str) -> Any:
        value = fields.get(key)
        if value is not None and not is_valid(value):
            raise InputError(f'{name}: "{key}" must be {shape}; {REMEDY}')
        return value

    status = checked("status", list(Status).__contains__, f"one of {', '.join(Status)}")
    clusters = checked("clusters", _is_clusters, "a list of lists of vertex names")
    vertex = checked("vertex", _is_name, "a vertex name")
    unclustered = checked(
        "unclustered", lambda value: _is_clusters([value]), "a list of vertex names"
    )
    # The clusters of an unfinished run attain its upper bound, whatever q was asked.
    unfinished = status == Status.UNKNOWN and fields.get("minimised") != "p"
    checked("objective", list(OBJECTIVES).__contains__, " or ".join(OBJECTIVES))
    checked("objective_value", _is_bound, "a number from 0")
    return Submission(
        status=status and Status(status),
        measure=checked("measure", lambda value: isinstance(value, str), "a measure's name"),
        p=checked("p", _is_bound, "a number from 0"),
        q=checked("upper_bound" if unfinished else "q", _is_bound, "a number from 0"),
        clusters=None if clusters is None else [[str(u) for u in group] for group in clusters],
        vertex=None if vertex is None else str(vertex),
        unclustered=None if unclustered is None else list(map(str, unclustered)),
        fields=fields,
    )


def _is_bound(value: Any) -> bool:
    return type(value) in (int, float) and 0 <= value < float("inf")


def _is_name(value: object) -> bool:
    return type(value) in (str, int)


def _is_clusters(value: object) -> bool:
    return isinstance(value, list) and all(
        isinstance(group, list) and all(map(_is_name, group)) for group in value
    )
