"""A linear program in HiGHS. It is solved in slices, so that Ctrl-C can stop a long solve."""

from __future__ import annotations

import time
from typing import Any

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

from pqoracle.ilp.highs import reset_scheduler
from pqpart.core.task import Budget

__all__ = ["INFINITY", "Highs"]

INFINITY = float(highspy.kHighsInf)
SLICE = 20_000_000  # The clock is read after so many iterations times rows.
SHORTEST_SLICE = 200

Reals = NDArray[np.float64]


class Highs:
    """A program to minimise, over variables from 0. Entries are given as three parallel arrays."""

    def __init__(self, budget: Budget) -> None:
        self._budget, self._highs = budget, highspy.Highs()
        self._set(output_flag=False, presolve="off", simplex_strategy=0, threads=1)

    def add_rows(
        self,
        lower: ArrayLike,
        upper: ArrayLike,
        rows: ArrayLike = (),
        columns: ArrayLike = (),
        values: ArrayLike = (),
    ) -> None:
        count = np.size(lower)
        self._highs.addRows(count, lower, upper, *_compressed(count, rows, columns, values))

    def add_columns(
        self, costs: Reals, columns: ArrayLike, rows: ArrayLike, values: ArrayLike
    ) -> None:
        count = len(costs)
        bounds = np.zeros(count), np.full(count, INFINITY)
        self._highs.addCols(count, costs, *bounds, *_compressed(count, columns, rows, values))

    def delete_rows(self, rows: NDArray[np.int64]) -> None:
        self._highs.deleteRows(len(rows), rows.astype(np.int32))

    def delete_columns(self, columns: NDArray[np.int64]) -> None:
        self._highs.deleteCols(len(columns), columns.astype(np.int32))

    def set_costs(self, costs: Reals) -> None:
        """Set the costs of the first columns."""
        self._highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)

    def set_bounds(self, columns: NDArray[np.int64], lower: float, upper: float | Reals) -> None:
        count = len(columns)
        bounds = np.full(count, lower, float), np.full(count, upper, float)
        self._highs.changeColsBounds(count, columns.astype(np.int32), *bounds)

    def entries(self) -> int:
        return int(self._highs.getNumNz())

    def objective(self) -> float:
        return float(self._highs.getObjectiveValue())

    def solution(self) -> tuple[Reals, Reals]:
        """The variables, and the rows' duals."""
        solution = self._highs.getSolution()
        return np.array(solution.col_value), np.array(solution.row_dual)

    def solve(self) -> bool:
        """Return whether HiGHS found an optimum. After a failure it tries once from scratch."""
        highs, counts = self._highs, self._budget.run.counts
        rows = highs.getNumRow()
        self._set(
            simplex_iteration_limit=max(SHORTEST_SLICE, SLICE // (rows + highs.getNumNz() // 10))
        )
        counts["linear_programs"] += 1
        for _ in range(2):
            while (status := self._work()) == highspy.HighsModelStatus.kIterationLimit:
                pass
            if status == highspy.HighsModelStatus.kOptimal:
                return True
            highs.clearSolver()
        return False

    def _work(self) -> Any:
        highs, run = self._highs, self._budget.run
        if run.deadline is not None:
            self._set(time_limit=highs.getRunTime() + max(0.0, run.deadline - time.monotonic()))
        try:
            highs.run()
        finally:
            reset_scheduler()  # Or a caller's own HiGHS could no longer choose its threads.
        iterations = max(0, highs.getInfoValue("simplex_iteration_count")[1])
        self._budget.spend("simplex_steps", (50 + iterations) * (4000 + highs.getNumNz()))
        self._budget.check()
        if (status := highs.getModelStatus()) == highspy.HighsModelStatus.kMemoryLimit:
            raise MemoryError
        return status

    def _set(self, **options: float | str) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)


def _compressed(
    count: int, major: ArrayLike, minor: ArrayLike, values: ArrayLike
) -> tuple[Any, ...]:
    major = np.asarray(major, np.int64)
    order = np.argsort(major, kind="stable")
    starts = np.searchsorted(major[order], np.arange(count)).astype(np.int32)
    return len(order), starts, np.asarray(minor, np.int32)[order], np.asarray(values, float)[order]
