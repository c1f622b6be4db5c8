"""The partition and the one-vertex question as formulas. Equal problems give equal formulas."""

from collections.abc import Collection, Mapping
from itertools import combinations

from pqoracle.cnf import MAX_CLAUSES, TRUE, Formula
from pqoracle.guards import check_deadline, check_named_measure, check_size
from pqoracle.neighbourhood import Adjacency, adjacency, candidates
from pqoracle.problem import Problem
from pqoracle.pseudo_boolean import add_at_most, cardinality_estimate, clause_estimate

__all__ = ["cluster_formula", "partition_formula"]


def partition_formula(
    problem: Problem, *, deadline: float | None = None
) -> tuple[Formula, list[dict[int, int]]]:
    """Return the formula, and `member`: member[r][u] says that u is in the cluster led by r.

    A cluster's leader is its least vertex, so each partition has exactly one assignment of
    the member variables.
    """
    check_named_measure(problem)
    n, weights = problem.n, [weight for _, _, weight in problem.edges]
    # Later leaders have fewer vertices to choose from: half as many on average.
    estimate = 3 * n * n + n * _clause_estimate(problem, range(n), weights) // 2
    check_size("the SAT model", estimate, MAX_CLAUSES, "clauses", "sat-cover or search")
    check_deadline(deadline)
    neighbours = adjacency(problem, deadline)
    formula = Formula(deadline)
    member = [{u: formula.new_variable() for u in range(r, n)} for r in range(n)]
    for u in range(n):
        choices = [member[r][u] for r in range(u + 1)]
        formula.add(*choices)
        add_at_most(formula, [(1, choice) for choice in choices], 1)
        for r in range(u):
            formula.add(-member[r][u], member[r][r])
    for cluster in member:
        _bound_cut(formula, problem, neighbours, cluster)
        _bound_measure(formula, problem, neighbours, cluster, deadline)
    if problem.goal is not None:
        add_at_most(formula, _objective(formula, problem, problem.goal[0], member), problem.goal[1])
    return formula, member


def _objective(
    formula: Formula, problem: Problem, objective: str, member: list[dict[int, int]]
) -> list[tuple[int, int]]:
    """A term for each leader, or for each edge that leaves its earlier end's cluster."""
    if objective == "clusters":
        return [(1, cluster[r]) for r, cluster in enumerate(member)]
    terms = []
    for u, v, weight in sorted((min(u, v), max(u, v), weight) for u, v, weight in problem.edges):
        terms.append((weight, formula.new_variable()))
        for cluster in member[: u + 1]:
            formula.add(-cluster[u], cluster[v], terms[-1][1])
    return terms


def cluster_formula(
    problem: Problem, vertex: int, *, deadline: float | None = None
) -> tuple[Formula, dict[int, int]]:
    """Return the formula, and `member`: member[u] says that u is in the vertex's cluster."""
    check_named_measure(problem)
    neighbours = adjacency(problem, deadline)
    near = candidates(problem, neighbours, vertex, deadline)
    inside = set(near)
    weights = [weight for u, v, weight in problem.edges if u in inside and v in inside]
    check_deadline(deadline)
    estimate = _clause_estimate(problem, near, weights)
    check_size("the SAT model", estimate, MAX_CLAUSES, "clauses", "ilp-cover or search")
    formula = Formula(deadline)
    member = {u: TRUE if u == vertex else formula.new_variable() for u in near}
    _bound_cut(formula, problem, neighbours, member)
    _bound_measure(formula, problem, neighbours, member, deadline)
    return formula, member


def _bound_cut(
    formula: Formula, problem: Problem, neighbours: Adjacency, member: Mapping[int, int]
) -> None:
    terms = []
    done: set[int] = set()
    for u, x in member.items():
        terms.append((sum(w for t, w in neighbours[u].items() if t not in member), x))
        for t, weight in sorted(neighbours[u].items()):
            if t in done:
                terms.append((weight, _difference(formula, member[t], x)))
        done.add(u)
    add_at_most(formula, terms, problem.q)


def _difference(formula: Formula, a: int, b: int) -> int:
    """A literal that is true whenever the two differ."""
    if a == TRUE:
        return -b
    differ = formula.new_variable()
    formula.add(-a, b, differ)
    formula.add(a, -b, differ)
    return differ


def _bound_measure(
    formula: Formula,
    problem: Problem,
    neighbours: Adjacency,
    member: Mapping[int, int],
    deadline: float | None,
) -> None:
    if problem.measure == "size":
        add_at_most(formula, [(problem.vertex_weight(u), x) for u, x in member.items()], problem.p)
    elif _is_measure_slack(problem, member):
        return
    elif problem.measure == "nonedge":
        strangers = (pair for pair in combinations(member, 2) if pair[1] not in neighbours[pair[0]])
        nonedges = [(1, formula.conjunction(member[u], member[t])) for u, t in strangers]
        add_at_most(formula, nonedges, problem.p)
    else:
        for u, x in member.items():
            check_deadline(deadline)
            others = [(1, y) for t, y in member.items() if t != u and t not in neighbours[u]]
            add_at_most(formula, others, problem.p, when=x)


def _is_measure_slack(problem: Problem, vertices: Collection[int]) -> bool:
    """Whether p is so large that even an edgeless graph on the vertices would be within it."""
    n = len(vertices)
    return problem.p >= (n * (n - 1) // 2 if problem.measure == "nonedge" else n - 1)


def _clause_estimate(problem: Problem, vertices: Collection[int], weights: list[int]) -> int:
    """The clauses for one cluster among the vertices, whose edges have the given weights."""
    n = len(vertices)
    cut = 2 * len(weights) + clause_estimate(weights, problem.q)
    if problem.measure == "size":
        if problem.vertex_weights is None:
            return cut + cardinality_estimate(n, problem.p)
        return cut + clause_estimate(map(problem.vertex_weight, vertices), problem.p)
    if _is_measure_slack(problem, vertices):
        return cut
    if problem.measure == "nonedge":
        pairs = n * (n - 1) // 2
        return cut + pairs + cardinality_estimate(pairs, problem.p)
    return cut + n * cardinality_estimate(n, problem.p)
