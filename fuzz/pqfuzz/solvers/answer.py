"""What came of one question to one solver. Nothing in it has been judged yet."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from pqfuzz.faults import Fault, Kind
from pqfuzz.problems import Clusters


@dataclass(frozen=True)
class Answer:
    status: str  # yes, no, optimal, unknown, unsupported, over-limit or fault
    clusters: Clusters | None = None
    optimum: int | None = None
    lower: int | None = None
    upper: int | None = None
    objective_value: int | None = None
    objective_bound: int | None = None
    blocker: int | None = None
    unclustered: list[int] | None = None
    admitting_q: Mapping[int, int | None] = field(default_factory=dict)
    gave_up: bool = False  # A randomised method used up its trials.
    is_proved: bool = False  # Its certificate was verified.
    fault: Fault | None = None


def failed(kind: Kind, detail: str, cause: str = "") -> Answer:
    return Answer("fault", fault=Fault(kind, detail, cause))
