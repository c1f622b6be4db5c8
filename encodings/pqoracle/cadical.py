"""Solve a formula with CaDiCaL 1.9.5, through PySAT."""

from pqoracle.cnf import Formula
from pqoracle.guards import check_deadline
from pqoracle.isolation import call_in_child

__all__ = ["true_variables"]

# A small formula gets a short try in this process, which spares easy ones the start of a child.
_SMALL_CLAUSES = 200_000
_SHORT_SLICES = 20
_SHORT_SLICE_CONFLICTS = 250
# CaDiCaL holds the interpreter's lock, so even a child must pause to notice that it is orphaned.
_LONG_SLICE_CONFLICTS = 10_000


def true_variables(formula: Formula, deadline: float | None, seed: int) -> set[int] | None:
    """Return the true variables of a model, or None if the formula is unsatisfiable."""
    if formula.clause_count <= _SMALL_CLAUSES:
        with _Run(formula, seed) as run:
            for _ in range(_SHORT_SLICES):
                check_deadline(deadline)
                if run.is_decided_within(_SHORT_SLICE_CONFLICTS):
                    return run.answer
    return call_in_child(_solve, formula, seed, deadline=deadline)


def _solve(formula: Formula, seed: int) -> set[int] | None:
    with _Run(formula, seed) as run:
        while not run.is_decided_within(_LONG_SLICE_CONFLICTS):
            pass
        return run.answer


class _Run:
    """One CaDiCaL instance, advanced a slice of conflicts at a time."""

    answer: set[int] | None

    def __init__(self, formula: Formula, seed: int) -> None:
        from pysat.solvers import Cadical195

        self._solver = Cadical195()
        self._solver.configure({"seed": seed % 2_000_000_000, "phase": 0})
        for clause in formula.clauses():
            self._solver.add_clause(clause)

    def __enter__(self) -> "_Run":
        return self

    def __exit__(self, *exception: object) -> None:
        self._solver.delete()

    def is_decided_within(self, conflicts: int) -> bool:
        """Search on; if that decides the formula, set `answer`."""
        from pysat.solvers import pysolvers

        self._solver.conf_budget(conflicts)
        # PySAT's own `solve_limited` installs a SIGINT handler that jumps out of the solver and
        # leaves the signal blocked. The last argument turns that off.
        status = pysolvers.cadical195_solve_lim(self._solver.cadical, [], 0)
        if status == 1:
            self.answer = {x for x in pysolvers.cadical195_model(self._solver.cadical) if x > 0}
        elif status == -1:
            self.answer = None
        return status in (1, -1)
