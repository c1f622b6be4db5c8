"""Minimise a model with HiGHS. It is called directly, as PuLP passes on no partial results."""

import math
from typing import Any

from pqoracle.errors import OracleError
from pqoracle.ilp.highs import import_highs, run_with_callbacks
from pqoracle.ilp.objective import Model
from pqoracle.runtime.progress import Report

__all__ = ["solve_model"]

_MARGIN = 0.25  # Of a unit, which is taken off a bound before it is rounded up.
_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    "mip_feasibility_tolerance": 1e-9,
    "presolve": "off",
}


def solve_model(model: Model, below: int, seed: int, report: Report, seconds: float | None) -> bool:
    """Report bounds and solutions as they come, and return whether the last bound is final."""
    highspy, unit = import_highs(), model.unit
    highs = _loaded(model)
    highest = (below - 1 - model.constant) // unit  # Of HiGHS's objective, for a point of interest.
    options = {"objective_bound": highest + 0.5, "random_seed": seed % 2**31}
    for option in (
        _OPTIONS | options | {"time_limit": math.inf if seconds is None else seconds}
    ).items():
        highs.setOptionValue(*option)
    proved = 0

    def on_bound(event: Any) -> None:
        nonlocal proved
        if math.isfinite(bound := event.data_out.mip_dual_bound):
            bound = model.constant + unit * math.ceil(bound - _MARGIN)
            if bound > proved:
                report(proved := bound, None)

    highs.cbMipInterrupt.subscribe(on_bound)
    highs.cbMipImprovingSolution.subscribe(
        lambda event: report(0, _ones(event.data_out.mip_solution))
    )
    status, ended = run_with_callbacks(highs), highspy.HighsModelStatus
    if status == ended.kInfeasible:
        report(below, None)
    elif status == ended.kOptimal:
        least = model.constant + unit * round(highs.getInfo().objective_function_value)
        report(least, _ones(highs.getSolution().col_value))
    elif status != ended.kTimeLimit:
        raise OracleError(f"HiGHS stopped with the status {status.name}")
    return bool(status != ended.kTimeLimit)


def _loaded(model: Model) -> Any:
    highs, program, unit = import_highs().Highs(), model.program, model.unit
    highs.setOptionValue("output_flag", False)
    count, (starts, variables, coefficients, bounds) = len(program.upper), program.matrix()
    costs = [model.costs.get(x, 0) // unit for x in program.upper]
    highs.addCols(count, costs, [0] * count, list(program.upper.values()), 0, [], [], [])
    columns, lower = [x - 1 for x in variables], [-math.inf] * len(bounds)
    highs.addRows(len(bounds), lower, bounds, len(columns), starts[:-1], columns, coefficients)
    whole = [x - 1 for x in program.upper if x not in program.relaxable]
    highs.changeColsIntegrality(len(whole), whole, [1] * len(whole))
    return highs


def _ones(values: Any) -> set[int]:
    return {x for x, value in enumerate(values, 1) if value > 0.5}
