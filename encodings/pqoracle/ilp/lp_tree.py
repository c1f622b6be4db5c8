"""Solve a one-vertex program by branching over HiGHS's LP relaxation, in a given order.

The relaxation spreads a little of the cluster over the whole graph, and a few branches on heavy
vertices end that. HiGHS's own branching takes no priorities, and is far slower here.

A node is closed only by a bound recomputed from HiGHS's multipliers. Any non-negative ones give a
valid bound, so HiGHS's tolerances play no part, and only the rounding of those sums does.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from pqoracle.ilp.highs import check_safe_range, import_highs, own_scheduler
from pqoracle.ilp.linear import Program
from pqoracle.runtime.guards import check_deadline

__all__ = ["accepted_ones"]

_SLICE_SECONDS = 0.25  # Between looks at the deadline and at Ctrl-C.
_FRACTION = 1e-6
_ROUNDING = 1e-11  # Of the sizes of a bound's terms. A double errs by 10^-16 for each.


def accepted_ones(
    program: Program,
    order: Sequence[int],
    accept: Callable[[set[int]], bool],
    deadline: float | None,
) -> set[int] | None:
    """Return binary variables of `order` to set to 1, which `accept` takes; or None if no feasible
    point has such. Once those are fixed, the relaxation must be exact."""
    check_safe_range(program)
    check_deadline(deadline)
    variables = np.array(order)
    with own_scheduler():
        relaxation = _Relaxation(program, variables - 1, deadline)
        nodes = [(np.zeros(len(order)), np.ones(len(order)))]
        while nodes:
            low, high = nodes.pop()
            values = relaxation.values(low, high)
            if values is None:
                continue
            is_open = low < high
            is_fractional = is_open & (abs(values - 0.5) < 0.5 - _FRACTION)
            if not is_fractional.any():
                ones = set(variables[np.where(is_open, values, low) > 0.5].tolist())
                if accept(ones):
                    return ones
                is_fractional = is_open
            for first in np.flatnonzero(is_fractional)[:1]:
                raised, lowered = low.copy(), high.copy()
                raised[first], lowered[first] = 1, 0
                nodes += [(low, lowered), (raised, high)]
    return None


class _Relaxation:
    """A program's LP relaxation in HiGHS, solved again as the bounds on `columns` change."""

    def __init__(self, program: Program, columns: Any, deadline: float | None) -> None:
        self._highspy, self._deadline = import_highs(), deadline
        self._columns = columns.astype(np.int32)
        starts, variables, coefficients, bounds = map(np.array, program.matrix())
        self._row = np.repeat(np.arange(len(bounds)), np.diff(starts))
        self._column, self._value = variables - 1, coefficients.astype(float)
        self._bounds = bounds.astype(float)
        self._high = np.array(list(program.upper.values()), float)
        self._low = np.zeros(len(self._high))
        self._is_steering = np.arange(len(bounds)) == program.steering
        self._highs = highs = self._highspy.Highs()
        for option, value in ("output_flag", False), ("presolve", "off"), ("threads", 1):
            highs.setOptionValue(option, value)
        if program.steering is not None:
            highs.setOptionValue("objective_bound", self._bounds[program.steering] + 0.5)
        count, is_kept = len(self._high), ~self._is_steering[self._row]
        highs.addVars(count, self._low, self._high)
        highs.changeColsCost(count, np.arange(count, dtype=np.int32), self._sum(self._is_steering))
        lengths = np.diff(starts)[~self._is_steering]
        highs.addRows(
            len(lengths),
            np.full(len(lengths), -np.inf),
            self._bounds[~self._is_steering],
            lengths.sum(),
            (lengths.cumsum() - lengths).astype(np.int32),
            self._column[is_kept].astype(np.int32),
            self._value[is_kept],
        )

    def values(self, low: Any, high: Any) -> Any:
        """A point within these bounds, or None if none is feasible. Tightens them in place."""
        highs, status = self._highs, self._highspy.HighsModelStatus
        self._low[self._columns], self._high[self._columns] = low, high
        highs.changeColsBounds(len(low), self._columns, low, high)
        while True:
            check_deadline(self._deadline)
            highs.setOptionValue("time_limit", highs.getRunTime() + _SLICE_SECONDS)
            highs.run()
            if highs.getModelStatus() != status.kTimeLimit:
                break
        solution, multipliers = highs.getSolution(), self._is_steering.astype(float)
        if highs.getModelStatus() == status.kInfeasible:
            multipliers[:] = 0
            multipliers[~self._is_steering] = np.abs(highs.getDualRay()[-1])
        elif solution.dual_valid:
            multipliers[~self._is_steering] = np.maximum(0, np.negative(solution.row_dual))
        slack, costs = self._slack(multipliers)
        if slack < 0:
            return None
        is_open = low < high
        high[is_open & (costs > slack)], low[is_open & (-costs > slack)] = 0, 1
        return (
            np.array(solution.col_value)[self._columns]
            if solution.value_valid
            else (low + high) / 2
        )

    def _slack(self, multipliers: Any) -> tuple[float, Any]:
        """The most slack that this sum of the rows can have, and its terms for the columns."""
        costs = self._sum(multipliers)
        least = np.minimum(costs * self._low, costs * self._high).sum()
        sizes = np.abs(self._value * self._high.clip(1)[self._column]) @ multipliers[self._row]
        error = _ROUNDING * (sizes + np.abs(self._bounds) @ multipliers)
        return self._bounds @ multipliers - least + error, costs[self._columns]

    def _sum(self, multipliers: Any) -> Any:
        return np.bincount(self._column, self._value * multipliers[self._row], len(self._high))
