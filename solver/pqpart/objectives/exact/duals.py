"""Dual values in integers, and their reduced costs on a pool of known columns."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pqpart.objectives.exact.part import Column, Columns, Decisions, SubsetRow
from pqpart.objectives.exact.subset_rows import SubsetRowIndex, flattened, transposed

__all__ = ["ColumnPool", "Duals", "Integers"]

Integers = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Duals:
    """A dual solution of the master. If it is feasible, its `total` bounds every partition.

    It has a value for each vertex, a bonus for the row that asks for `fewest` clusters, and a
    penalty for each subset row. It is feasible if no valid cluster has a negative reduced cost.
    """

    values: Integers
    fewest: int
    bonus: int = 0
    rows: Sequence[SubsetRow] = ()
    penalties: Sequence[int] = ()
    proof: list[Any] | None = None  # The steps of the search that showed it to be feasible.
    entries: int = 0  # The size of that proof.

    @cached_property
    def total(self) -> int:
        paid = sum(len(s) // k * x for (s, k), x in zip(self.rows, self.penalties, strict=True))
        return sum(self.values.tolist()) + self.fewest * self.bonus - paid


class ColumnPool:
    """Columns in flat arrays, so that all can be priced at once."""

    def __init__(self, n: int, columns: Columns) -> None:
        self.n, self.columns, self.keys = n, columns, list(columns)
        self.start, self.members = flattened(self.keys)
        self.costs = np.fromiter(columns.values(), np.int64, len(columns))

    def __len__(self) -> int:
        return len(self.keys)

    def sums(self, values: Integers) -> Integers:
        """For each column, the sum of its members' values."""
        if not self.keys:
            return self.costs
        return np.add.reduceat(values[np.asarray(self.members)], np.asarray(self.start)[:-1])

    def reduced_costs(self, duals: Duals, scale: int) -> Integers:
        costs = self.costs * scale - self.sums(duals.values) - duals.bonus
        if duals.rows:
            index, penalties = SubsetRowIndex(self.n, duals.rows), array("q", duals.penalties)
            costs += np.asarray(index.charges(self.start, self.members, penalties))
        return costs

    def allowed(self, decisions: Decisions) -> NDArray[np.bool_]:
        """Which columns keep to the decisions."""
        allowed = np.ones(len(self), bool)
        for groups, is_together in (decisions.together, True), (decisions.apart, False):
            for group in groups:
                first, holders = self._by_vertex
                met = np.concatenate([holders[first[v] : first[v + 1]] for v in group])
                columns, count = np.unique(met, return_counts=True)
                allowed[columns[count == 1 if is_together else count > 1]] = False
        return allowed

    @cached_property
    def _by_vertex(self) -> tuple[array[int], Integers]:
        first, holders = transposed(self.n, self.start, self.members)
        return first, np.asarray(holders)

    def picked(self, chosen: Integers) -> Columns:
        keys: list[Column] = list(map(self.keys.__getitem__, chosen.tolist()))
        return dict(zip(keys, self.costs[chosen].tolist(), strict=True))
