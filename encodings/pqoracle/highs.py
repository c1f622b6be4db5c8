"""Solve an integer program with HiGHS, through PuLP 3.3 or 4."""

import time
from typing import Any

from pqoracle.errors import OracleError, Unsupported
from pqoracle.guards import check_deadline
from pqoracle.isolation import call_in_child
from pqoracle.linear import SAFE_COEFFICIENT, Program

__all__ = ["nonzero_variables"]

# A small program gets a short try in this process, which spares easy ones the start of a child.
_SMALL_NONZEROS = 10_000
_SHORT_SECONDS = 0.5

_OPTIONS = {
    "threads": 1,
    "gapAbs": 1e30,  # Any feasible point will do.
    # The rest costs more than it saves on these models, most of all a large pool of cuts.
    "presolve": "off",
    "mip_pool_soft_limit": 1,
    "mip_pool_age_limit": 0,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pscost_minreliable": 0,
    "mip_find_analytic_centre": False,
    "mip_heuristic_effort": 0.0,
    "mip_detect_symmetry": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
}


class _Undecided(OracleError):
    """HiGHS stopped with neither a point nor a proof that there is none."""


def nonzero_variables(program: Program, deadline: float | None, seed: int) -> set[int] | None:
    """Return the variables that do not round to 0 at a feasible point, or None if there is none.

    The point is feasible within HiGHS's tolerance, so the caller must recheck what it stands for.
    """
    if (largest := program.largest_coefficient) > SAFE_COEFFICIENT:
        raise Unsupported(
            f"the ILP model has a coefficient of {largest:,}, and floating point is only safe up "
            f"to {SAFE_COEFFICIENT:,}; use sat, sat-cover or search"
        )
    check_deadline(deadline)
    if program.nonzero_count <= _SMALL_NONZEROS:
        _import_highs()
        left = _SHORT_SECONDS if deadline is None else max(0.0, deadline - time.monotonic())
        try:
            return _solve(program, seed, min(left, _SHORT_SECONDS))
        except _Undecided:
            pass
    return call_in_child(_solve, program, seed, None, deadline=deadline)


def _import_highs() -> Any:
    """Import highspy ahead of PuLP, whose own attempt would swallow Ctrl-C."""
    try:
        import highspy
    except ImportError as error:
        if isinstance(error.__cause__, KeyboardInterrupt):
            raise KeyboardInterrupt from None
        raise
    return highspy


def _solve(program: Program, seed: int, seconds: float | None) -> set[int] | None:
    highspy = _import_highs()
    import pulp

    model = pulp.LpProblem("clusters")
    x = {
        v: model.add_variable(
            f"x{v}", 0, top, "Continuous" if v in program.relaxable else "Integer"
        )
        for v, top in program.upper.items()
    }
    # Several times faster than lpSum. PuLP 4 moved it from the constructor to a class method.
    linear_sum = getattr(pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression)
    model += linear_sum([(x[v], c) for c, v in program.objective])
    used: set[int] = set()
    for terms, bound in program.rows():
        model += linear_sum([(x[v], c) for c, v in terms]) <= bound
        used.update(v for _, v in terms)
    model.solve(pulp.HiGHS(msg=False, timeLimit=seconds, random_seed=seed % 2**31, **_OPTIONS))
    # PuLP's own status differs between versions, and calls some time-outs optimal.
    status = model.solverModel.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        return None
    if status != highspy.HighsModelStatus.kOptimal:
        raise _Undecided(f"HiGHS stopped with the status {status.name}")
    return {v for v in used if round(x[v].value())}
