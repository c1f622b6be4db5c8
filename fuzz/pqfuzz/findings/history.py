"""Find out what an outside solver's fault needs: the case alone, or also earlier instances."""

from __future__ import annotations

import time

from pqfuzz.case import Case
from pqfuzz.faults import Finding
from pqfuzz.findings.shrinking import SHRINK_SECONDS, same_fault, shrink
from pqfuzz.narrowing import Narrowing
from pqfuzz.problems import changed
from pqfuzz.solvers.panel import OUTSIDE, Panel


def smallest_replay(
    panel: Panel, finding: Finding, narrowing: Narrowing, seconds: float = SHRINK_SECONDS
) -> Finding | None:
    """The finding, shrunk, as a new process shows it; or None if one does not."""
    if finding.solver != OUTSIDE:
        return shrink(panel, finding, seconds, narrowing)

    def afresh(case: Case) -> Finding | None:
        panel.restart()
        return same_fault(panel, finding, case)

    if alone := afresh(changed(finding.case, earlier=())):
        # Shrinking keeps one process going, whose state may be what a smaller case fails by.
        smallest = shrink(panel, alone, seconds, narrowing)
        return (smallest is not alone and afresh(smallest.case)) or alone
    deadline = time.monotonic() + seconds
    best = afresh(finding.case) if finding.case.earlier else None
    run = len(finding.case.earlier) // 2
    while best is not None and run:
        first = 0
        while first < len(earlier := best.case.earlier) and time.monotonic() < deadline:
            shorter = afresh(changed(best.case, earlier=earlier[:first] + earlier[first + run :]))
            best, first = (shorter, first) if shorter else (best, first + run)
        run //= 2
    return best
