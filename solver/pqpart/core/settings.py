"""The one record that says how a question is to be answered."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from numbers import Real

from pqpart.core.numbers import exact, whole_number
from pqpart.core.task import DEFAULT_ERROR_PROBABILITY, Run
from pqpart.core.tuning import TUNING, Tuning
from pqpart.core.workers import Workers
from pqpart.errors import InputError

__all__ = ["OnBounds", "Settings"]

OnBounds = Callable[[float, float | None], None]


@dataclass(kw_only=True, slots=True)  # Freezing it would show in the time of a small question.
class Settings:
    """All that a call takes beside its question. `pqpart.solve` and `optimise` describe it."""

    method: str = "search"
    time_limit: float | None = None
    seed: int | None = 0
    jobs: int | None = 1
    error_probability: float = DEFAULT_ERROR_PROBABILITY
    reductions: bool = True
    tuning: Tuning = TUNING
    on_bounds: OnBounds | None = None
    polish: bool = False
    partial: bool = False
    certificate: bool = False
    confirm: bool = False
    exact: bool = False
    gap: float | None = None
    effort: float = 1
    start: list[list[int]] | None = None  # On vertex indices.
    start_labels: Sequence[Hashable] = ()  # What the caller calls the first of those clusters.

    def __post_init__(self) -> None:
        chance, seconds = self.error_probability, self.time_limit
        if not (isinstance(chance, (float, Real)) and 0 < chance < 1):
            raise InputError(f"the error probability must lie between 0 and 1, not {chance!r}")
        if seconds is not None and not (isinstance(seconds, Real) and seconds >= 0):
            raise InputError(f"the time limit must be 0 or more seconds, but it is {seconds!r}")
        if self.seed not in (None, 0):
            whole_number(self.seed, "the seed")
        if self.effort != 1 and exact(self.effort, lambda: "the effort") > sys.float_info.max:
            raise InputError("the effort is too large; to search without end, use --exact")
        if self.gap is not None and exact(self.gap, lambda: "the gap") >= 1:
            raise InputError(
                f"the gap is a fraction below 1, but it is {self.gap}; for 5%, give 0.05"
            )

    def start_run(self) -> Run:
        """Start the clock."""
        seconds = self.time_limit
        is_endless = seconds is None or seconds > sys.float_info.max
        return Run(
            None if is_endless else time.monotonic() + (seconds or 0),
            int(self.seed or 0),
            float(self.error_probability),
            reductions=self.reductions,
            tuning=self.tuning,
            workers=Workers(self.jobs, self.tuning.worker_seconds),
        )
