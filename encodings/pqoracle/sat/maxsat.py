"""Minimise a weighted sum over a formula's models, with PySAT's core-guided solver RC2.

Ignatiev, Morgado and Marques-Silva, "RC2: an Efficient MaxSAT Solver", JSAT, 2019. Each core that
it finds raises the bound, in exact integers, and each model that it meets is a partition.
"""

import math
import time
from contextlib import suppress
from typing import Any

from pqoracle.runtime.progress import Report
from pqoracle.sat.cnf import TRUE, Formula

__all__ = ["solve_formula"]

_SLICE_PROPAGATIONS = 1_000_000  # Between two looks at the clock.


class _Stopped(Exception):
    """The bound has met the best value, or the time is over."""


def solve_formula(
    formula: Formula,
    terms: list[tuple[int, int]],
    below: int,
    report: Report,
    seconds: float | None,
) -> bool:
    """Report bounds and models as they come, and return whether the last bound is final."""
    from pysat.examples.rc2 import RC2Stratified
    from pysat.formula import WCNF

    end = math.inf if seconds is None else time.monotonic() + seconds
    best, proved = below, 0

    class Solver(RC2Stratified):  # type: ignore[misc]
        """RC2, made to report as it goes and to stop when told."""

        may_give_up = False

        def minimize_core(self) -> None:
            self.may_give_up = True  # These calls have a budget of conflicts.
            super().minimize_core()
            self.may_give_up = False

        def _call_oracle(self, assumptions: Any = (), expect_interrupt: bool = False) -> Any:
            nonlocal best, proved
            if self.cost > proved:
                report(proved := self.cost, None)
            while True:
                if proved >= best or time.monotonic() > end:
                    raise _Stopped
                self.oracle.prop_budget(_SLICE_PROPAGATIONS)
                # With the flag, PySAT leaves both SIGINT and the interpreter's lock alone.
                status = self.oracle.solve_limited(assumptions, expect_interrupt=True)
                if status is not None or self.may_give_up:
                    break
            if status:
                model = self.oracle.get_model()
                value = sum(weight for weight, x in terms if model[x - 1] > 0)
                if value < best:
                    best = value
                    report(0, {x for x in model[: formula.variable_count] if x > 0})
            return status

    soft = WCNF()
    for weight, literal in [*terms, (1, -TRUE)]:  # RC2 needs a term, and the last costs nothing.
        soft.append([-literal], weight=weight)
    soft.nv = formula.variable_count
    with Solver(soft, solver="glucose4", blo="div", exhaust=True, minz=True) as solver:
        for clause in formula.clauses():
            solver.oracle.add_clause(clause)
        with suppress(_Stopped):
            proved = below if solver.compute() is None else solver.cost
            report(proved, None)
    return proved >= best
