"""Column generation at one node, stabilised by a box around the duals; see master.py."""

from __future__ import annotations

from collections.abc import Generator
from itertools import chain, count

import numpy as np
from numpy.typing import NDArray

from pqpart.objectives.exact.duals import Duals
from pqpart.objectives.exact.master import MasterSolution
from pqpart.objectives.exact.pricing.pricers import ListPricer, SearchPricer
from pqpart.objectives.exact.subproblem import Branch, Subproblem

__all__ = ["ColumnGeneration"]

FIRST_WIDTH = 0.4  # The box's first width, as a share of a dual value.
GROWTH = 3.0  # The factor by which it widens where it binds.
FEW_COLUMNS = 0.04  # The box may move once a round finds only so many columns for each vertex.
NEARLY_FEASIBLE = 0.03  # The share of the gap that duals may lose in being made feasible.
MOST_HEURISTIC_ROUNDS = 25  # Exact pricing runs at least this often, so that the bound moves.


class ColumnGeneration:
    """Solves a node's linear relaxation. It moves and widens the box until that no longer binds."""

    def __init__(self, subproblem: Subproblem, branch: Branch) -> None:
        self.subproblem, self.branch, part = subproblem, branch, subproblem.part
        self.pricer: SearchPricer | ListPricer
        if subproblem.listed is None:
            budget = subproblem.budget
            self.pricer = SearchPricer(part, branch.decisions, budget, subproblem.keeps_proof)
        else:
            self.pricer = ListPricer(subproblem.listed, branch.decisions, part.scale)
        # If only the clusters count, a cover is as good as a partition, by Lemma 1. Its duals are
        # never negative, and far steadier.
        self.is_cover = subproblem.listed is None and not part.objective.per_edge
        self.is_nearly_feasible = False  # Whether exact pricing has shown the last duals to be.

    @property
    def is_closed(self) -> bool:
        return self.branch.bound >= self.subproblem.cutoff

    def price(self, *, exactly: bool) -> Generator[None, None, MasterSolution | None]:
        """Add columns until none is left; or unless `exactly`, until few are easy to find.

        Duals that would close the node are always priced exactly. The result is None if the node
        is closed, or if HiGHS fails.
        """
        subproblem, master, pricer = self.subproblem, self.subproblem.master, self.pricer
        self._centre_on(self.branch.centre, self._first_width())
        few = FEW_COLUMNS * subproblem.n
        for turn in count(1):
            if self.is_closed:
                break
            if (solution := master.solve()) is None:
                self.bound_with(self.branch.centre)
                break
            duals, gap = solution.duals, subproblem.gap(solution.duals.total)
            at_bound = solution.at_upper_bound | solution.at_lower_bound & self._has_lower_bound
            box_binds = at_bound.any()
            added, self.is_nearly_feasible = self._price_heuristically(solution), False
            # Exact pricing waits for tabu search to run dry, the more so if its last pass gave up.
            is_dry = added <= (few if pricer.is_complete else min(1, few))
            may_end = is_dry and (gap < 0 or not box_binds)
            if subproblem.listed is not None or may_end or turn % MOST_HEURISTIC_ROUNDS == 0:
                more, lost = self.bound_with(duals)
                added += more
                is_optimal = pricer.is_complete and not more
                self.is_nearly_feasible = is_optimal or lost < NEARLY_FEASIBLE * gap
                must_be_feasible = exactly or gap < 0
                is_done = self.is_nearly_feasible or (added <= few and not must_be_feasible)
                if is_done and not box_binds:
                    self.branch.centre = duals
                    yield
                    return None if self.is_closed else solution
                if must_be_feasible and added <= few and not pricer.is_complete:
                    pricer.nodes *= 3
            if box_binds and (self.is_nearly_feasible or (added <= few and gap >= 0)):
                if self._width.max() > 2**62:
                    break
                self._centre_on(duals, np.where(at_bound, GROWTH * self._width, self._width))
            yield
        return None

    def bound_with(self, duals: Duals) -> tuple[int, int]:
        """Price exactly, and bound the node by the feasible duals that result.

        Return the number of new columns, and how much the duals lost in being made feasible.
        """
        columns, feasible = self.pricer.price(duals)
        self.branch.raise_bound(feasible, self.subproblem.part)
        added = 0 if self.is_closed else self.subproblem.master.add(columns)
        return added, duals.total - feasible.total

    def _price_heuristically(self, solution: MasterSolution) -> int:
        """Run tabu search from the solution's columns, and return the number of new ones."""
        subproblem = self.subproblem
        if not isinstance(self.pricer, SearchPricer):
            return 0
        singletons = ((v,) for v in range(subproblem.n if subproblem.is_small else 0))
        starts = chain(solution.shares, singletons)
        return subproblem.master.add(self.pricer.price_near(solution.duals, starts))

    def _first_width(self) -> NDArray[np.float64]:
        subproblem, centre, spacing = self.subproblem, self.branch.centre, self.subproblem.spacing
        if subproblem.listed is not None:
            reach = min(1e3 * subproblem.master.unit, subproblem.gap(centre.total) + spacing)
            return np.full(subproblem.n, 2.0 * max(spacing, reach))
        sizes: NDArray[np.float64] = np.abs(centre.values).astype(float)
        return FIRST_WIDTH * (sizes + float(sizes.mean()) + spacing / 100) / 2

    def _centre_on(self, duals: Duals, width: NDArray[np.float64]) -> None:
        low, high, self._width = duals.values - width, duals.values + width, width
        # A cover's dual value that rests at 0 is not held back by the box.
        self._has_lower_bound = low > 0 if self.is_cover else np.ones(len(low), bool)
        if self.is_cover:
            low, high = np.maximum(0, low), np.maximum(width, high)
        self.subproblem.master.set_box(low, high)
