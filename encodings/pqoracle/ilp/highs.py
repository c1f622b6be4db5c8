"""Solve an integer program with HiGHS, through PuLP 3.3 or 4."""

import math
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any

from pqoracle.errors import OracleError, OutOfMemory, Unsupported
from pqoracle.ilp.linear import SAFE_COEFFICIENT, SAFE_ROW_SUM, Program
from pqoracle.runtime.guards import check_deadline
from pqoracle.runtime.isolation import call_in_child, runs_here

__all__ = [
    "SMALL_NONZEROS",
    "check_safe_range",
    "import_highs",
    "nonzero_variables",
    "own_scheduler",
    "reset_scheduler",
    "run_with_callbacks",
]

# A small program gets a short try in this process, which spares easy ones the start of a child.
SMALL_NONZEROS = 10_000
_SHORT_SECONDS = 0.5

_OPTIONS = {
    "threads": 1,
    "gapAbs": 0,
    "gapRel": 0,
    "mip_feasibility_tolerance": 1e-9,  # Times SAFE_ROW_SUM, it is a tenth.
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
    check_safe_range(program)
    check_deadline(deadline)
    if program.nonzero_count <= SMALL_NONZEROS and not runs_here(deadline):
        import_highs()
        left = _SHORT_SECONDS if deadline is None else max(0.0, deadline - time.monotonic())
        try:
            return _solve(program, seed, min(left, _SHORT_SECONDS))
        except _Undecided:
            pass
    return call_in_child(_solve, program, seed, None, deadline=deadline)


def check_safe_range(program: Program, cost: int = 0, objective: int = 0) -> None:
    """Raise Unsupported where floating point cannot be trusted with the program.

    `cost` and `objective` are the largest that a variable and a whole point can have.
    """
    for what, largest, safe in (
        ("a coefficient of", program.largest_coefficient, SAFE_COEFFICIENT),
        ("a row whose coefficients total", program.largest_row_sum, SAFE_ROW_SUM),
        ("a cost of", cost, SAFE_COEFFICIENT),
        ("an objective of up to", objective, SAFE_ROW_SUM),
    ):
        if largest > safe:
            raise Unsupported(
                f"the ILP model has {what} {largest:,}, and floating point is only safe up to "
                f"{safe:,}; use sat, sat-cover or search"
            )


@contextmanager
def own_scheduler() -> Iterator[None]:
    """A thread has one scheduler, whose size the first solve fixes, be it ours or the caller's."""
    reset_scheduler()
    try:
        yield
    finally:
        reset_scheduler()


def reset_scheduler() -> None:
    """Free this thread's scheduler, so that the next solve may choose its number of threads."""
    highs = import_highs().Highs
    # highspy 1.16 adds the first name, and deprecates the second.
    reset = getattr(highs, "resetThreadScheduler", None) or highs.resetGlobalScheduler
    reset(True)


def run_with_callbacks(highs: Any) -> Any:
    """Solve, and return the status.

    HiGHS takes Ctrl-C in a callback for a failure. Python raises that only in the main thread, so
    HiGHS runs in another, which also has a scheduler of its own. Ctrl-C waits for the solve to end.
    """
    with ThreadPoolExecutor(1) as thread:
        thread.submit(highs.run).result()
    return _status(highs)


def _status(highs: Any) -> Any:
    if (status := highs.getModelStatus()) == import_highs().HighsModelStatus.kMemoryLimit:
        raise OutOfMemory("memory ran out")
    return status


def import_highs() -> Any:
    """Import highspy ahead of PuLP, whose own attempt would swallow Ctrl-C."""
    try:
        import highspy
    except ImportError as error:
        if isinstance(error.__cause__, KeyboardInterrupt):
            raise KeyboardInterrupt from None
        raise
    return highspy


def _solve(program: Program, seed: int, seconds: float | None) -> set[int] | None:
    highspy = import_highs()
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
    model += linear_sum([])
    options, cutoff = dict(_OPTIONS), math.inf
    used: set[int] = set()
    for place, (terms, bound) in enumerate(program.rows()):
        total = linear_sum([(x[v], c) for c, v in terms])
        used.update(v for _, v in terms)
        if place == program.steering:
            # As a row, it is dense, and HiGHS spends most of its time deriving cuts from it.
            cutoff = bound + 0.5
            model.setObjective(total)
            options |= {"objective_bound": cutoff, "objective_target": cutoff}
        else:
            model += total <= bound
    with own_scheduler(), suppress(KeyError):  # PuLP 3 raises it for a status that it lacks.
        model.solve(pulp.HiGHS(msg=False, timeLimit=seconds, random_seed=seed % 2**31, **options))
    # PuLP's own status differs between versions, and calls some time-outs optimal.
    status, ended = _status(model.solverModel), highspy.HighsModelStatus
    if status == ended.kInfeasible:
        return None
    if status not in (ended.kOptimal, ended.kObjectiveTarget):
        raise _Undecided(f"HiGHS stopped with the status {status.name}")
    if status == ended.kOptimal and model.solverModel.getInfo().objective_function_value > cutoff:
        return None
    return {v for v in used if round(x[v].value())}
