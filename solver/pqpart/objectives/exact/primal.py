"""The primal heuristics of one tree, which get a share of its steps.

A small subproblem is dived into. In a large one a dive's small losses would add up, so it gets
large-neighbourhood search: some clusters of the best partition are solved as a subproblem of their
own, on the columns that the master has inside them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from random import Random

import numpy as np

from pqpart.objectives.exact.diving import dive
from pqpart.objectives.exact.duals import ColumnPool, Duals
from pqpart.objectives.exact.generation import ColumnGeneration
from pqpart.objectives.exact.listing import collect, piece_of
from pqpart.objectives.exact.master import MasterSolution
from pqpart.objectives.exact.part import Column
from pqpart.objectives.exact.subproblem import UNCOVERED, Subproblem

__all__ = ["PrimalSearch"]

DEEP_SHARE = 0.7  # Below the root, the heuristics get so much of their share.
RETRIES = 6  # Each dive but the first may backtrack so often.
TIGHT = 0.02  # A column is tight if its reduced cost is below this share of the costs' spacing.


class PrimalSearch:
    """Looks for better partitions near the master's solutions. `solve` works on a region."""

    def __init__(self, subproblem: Subproblem, solve: Callable[[Subproblem], None]) -> None:
        self._subproblem, self._solve, self._budget = subproblem, solve, subproblem.budget
        self._random, self._begun, self._spent = Random(subproblem.run.seed), self._budget.spent, 0
        self._region_size = subproblem.run.tuning.first_region

    def steps(self, generation: ColumnGeneration, solution: MasterSolution) -> Iterator[None]:
        """Run one heuristic, unless they have had their share of the steps since the tree began."""
        subproblem, start = self._subproblem, self._budget.spent
        share = subproblem.run.tuning.dive_share * (DEEP_SHARE if generation.branch.depth else 1)
        allowed = share * (start - self._begun) - self._spent
        if allowed <= 0 or subproblem.gap(solution.duals.total) < 0:
            return
        if subproblem.is_small or generation.is_cover or subproblem.value > UNCOVERED // 2:
            is_first = self._spent == 0 and subproblem.listed is None
            yield from dive(generation, solution, self._random, 0 if is_first else RETRIES)
        else:
            yield from self._search_regions(solution.duals, start + allowed)
        self._spent += self._budget.spent - start

    def _search_regions(self, duals: Duals, last_step: float) -> Iterator[None]:
        """The region grows by a tenth after each failure. A failure past the last step ends it."""
        subproblem, regions = self._subproblem, RegionSampler(self._subproblem, duals)
        while subproblem.gap(duals.total) >= 0:
            value = subproblem.value
            region = regions.draw(self._region_size, self._random)
            if region.n < subproblem.n:  # Large clusters can make it all, which would never end.
                self._solve(region)
            yield
            if subproblem.value == value:
                self._region_size += self._region_size // 10
                if self._region_size > 0.7 * subproblem.n:
                    self._region_size = subproblem.run.tuning.first_region
                if self._budget.spent > last_step:
                    return


class RegionSampler:
    """Draws the regions of large-neighbourhood search, where the duals suggest a gain."""

    def __init__(self, whole: Subproblem, duals: Duals) -> None:
        self._whole, self._duals, self._pool = whole, duals, whole.master.pool
        costs = self._pool.reduced_costs(duals, whole.part.scale)
        self._holders: defaultdict[int, list[tuple[Column, bool]]] = defaultdict(list)
        for i in np.argsort(costs, kind="stable").tolist():
            column, is_tight = self._pool.keys[i], costs[i] < TIGHT * whole.spacing
            for v in column:
                self._holders[v].append((column, is_tight))

    def draw(self, size: int, random: Random) -> Subproblem:
        """Start from a cluster of high reduced cost, and spread along tight columns."""
        whole, holders = self._whole, self._holders
        best, home = ColumnPool(whole.n, whole.best), {v: c for c in whole.best for v in c}
        excess = best.reduced_costs(self._duals, whole.part.scale) / whole.spacing
        queue = list(random.choices(best.keys, np.maximum(excess, TIGHT / 4).tolist())[0])
        inside = set(queue)
        for v in queue:
            for t in (t for column, is_tight in holders[v] if is_tight for t in column):
                if t not in inside and len(queue) < size:
                    queue += home[t]
                    inside.update(home[t])
        known = (column for v in queue for column, _ in holders[v] if inside.issuperset(column))
        columns = {column: self._pool.columns[column] for column in known}
        columns |= {home[v]: whole.best[home[v]] for v in queue}
        vertices, region = piece_of(whole, columns, self._duals, home)
        region.on_better = partial(collect, whole, [(vertices, region)])
        whole.budget.spend("regrouping_steps", 1000 * whole.n + 2000 * len(columns))
        return region
