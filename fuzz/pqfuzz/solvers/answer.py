"""What came of one question to one solver. Nothing in it has been judged yet."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from pqfuzz.case import Case
from pqfuzz.faults import Fault, Kind
from pqfuzz.problems import Clusters


@dataclass(frozen=True)
class Answer:
    """A solver's reply, or the way in which it failed to give one."""

    status: str  # yes, no, optimal, unknown, unsupported, over-limit or fault
    clusters: Clusters | None = None
    optimum: int | None = None
    lower: int | None = 0  # None says that no value will do.
    upper: int | None = None
    objective: str | None = None  # If it names one that it was not asked for.
    objective_value: int | None = None
    objective_bound: int | None = None
    blocker: int | None = None
    unclustered: list[int] | None = None
    admitting_q: Mapping[int, int | None] = field(default_factory=dict)
    gave_up: bool = False  # A randomised method used up its trials.
    is_cut_short: bool = False  # One of our methods stopped at its limit.
    is_proved: bool = False  # Its certificate was verified.
    unread: tuple[str, ...] = ()  # Its other fields, which nobody judges.
    fault: Fault | None = None
    counts: Mapping[str, int] = field(default_factory=dict)  # Of the work that it did.
    # Gives what an outside solver's process had been asked before. Only a fault needs the copy.
    earlier: Callable[[], tuple[Case, ...]] = tuple


def failed(kind: Kind, detail: str, cause: str = "") -> Answer:
    return Answer("fault", fault=Fault(kind, detail, cause))


def crashed(error: BaseException) -> Answer:
    if isinstance(error, MemoryError):
        return failed(Kind.MEMORY, "it raised MemoryError")
    place = traceback.extract_tb(error.__traceback__)[-1]
    cause = f"{type(error).__name__} in {Path(place.filename).name}, {place.name}"
    return failed(Kind.CRASH, f"it raised {cause}: {error}", cause)
