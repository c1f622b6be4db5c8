"""The oracles' models as files for other solvers: DIMACS CNF and WCNF, OPB, CPLEX LP and free MPS.

The text is written here from exact integers, since PuLP's writers round to 12 or 13 digits.
"""

import json
from collections.abc import Iterator

from pqoracle.errors import Unsupported
from pqoracle.ilp.linear import ONE, SAFE_COEFFICIENT, Program, Term
from pqoracle.ilp.model import cluster_program, partition_program
from pqoracle.ilp.objective import objective_model
from pqoracle.problem import Problem
from pqoracle.runtime.progress import cutoff
from pqoracle.runtime.tuning import ORACLE_TUNING, OracleTuning
from pqoracle.sat.cnf import Formula
from pqoracle.sat.model import cluster_formula, objective_formula, partition_formula

__all__ = ["KINDS", "OBJECTIVE_KINDS", "model_text"]

KINDS = ("cnf", "opb", "lp", "mps")
OBJECTIVE_KINDS = ("wcnf", "opb", "lp", "mps")

_LARGEST_EXACT_DOUBLE = 2**53
_TERMS_PER_LINE = 6  # Some readers of LP files cut long lines short.


def model_text(
    problem: Problem,
    kind: str,
    *,
    vertex: int | None = None,
    reductions: bool = False,
    objective: str | None = None,
    tuning: OracleTuning = ORACLE_TUNING,
) -> str:
    """Return a model that is feasible exactly if a partition, or a cluster around `vertex`, exists.

    With an `objective`, its optimum is the least value of that. `wcnf` needs one; `cnf` has none.
    Its comments say how to read a solution. Raises Unsupported for a custom measure or a number
    that readers of the format would round, and TooLarge for a model past the size limit.
    `reductions` is for `cnf`: it gives the formula that a proof of version 2 refutes.
    """
    if kind not in (kinds := KINDS if objective is None else OBJECTIVE_KINDS):
        raise ValueError(f"unknown kind of model {kind!r}: choose from {', '.join(kinds)}")
    if None not in (vertex, objective):
        raise ValueError("an objective is of a whole partition, and takes no vertex")
    notes = _preamble(problem, vertex, objective)
    if kind == "cnf":
        lines = _cnf(problem, vertex, reductions, notes)
    elif objective is not None and kind == "wcnf":
        lines = _wcnf(problem, objective, notes)
    else:
        program, costs, legend = _program(problem, vertex, objective, tuning)
        lines = {"opb": _opb, "lp": _lp, "mps": _mps}[kind](program, costs, notes + legend)
    return "\n".join(lines) + "\n"


def _preamble(problem: Problem, vertex: int | None, objective: str | None) -> list[str]:
    goal = "a partition into clusters" if vertex is None else f"a cluster around vertex {vertex}"
    asked = "Is there" if objective is None else f"What is the least value of {objective} for"
    notes = [
        f"{asked} {goal} with {problem.measure} <= {problem.p} and cut <= {problem.q}?",
        *(f"A further limit: {json.dumps(x.name[:30])} <= {x.bound}." for x in problem.limits),
        *["Groups of vertices are kept together or apart."]
        * bool(problem.together or problem.apart),
        f"The graph has {problem.n} vertices, numbered from 0. No solution means no.",
    ]
    if vertex is not None:
        notes.append('"member X V": vertex V is in the cluster if variable X is 1 (true).')
        notes.append("A vertex without such a line is outside the cluster.")
    return notes


def _cnf(problem: Problem, vertex: int | None, reductions: bool, notes: list[str]) -> Iterator[str]:
    if vertex is None:
        formula, clusters = partition_formula(problem, reductions=reductions)
        legend = _assignments(clusters, reductions)
    else:
        formula, member = cluster_formula(problem, vertex, reductions=reductions)
        legend = [f"member {x} {u}" for u, x in member.items()]
    yield from (f"c {note}" for note in notes + legend)
    yield f"p cnf {formula.variable_count} {formula.clause_count}"
    yield from _clauses(formula)


def _wcnf(problem: Problem, objective: str, notes: list[str]) -> Iterator[str]:
    """With the header, and the hard clauses at its top weight, which old and new solvers read."""
    formula, clusters, terms = objective_formula(problem, objective)
    top = 1 + sum(weight for weight, _ in terms)
    yield from (f"c {note}" for note in notes + _assignments(clusters, False))
    yield f"p wcnf {formula.variable_count} {formula.clause_count + len(terms)} {top}"
    yield from (f"{top} {clause}" for clause in _clauses(formula))
    yield from (f"{weight} {-literal} 0" for weight, literal in terms)


def _assignments(clusters: list[dict[int, int]], are_partial: bool) -> list[str]:
    legend = ['"assign X V C": vertex V is in cluster C if variable X is true.']
    legend += ["A vertex that is in no cluster stands alone."] * are_partial
    return legend + [f"assign {x} {u} {r}" for r, c in enumerate(clusters) for u, x in c.items()]


def _clauses(formula: Formula) -> Iterator[str]:
    return (" ".join(map(str, [*clause, 0])) for clause in formula.clauses())


