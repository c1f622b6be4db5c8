"""DRUP proofs of the SAT oracles' "no". The formula is always built again from the problem.

Stored proofs are tied to these formulas, clause for clause: a different encoding needs a new
version, with the old ones kept beside it. Version 1 has no reductions, and version 2 has them.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from pqoracle.errors import OracleError
from pqoracle.problem import Problem
from pqoracle.sat.cadical import drup_proof
from pqoracle.sat.cnf import Formula
from pqoracle.sat.model import cluster_formula, partition_formula

__all__ = ["is_refutation", "refutation"]

_LINE = re.compile(r"(?:d )?(?:-?[1-9][0-9]{0,8} )*0")


def refutation(
    problem: Problem, vertex: int | None, *, seed: int = 0, version: int = 1
) -> list[str]:
    """Return a proof that there is no cluster around `vertex`, or without one, no partition."""
    lines = drup_proof(_formula(problem, vertex, version), None, seed)
    if lines is None:
        raise OracleError("the formula that was to be refuted is satisfiable")
    return [*lines[: lines.index("0")], "0"] if "0" in lines else [*lines, "0"]


def is_refutation(
    problem: Problem, vertex: int | None, lines: Sequence[object], *, version: int = 1
) -> bool:
    """Whether dratify accepts the lines, by unit propagation alone."""
    import dratify

    with suppress(ImportError):  # Importing it hands dratify the compiled checker.
        import_module("cdclkit")
    proof = [line for line in lines if isinstance(line, str) and _LINE.fullmatch(line)]
    if len(proof) != len(lines):
        return False
    formula = _formula(problem, vertex, version)
    # The checker allocates for each variable, so a proof must not name its own.
    if any(
        abs(int(x)) > formula.variable_count for line in proof for x in line.lstrip("d").split()
    ):
        return False
    clauses = "\n".join(" ".join(map(str, [*clause, 0])) for clause in formula.clauses())
    cnf = dratify.parse_dimacs(f"p cnf {formula.variable_count} {formula.clause_count}\n{clauses}")
    # With RAT steps, its default, dratify accepts false proofs that delete a unit's reason.
    return bool(dratify.check_proof(cnf, "\n".join(proof), check_rat=False).ok)


def _formula(problem: Problem, vertex: int | None, version: int) -> Formula:
    if vertex is None:
        return partition_formula(problem, reductions=version >= 2)[0]
    return cluster_formula(problem.relaxed, vertex, reductions=version >= 2)[0]
