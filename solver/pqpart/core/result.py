"""What `solve` and `find_cluster` return."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Literal, NoReturn

__all__ = ["Interrupted", "Result", "Status"]


class Status(StrEnum):
    """How a question ended."""

    YES = "yes"  # The clusters meet the given p and q.
    NO = "no"  # It is certain that no clusters do.
    OPTIMAL = "optimal"  # The clusters meet p and q, and the bound left open is the smallest.
    UNKNOWN = "unknown"  # No answer yet. The bounds hold, and the clusters attain the upper one.


@dataclass(frozen=True, kw_only=True)
class Result:
    """An answer, with its evidence. It has no truth value: compare `status`.

    Attributes:
        status: `yes`, `no`, `optimal` or `unknown`.
        measure: The measure's name, or `custom` for a function.
        p, q: As given. The one left open is the best value found, or None if none will do.
        method: The method's name.
        clusters: Sets of the caller's own nodes, or None where there are none to give.
        blocker: A node that lies in no cluster below `lower_bound`, if the method names one.
        lower_bound, upper_bound: Bounds on the smallest q, or on the smallest p if that is sought.
        minimised: Which bound was left open: `"p"`, `"q"` or None.
        vertex: The node asked about, for `find_cluster`.
        unclustered: With `partial=True`, after a `no`: the nodes that `clusters` leave out.
        admitting_q: For each of those, the smallest q that would admit it, or None if none would.
            A node is missing here only if time ran out before that was settled.
        error_probability: Set where a randomised method ended without finding anything better: the
            most chance of that if something better exists.
        certificate: With `certificate=True`: the answer and its proof, ready for `json.dump` and
            `verify_certificate`. None if the proof would be too long, or after Ctrl-C.
        counts: The method's work, such as `search_nodes` or `oracle_calls`.
        seconds: The time taken.
    """

    status: Status
    measure: str
    p: int | None
    q: float | None
    method: str
    clusters: list[set[Any]] | None = field(repr=False)
    blocker: Any
    lower_bound: float | None
    upper_bound: float | None
    minimised: Literal["p", "q"] | None = None
    unclustered: set[Any] | None = field(default=None, repr=False)
    admitting_q: dict[Any, float | None] | None = field(default=None, repr=False)
    error_probability: float | None = None
    vertex: Any = field(default=None, repr=False)
    certificate: dict[str, Any] | None = field(default=None, repr=False, compare=False)
    counts: Mapping[str, int] = field(default_factory=dict, repr=False, compare=False)
    seconds: float = field(default=0.0, repr=False, compare=False)

    def __bool__(self) -> NoReturn:
        raise TypeError('a result has no truth value, as "unknown" is not "no"; compare its status')


class _BuiltOnFirstUse:
    """`clusters` may be given as a function. On a large graph, a set for each lone vertex can cost
    more than all the solving, and many callers want only the bounds."""

    def __set__(self, result: Result, clusters: object) -> None:
        vars(result)["clusters"] = clusters

    def __get__(self, result: Result | None, _: type) -> object:
        if result is None:
            return self
        fields = vars(result)
        if callable(fields["clusters"]):
            fields["clusters"] = fields["clusters"]()
        return fields["clusters"]


Result.clusters = _BuiltOnFirstUse()  # type: ignore[assignment]


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped the work. `result` holds the best clusters and bounds so far."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result
