"""Column generation on one branch. It yields after each small step, so that others can work."""

from __future__ import annotations

from collections.abc import Generator
from itertools import chain, count

import numpy as np
from numpy.typing import NDArray

from pqpart.objectives.exact.duals import Duals, ListPricing, SearchPricing
from pqpart.objectives.exact.master import Relaxation
from pqpart.objectives.exact.subproblem import Branch, Subproblem

__all__ = ["ColumnGeneration"]

FIRST_WIDTH = 0.4  # Of the box, as a share of a dual value.
GROWTH = 3.0
FEW_COLUMNS = 0.04  # For each vertex. With so few new ones, the box may move on.
NEAR = 0.03  # The share of the gap that duals may lose in being made to hold.
MOST_GUESSES = 25  # Between two passes of the tree, so that the bound keeps moving.


class ColumnGeneration:
    """Moves and widens the master's box until it holds no dual value back."""

    def __init__(self, subproblem: Subproblem, branch: Branch) -> None:
        self.subproblem, self.branch, part = subproblem, branch, subproblem.part
        self.pricing: SearchPricing | ListPricing
        if subproblem.listed is None:
            self.pricing = SearchPricing(part, branch.pairs, subproblem.run, subproblem.records)
        else:
            self.pricing = ListPricing(subproblem.listed, branch.pairs, part.scale)
        # By Lemma 1 a cover is as good as a partition. Its duals are from 0, and far steadier.
        self.is_cover = subproblem.listed is None and not part.is_total_cut
        self.is_tested = False  # Whether the last relaxation's duals have nearly been seen to hold.

    @property
    def is_closed(self) -> bool:
        return self.branch.bound >= self.subproblem.cutoff

    def test(self, duals: Duals) -> tuple[int, int]:
        """Price in full. Return the number of new columns, and what the duals lost."""
        columns, held = self.pricing.price(duals)
        self.branch.hold(held, self.subproblem.part)
        added = 0 if self.is_closed else self.subproblem.master.add(columns)
        return added, duals.total - held.total

    def solved(self, *, is_tested: bool) -> Generator[None, None, Relaxation | None]:
        """The relaxation over all columns; unless `is_tested`, only those that are easy to find.

        Duals that would close the branch are always tested. None if it closes, or HiGHS fails.
        """
        subproblem, master, pricing = self.subproblem, self.subproblem.master, self.pricing
        self._centre_on(self.branch.centre, self._first_width())
        few = FEW_COLUMNS * subproblem.n
        for turn in count(1):
            if self.is_closed:
                break
            if (relaxation := master.solve()) is None:
                self.test(self.branch.centre)
                break
            duals, gap = relaxation.duals, subproblem.gap(relaxation.duals.total)
            pressed = relaxation.pressed[0] | relaxation.pressed[1] & self._has_floor
            may_end = gap < 0 or not pressed.any()
            added, self.is_tested = self._guess(relaxation), False
            # A pass of the tree waits for tabu search to run dry, the more so if it is slow.
            is_dry = added <= (few if pricing.is_complete else min(1, few))
            if subproblem.listed is not None or (may_end and is_dry) or turn % MOST_GUESSES == 0:
                more, lost = self.test(duals)
                added += more
                self.is_tested = lost < NEAR * gap or (pricing.is_complete and not more)
                must_hold = is_tested or gap < 0
                if not pressed.any() and (self.is_tested or (added <= few and not must_hold)):
                    self.branch.centre = duals
                    yield
                    return None if self.is_closed else relaxation
                if must_hold and added <= few and not pricing.is_complete:
                    pricing.nodes *= 3
            if pressed.any() and (self.is_tested or (added <= few and gap >= 0)):
                if self._width.max() > 2**62:
                    break
                self._centre_on(duals, np.where(pressed, GROWTH * self._width, self._width))
            yield
        return None

    def _guess(self, relaxation: Relaxation) -> int:
        """Price by tabu search, and return the number of new columns."""
        if not isinstance(self.pricing, SearchPricing):
            return 0
        n = self.subproblem.n
        starts = chain(
            relaxation.shares, ((v,) for v in range(n if self.subproblem.is_small else 0))
        )
        return self.subproblem.master.add(self.pricing.guessed(relaxation.duals, starts))

    def _first_width(self) -> NDArray[np.float64]:
        subproblem, centre = self.subproblem, self.branch.centre
        if subproblem.listed is not None:
            reach = min(
                1e3 * subproblem.master.unit, subproblem.gap(centre.total) + subproblem.step
            )
            return np.full(subproblem.n, 2.0 * max(subproblem.step, reach))
        sizes: NDArray[np.float64] = np.abs(centre.values).astype(float)
        return FIRST_WIDTH * (sizes + float(sizes.mean()) + subproblem.step / 100) / 2

    def _centre_on(self, duals: Duals, width: NDArray[np.float64]) -> None:
        low, high, self._width = duals.values - width, duals.values + width, width
        self._has_floor = low > 0 if self.is_cover else np.ones(len(low), bool)
        if self.is_cover:
            low, high = np.maximum(0, low), np.maximum(width, high)
        self.subproblem.master.set_box(low, high)
