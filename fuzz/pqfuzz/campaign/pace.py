"""Spare a solver the sizes at which it mostly runs out of time, as waiting teaches nothing."""

from __future__ import annotations

from collections.abc import Mapping

from pqfuzz.case import FEW_VERTICES
from pqfuzz.generators.depth import VERTEX_BANDS, band
from pqfuzz.solvers.answer import Answer
from pqoracle.problem import Problem

IN_TIME, LATE = "in_time", "late"

_FREE_OVERRUNS = 2
_ANSWERS_PER_OVERRUN = 5
_RETRY_EVERY = 101  # Cases. It is odd, so that both halves of a pair get their turn.


def pace_key(solver: str, problem: Problem, answer: Answer) -> tuple[str, ...]:
    """Where a tally counts this answer."""
    is_late = answer.status == "over-limit" or answer.is_cut_short
    size = band(problem.n, VERTEX_BANDS)
    return "pace", solver, str(problem.measure), size, LATE if is_late else IN_TIME


def is_beyond(
    tally: Mapping[tuple[str, ...], int], solver: str, problem: Problem, index: int
) -> bool:
    """Whether it overruns too often at this size, or more often than not at a smaller one."""
    if problem.n <= FEW_VERTICES or index % _RETRY_EVERY == 0:
        return False
    starts = [start for start in VERTEX_BANDS[1:] if start <= problem.n]
    for start in starts:
        key = "pace", solver, str(problem.measure), band(start, VERTEX_BANDS)
        earned = tally.get((*key, IN_TIME), 0) / (
            _ANSWERS_PER_OVERRUN if start == starts[-1] else 1
        )
        if tally.get((*key, LATE), 0) >= _FREE_OVERRUNS + earned:
            return True
    return False
