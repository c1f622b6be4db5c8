"""What a file claims of a graph, and how that is read from an answer. It is untrusted data."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from pqpart.core.objectives import OBJECTIVES
from pqpart.core.outcome import Status
from pqpart.errors import InputError
from pqpart.formats.partitions.reading import Reading
from pqpart.formats.text.cells import from_cell
from pqpart.outputs.json_answer import ANSWER_FORMAT, COUNTS_FORMAT

__all__ = ["REMEDY", "Submission", "is_answer", "parse_answer"]

REMEDY = "expected an answer as `pqpart solve -o FILE.json` writes it"


@dataclass(frozen=True)
class Submission:
    """What a file says of a graph. Its shape has been checked, and its truth has not."""

    clusters: list[list[str]] | None = None
    fields: dict[str, Any] = field(default_factory=dict)  # Those of an answer, if it has any.
    reading: Reading | None = None  # How the clusters were found, if the file does not say.

    @property
    def status(self) -> str | None:
        return self.fields.get("status")

    @property
    def unclustered(self) -> list[str] | None:
        return self.fields.get("unclustered")

    @property
    def cluster_labels(self) -> list[str] | None:
        """What the file calls each cluster."""
        if self.reading is None:
            return self.fields.get("cluster_names")
        return self.reading.labels and list(map(from_cell, self.reading.labels))

    @property
    def has_proof(self) -> bool:
        return "proof" in self.fields

    @property
    def is_whole(self) -> bool:
        """Whether it states its whole question, so that its status and bounds have a meaning."""
        fields, sought = self.fields, self.fields.get("minimised")
        has_bounds = all(fields.get(key) is not None or key == sought for key in "pq")
        needed = {"status", "p", "q", *(["lower_bound"] if self.status == Status.NO else [])}
        return self.has_proof or (
            has_bounds and self.status is not None and needed <= fields.keys()
        )

    def states(self, key: str) -> bool:
        """Whether it says what this part of its question is, or that there is none."""
        return self.is_whole or self.fields.get(key) is not None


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
    if fields.get("format", ANSWER_FORMAT) not in range(ANSWER_FORMAT, COUNTS_FORMAT + 1):
        raise InputError(
            f"{name}: it has format {fields['format']!r}, and this release reads formats "
            f"{ANSWER_FORMAT} to {COUNTS_FORMAT}; upgrade pqpart"
        )

    for key, (is_valid, shape) in SHAPES.items():
        if fields.get(key) is not None and not is_valid(fields[key]):
            raise InputError(f'{name}: "{key}" must be {shape}; {REMEDY}')
    if (names := fields.get("cluster_names")) and len(names) != len(fields.get("clusters") or ()):
        raise InputError(f'{name}: "cluster_names" must have a name for each cluster; {REMEDY}')
    named = {key: _as_names(fields[key]) for key in NAMING if fields.get(key) is not None}
    # The checker takes a certificate as it stands. Other tools leave fields out.
    whole = fields if "proof" in fields else _implied(fields) | fields | named
    return Submission(named.get("clusters"), whole)


def _implied(fields: dict[str, Any]) -> dict[str, Any]:
    """The bounds that an optimum claims, whether it repeats them or not."""
    if fields.get("status") != Status.OPTIMAL:
        return {}
    if fields.get("objective"):
        return {"objective_bound": fields.get("objective_value")}
    is_q = fields.get("upper_bound", fields.get("q")) == fields.get("q")
    sought = str(fields.get("minimised", "q" if is_q else "p"))
    optimum = fields.get(sought)
    return {"minimised": sought, "lower_bound": optimum, "upper_bound": optimum}


def _as_names(value: Any) -> Any:
    return list(map(_as_names, value)) if isinstance(value, list) else str(value)


def _is_bound(value: Any) -> bool:
    return type(value) in (int, float) and 0 <= value < float("inf")


def _is_name(value: object) -> bool:
    return type(value) in (str, int)


def _is_clusters(value: object) -> bool:
    return isinstance(value, list) and all(
        isinstance(group, list) and all(map(_is_name, group)) for group in value
    )


NAMING = ("clusters", "vertex", "unclustered", "blocker", "cluster_names")
SHAPES: dict[str, tuple[Callable[[Any], bool], str]] = {
    "status": (list(Status).__contains__, f"one of {', '.join(Status)}"),
    "clusters": (_is_clusters, "a list of lists of vertex names"),
    "vertex": (_is_name, "a vertex name"),
    "unclustered": (lambda value: _is_clusters([value]), "a list of vertex names"),
    "cluster_names": (lambda value: _is_clusters([value]), "a list of clusters' names"),
    "measure": (lambda value: isinstance(value, str), "a measure's name"),
    "objective": (list(OBJECTIVES).__contains__, " or ".join(OBJECTIVES)),
    **dict.fromkeys(("p", "q", "objective_value"), (_is_bound, "a number from 0")),
}
