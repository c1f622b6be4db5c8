"""The restricted master: the linear relaxation on the columns so far. No bound rests on it.

Left free, its duals swing wildly, and extreme ones are far harder to price than even ones. So they
stay in a box around a stability centre (Marsten, Hogan and Blankenship's boxstep), which also keeps
the program feasible at any node.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pqpart.core.task import Budget
from pqpart.objectives.exact.duals import ColumnPool, Duals, Integers
from pqpart.objectives.exact.highs import INFINITY, Highs
from pqpart.objectives.exact.part import Column, Columns, Decisions, SubsetRow
from pqpart.objectives.exact.subset_rows import SubsetRowIndex

__all__ = ["Master", "MasterSolution"]

TOLERANCE = 1e-6
LARGEST_SUM = 2.0**59  # The duals must add up within pricing's 64 bits.
MOST_SURPLUS = 4.0  # Without a limit, a box with no feasible duals would make it unbounded.
DEAREST = 1e7  # No column costs more units.


class MasterSolution(NamedTuple):
    """An optimum in floating point, with its duals rounded to integers."""

    duals: Duals
    shares: dict[Column, float]  # The variables that are not zero.
    at_upper_bound: NDArray[np.bool_]  # The vertices whose dual values the box holds down,
    at_lower_bound: NDArray[np.bool_]  # and those that it holds up.
    value: float


class Master:
    """The program has a row for each vertex, one that counts clusters, and then the subset rows.

    Its columns are a slack and a surplus for each vertex, whose costs make the box, a slack for the
    count, and then the clusters. HiGHS sees each cost less the `origin` values of its members, in
    a `unit` that suits what is left. So a difference that a large weight hides from it comes to
    light in the master of a shorter list.
    """

    def __init__(self, origin: Duals, unit: float, scale: int, budget: Budget) -> None:
        n = self._n = len(origin.values)
        self._origin, self._fewest = origin.values, origin.fewest
        self._origin_total = float(sum(origin.values.tolist()))
        self.unit, self._scale = unit, scale
        self.columns: Columns = {}
        self.rows: list[SubsetRow] = []
        self._idle = np.zeros(0, np.int64)  # For each of those, the rounds since it had a penalty.
        self._pool: ColumnPool | None = None
        self._counts, self._highs = budget.run.counts, Highs(budget)
        self._highs.add_rows([1] * n + [origin.fewest], [1] * n + [INFINITY])
        each, self._first = np.arange(2 * n + 1), 2 * n + 1  # The clusters begin at `_first`.
        rows, signs = np.append(each[:-1] % n, n), np.repeat([1.0, -1.0, 1.0], [n, n, 1])
        self._highs.add_columns(np.full(2 * n + 1, DEAREST / 1000), each, rows, signs)
        self._highs.set_bounds(np.arange(n, 2 * n), 0, MOST_SURPLUS)

    @property
    def pool(self) -> ColumnPool:
        if self._pool is None:
            self._pool = ColumnPool(self._n, self.columns)
        return self._pool

    @property
    def density(self) -> float:
        """The program's entries, as a multiple of those without the subset rows."""
        return self._highs.entries() / (len(self.pool.members) + len(self.pool) + self._first)

    def set_box(self, low: NDArray[np.float64], high: NDArray[np.float64]) -> None:
        costs = np.concatenate([high - self._origin, self._origin - low]) / self.unit
        self._highs.set_costs(costs)

    def add(self, columns: Columns) -> int:
        """Add the columns that are new, and return their number."""
        new = ColumnPool(self._n, {c: x for c, x in columns.items() if c not in self.columns})
        if count := len(new):
            each, members = np.arange(count), np.asarray(new.members)
            in_rows = _entries(new, self.rows)
            self._highs.add_columns(
                np.minimum((new.costs * self._scale - new.sums(self._origin)) / self.unit, DEAREST),
                np.concatenate([np.repeat(each, np.diff(new.start)), each, in_rows[0]]),
                np.concatenate([members, np.full(count, self._n), self._n + 1 + in_rows[1]]),
                np.concatenate([np.ones(len(members) + count), in_rows[2]]),
            )
            self.columns, self._pool = self.columns | new.columns, None
        return count

    def add_rows(self, rows: Sequence[SubsetRow]) -> None:
        """Add the subset rows that are new."""
        known = set(self.rows)
        if new := [row for row in rows if row not in known]:
            self._counts["cuts"] += len(new)
            columns, at, values = _entries(self.pool, new)
            upper = [len(members) // k for members, k in new]
            self._highs.add_rows([-INFINITY] * len(new), upper, at, columns + self._first, values)
            self.rows += new
            self._idle = np.concatenate([self._idle, np.zeros(len(new), np.int64)])

    def purge(self, duals: Duals, idle_rounds: int) -> None:
        """Drop the subset rows that have had no penalty for so long, and the dearest columns."""
        paying = set(duals.rows)
        self._idle = np.where([row in paying for row in self.rows], 0, self._idle + 1)
        if (goes := self._idle >= idle_rounds).any():
            self._highs.delete_rows(np.flatnonzero(goes) + self._n + 1)
            self.rows = [row for row, gone in zip(self.rows, goes, strict=True) if not gone]
            self._idle = self._idle[~goes]
        if len(self.columns) > 2 * (kept := 4 * self._n + 500):
            costs = self.pool.reduced_costs(duals, self._scale)
            stays = costs <= max(np.partition(costs, kept)[kept], 1e-3 * self.unit)
            self._highs.delete_columns(np.flatnonzero(~stays) + self._first)
            self.columns, self._pool = self.pool.picked(np.flatnonzero(stays)), None

    def allow(self, decisions: Decisions) -> None:
        """Switch on the columns that keep to these decisions, and the others off."""
        upper = np.where(self.pool.allowed(decisions), INFINITY, 0)
        self._highs.set_bounds(self._first + np.arange(len(upper)), 0, upper)

    def set_bounds(self, columns: Sequence[Column], lower: float, upper: float) -> None:
        number = {c: i for i, c in enumerate(self.columns, self._first)}
        self._highs.set_bounds(np.array([number[c] for c in columns], np.int64), lower, upper)

    def estimate(self) -> float:
        """Solve for the value alone."""
        self._highs.solve()
        return self._value()

    def _value(self) -> float:
        return self._highs.objective() * self.unit + self._origin_total

    def solve(self) -> MasterSolution | None:
        """An optimum, or None if HiGHS fails."""
        if not self._highs.solve():
            return None
        n, (primal, dual) = self._n, self._highs.solution()
        dual *= self.unit
        weights = np.array([1] * n + [self._fewest] + [len(s) // k for s, k in self.rows])
        dual *= min(1, LARGEST_SUM / (1 + (np.abs(dual) * weights).sum()))
        values = self._origin + np.floor(dual[:n]).astype(np.int64)
        bonus = max(0, int(dual[n])) if self._fewest else 0
        paying = np.flatnonzero(dual[n + 1 :] < -0.5).tolist()
        penalties = [1 - int(dual[n + 1 + i]) for i in paying]
        duals = Duals(values, self._fewest, bonus, [self.rows[i] for i in paying], penalties)
        keys, used = list(self.columns), np.flatnonzero(primal[self._first :] > TOLERANCE)
        columns = map(keys.__getitem__, used.tolist())
        shares = dict(zip(columns, primal[self._first + used].tolist(), strict=True))
        has_slack, has_surplus = primal[: 2 * n].reshape(2, n) > TOLERANCE
        return MasterSolution(duals, shares, has_slack, has_surplus, self._value())


def _entries(pool: ColumnPool, rows: Sequence[SubsetRow]) -> Integers:
    """The coefficients that are not zero, as three arrays: columns, subset rows and values."""
    found = SubsetRowIndex(pool.n, rows).entries(pool.start, pool.members) if rows else []
    return np.array(found, np.int64).reshape(-1, 3).T
