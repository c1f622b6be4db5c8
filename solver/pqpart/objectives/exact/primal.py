"""The search for better partitions in one tree, on a share of its steps."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from random import Random

from pqpart.objectives.exact.diving import dive
from pqpart.objectives.exact.generation import ColumnGeneration
from pqpart.objectives.exact.master import Relaxation
from pqpart.objectives.exact.regions import Regions
from pqpart.objectives.exact.subproblem import UNCOVERED, Subproblem

__all__ = ["PrimalSearch"]

DEEP_SHARE = 0.7  # Of the root's share.
RETRIES = 6  # In each dive but the first.


class PrimalSearch:
    """Dives. On many vertices their small losses would add up, so there it solves regions."""

    def __init__(self, subproblem: Subproblem, work_on: Callable[[Subproblem], None]) -> None:
        self._subproblem, self._work_on, run = subproblem, work_on, subproblem.run
        self._random, self._first, self._spent = Random(run.seed), run.exact_steps, 0
        self._region_size = run.tuning.first_region

    def steps(self, generation: ColumnGeneration, relaxation: Relaxation) -> Iterator[None]:
        subproblem, run = self._subproblem, self._subproblem.run
        share = run.tuning.dive_share * (DEEP_SHARE if generation.branch.depth else 1)
        start = run.exact_steps
        allowed = share * (start - self._first) - self._spent
        if allowed <= 0 or subproblem.gap(relaxation.duals.total) < 0:
            return
        if subproblem.is_small or generation.is_cover or subproblem.value > UNCOVERED // 2:
            is_first = self._spent == 0 and subproblem.listed is None
            yield from dive(generation, relaxation, self._random, 0 if is_first else RETRIES)
        else:
            yield from self._by_regions(relaxation, start + allowed)
        self._spent += run.exact_steps - start

    def _by_regions(self, relaxation: Relaxation, last: float) -> Iterator[None]:
        """They grow while they fail, and go on past the last step while they succeed."""
        subproblem, regions = self._subproblem, Regions(self._subproblem, relaxation.duals)
        while subproblem.gap(relaxation.duals.total) >= 0:
            value = subproblem.value
            region = regions.drawn(self._region_size, self._random)
            if region.n < subproblem.n:  # Large clusters can make it all, which would never end.
                self._work_on(region)
            yield
            if subproblem.value == value:
                self._region_size += self._region_size // 10
                if self._region_size > 0.7 * subproblem.n:
                    self._region_size = subproblem.run.tuning.first_region
                if subproblem.run.exact_steps > last:
                    return