def _program(
    problem: Problem, vertex: int | None, objective: str | None, tuning: OracleTuning
) -> tuple[Program, dict[int, int], list[str]]:
    """A constant in the objective is the cost of the variable that is always 1."""
    if vertex is not None:
        program, member = cluster_program(problem, vertex)
        return program, {}, [f"member x{x} {u}" for u, x in member.items()]
    legend = ['"together X U V": vertices U and V share a cluster if variable X is 1.']
    if objective is None:
        program, together = partition_program(problem)
        return program, {}, legend + [f"together x{x} {u} {v}" for (u, v), x in together.items()]
    model = objective_model(problem, objective, cutoff(problem, objective, None), tuning=tuning)
    legend += ["The clusters are the components of those pairs."]
    legend += [f"together x{x} {u} {v}" for x, (u, *others) in model.joins.items() for v in others]
    return model.program, {ONE: model.constant, **model.costs}, legend


def _opb(program: Program, costs: dict[int, int], notes: list[str]) -> Iterator[str]:
    """OPB has binary variables only, so each counter is spelt in bits that sum to its range."""
    bits: dict[int, list[Term]] = {}
    count = len(program.upper)
    for variable, upper in program.upper.items():
        powers = [2**i for i in range(upper.bit_length() - 1)]
        bits[variable] = [(upper - sum(powers), variable)]
        bits[variable] += [(power, count + i) for i, power in enumerate(powers, 1)]
        count += len(powers)
    rows = [
        ([(-c * place, bit) for c, v in terms for place, bit in bits[v]], -bound)
        for terms, bound in program.rows()
    ]
    # The last two fields are for solvers that log proofs.
    sizes = [abs(least) + sum(abs(c) for c, _ in terms) for terms, least in rows]
    width = max(*sizes, sum(map(abs, costs.values()))).bit_length()
    yield f"* #variable= {count} #constraint= {len(rows)} #equal= 0 intsize= {width}"
    yield from (f"* {note}" for note in notes)
    if costs:
        yield f"min: {' '.join(f'{c:+} x{variable}' for variable, c in costs.items())} ;"
    for terms, least in rows:
        yield f"{' '.join(f'{c:+} x{bit}' for c, bit in terms)} >= {least} ;"


def _lp(program: Program, costs: dict[int, int], notes: list[str]) -> Iterator[str]:
    yield from (f"\\ {note}" for note in _floating_point_notes(program, costs) + notes)
    yield "Minimize"
    # Naming every variable here declares those that no row uses.
    yield f" {_aim(costs)}: {_lp_sum([(costs.get(x, 0), x) for x in program.upper])}"
    yield "Subject To"
    for index, (terms, bound) in enumerate(program.rows()):
        yield f" r{index}: {_lp_sum(terms)} <= {bound}"
    yield "Bounds"
    yield from (f" 0 <= x{variable} <= {upper}" for variable, upper in program.upper.items())
    yield "General"
    yield from (f" x{variable}" for variable in program.upper)
    yield "End"


def _lp_sum(terms: list[Term]) -> str:
    spelt = [f"{'-' if c < 0 else '+'} {abs(c)} x{v}" for c, v in terms]
    starts = range(0, len(spelt), _TERMS_PER_LINE)
    return "\n  ".join(" ".join(spelt[i : i + _TERMS_PER_LINE]) for i in starts)


def _mps(program: Program, costs: dict[int, int], notes: list[str]) -> Iterator[str]:
    yield from (f"* {note}" for note in _floating_point_notes(program, costs) + notes)
    rows = list(program.rows())
    columns = {variable: [(_aim(costs), costs.get(variable, 0))] for variable in program.upper}
    for index, (terms, _) in enumerate(rows):
        for coefficient, variable in terms:
            columns[variable].append((f"r{index}", coefficient))
    yield from ("NAME clusters FREE", "ROWS", f" N {_aim(costs)}")
    yield from (f" L r{index}" for index in range(len(rows)))
    yield from ("COLUMNS", " start 'MARKER' 'INTORG'")
    yield from (f" x{v} {row} {c}" for v, entries in columns.items() for row, c in entries)
    yield from (" end 'MARKER' 'INTEND'", "RHS")
    yield from (f" rhs r{index} {bound}" for index, (_, bound) in enumerate(rows))
    yield "BOUNDS"
    yield from (f" UP range x{variable} {upper}" for variable, upper in program.upper.items())
    yield "ENDATA"


def _aim(costs: dict[int, int]) -> str:
    return "objective" if costs else "nothing"


def _floating_point_notes(program: Program, costs: dict[int, int]) -> list[str]:
    """Refuse numbers that a double would round, and warn of those past the safe range."""
    coefficient = max(
        [program.largest_coefficient, *(abs(c) for x, c in costs.items() if x != ONE)]
    )
    largest = max(coefficient, *(abs(bound) for _, bound in program.rows()))
    if largest > _LARGEST_EXACT_DOUBLE:
        raise Unsupported(
            f"readers of LP and MPS files would round {largest}; use cnf, wcnf or opb"
        )
    if coefficient > SAFE_COEFFICIENT:
        return [f"Warning: coefficients exceed {SAFE_COEFFICIENT}; only an exact solver is safe."]
    return []
