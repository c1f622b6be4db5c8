"""The partition and the one-vertex question as integer programs.

Both describe "the cluster of an anchor vertex". The one-vertex program has one anchor. In the
partition every vertex is one, and the variables say which pairs share a cluster.
"""

from collections.abc import Mapping
from itertools import combinations
from math import isqrt

from pqoracle.guards import check_deadline, check_named_measure, check_size
from pqoracle.linear import ONE, Program, Term
from pqoracle.neighbourhood import Adjacency, adjacency, candidates
from pqoracle.problem import Problem

__all__ = ["MAX_NONZEROS", "cluster_program", "partition_program"]

MAX_NONZEROS = 2_000_000


def partition_program(
    problem: Problem, *, deadline: float | None = None
) -> tuple[Program, dict[tuple[int, int], int]]:
    """Return the program, and `together`: together[u, v], for u < v, says they share a cluster."""
    check_named_measure(problem)
    n = problem.n
    estimate = 3 * n * (n - 1) * (n - 2) // 2 + n * _nonzero_estimate(n, len(problem.edges))
    check_size("the ILP model", estimate, MAX_NONZEROS, "non-zeros", "ilp-cover or search")
    check_deadline(deadline)
    neighbours = adjacency(problem, deadline)
    program = Program(deadline)
    together = {pair: program.new_variable() for pair in combinations(range(n), 2)}
    for u, v, t in combinations(range(n), 3):
        a, b, c = together[u, v], together[u, t], together[v, t]
        for first, second, implied in (a, b, c), (a, c, b), (b, c, a):
            program.add_row([(1, first), (1, second), (-1, implied)], 1)
    for anchor in range(n):
        others = {u: together[min(u, anchor), max(u, anchor)] for u in range(n) if u != anchor}
        _bound_cluster(program, problem, neighbours, anchor, {anchor: ONE} | others)
    if problem.goal is not None:
        terms = _objective(program, problem, problem.goal[0], together)
        program.objective = program.add_knapsack(terms, problem.goal[1])
    return program, together


def _objective(
    program: Program, problem: Problem, objective: str, together: Mapping[tuple[int, int], int]
) -> list[Term]:
    """A term for each edge that is cut, or for each vertex with no lesser one in its cluster."""
    if objective == "total-cut":
        return [(weight, -together[min(u, v), max(u, v)]) for u, v, weight in problem.edges]
    leaders = [program.new_variable() for _ in range(problem.n)]
    for v, leads in enumerate(leaders):
        program.add_row([(-1, leads), *((-1, together[u, v]) for u in range(v))], -1)
    return [(1, leads) for leads in leaders]


def cluster_program(
    problem: Problem, vertex: int, *, deadline: float | None = None
) -> tuple[Program, dict[int, int]]:
    """Return the program, and `member`: member[u] says that u is in the vertex's cluster."""
    check_named_measure(problem)
    neighbours = adjacency(problem, deadline)
    near = candidates(problem, neighbours, vertex, deadline)
    estimate = _nonzero_estimate(len(near), sum(len(neighbours[u]) for u in near) // 2)
    check_size("the ILP model", estimate, MAX_NONZEROS, "non-zeros", "search")
    program = Program(deadline)
    member = {u: ONE if u == vertex else program.new_variable() for u in near}
    program.objective = _bound_cluster(program, problem, neighbours, vertex, member)
    if problem.measure == "nondeg":
        _bound_other_nondegrees(program, problem, neighbours, vertex, member)
    return program, member


def _nonzero_estimate(n: int, m: int) -> int:
    return 4 * n + 8 * m


def _bound_cluster(
    program: Program,
    problem: Problem,
    neighbours: Adjacency,
    anchor: int,
    member: Mapping[int, int],
) -> list[Term]:
    """Bound the cut and the measure (for nondeg, at the anchor only); return the cut's terms."""
    crossing = _crossing_edges(program, neighbours, anchor, member)
    leaving = [
        (sum(weight for t, weight in neighbours[u].items() if t not in member), x)
        for u, x in member.items()
    ]
    if problem.measure == "size":
        program.add_knapsack([(problem.vertex_weight(u), x) for u, x in member.items()], problem.p)
    else:
        strangers = [x for u, x in member.items() if u != anchor and u not in neighbours[anchor]]
        program.add_row([(1, x) for x in strangers], problem.p)
    if problem.measure == "nonedge":
        _bound_nonedges(program, problem, neighbours, member, crossing)
    return program.add_knapsack(crossing + leaving, problem.q)


def _crossing_edges(
    program: Program, neighbours: Adjacency, anchor: int, member: Mapping[int, int]
) -> list[Term]:
    """For each edge among the candidates, its weight and a literal that is 1 if it is cut."""
    crossing = [(w, -member[t]) for t, w in sorted(neighbours[anchor].items()) if t in member]
    for u, x in member.items():
        for t, weight in sorted(neighbours[u].items()):
            if u < t and t in member and anchor not in (u, t):
                is_cut = program.new_variable()
                program.relaxable.add(is_cut)
                program.add_row([(1, x), (-1, member[t]), (-1, is_cut)], 0)
                program.add_row([(-1, x), (1, member[t]), (-1, is_cut)], 0)
                crossing.append((weight, is_cut))
    return crossing


def _bound_nonedges(
    program: Program,
    problem: Problem,
    neighbours: Adjacency,
    member: Mapping[int, int],
    crossing: list[Term],
) -> None:
    """Require k(k - 1)/2 - e <= p for k members and e inner edges, with no variable per pair.

    Twice e is the members' degrees less the cut edges. At an integer k, the convex k(k - 1)/2
    is the highest of the lines jk - j(j + 1)/2; line j meets it at k = j and k = j + 1.
    """
    n = len(member)
    if n * (n - 1) // 2 <= problem.p:
        return
    largest = min(n, (1 + isqrt(1 + 8 * (problem.p + len(crossing)))) // 2)
    k = _member_count(program, member, largest)
    e = program.new_variable(len(crossing))
    degrees = [(-sum(t in member for t in neighbours[u]), x) for u, x in member.items()]
    program.add_row([(2, e), *degrees, *((1, is_cut) for _, is_cut in crossing)], 0)
    for j in range(1, largest):
        program.add_row([(j, k), (-1, e)], problem.p + j * (j + 1) // 2)


def _bound_other_nondegrees(
    program: Program,
    problem: Problem,
    neighbours: Adjacency,
    anchor: int,
    member: Mapping[int, int],
) -> None:
    """Require k - 1 - (neighbours inside) <= p of each member, where k counts the members."""
    largest = min(len(member), len(neighbours[anchor]) + 1 + problem.p)
    excuse = largest - 1 - problem.p  # Enough to free a vertex outside the cluster of its row.
    if excuse <= 0:
        return
    k = _member_count(program, member, largest)
    for u, x in member.items():
        if u != anchor:
            inside = [(-1, member[t]) for t in sorted(neighbours[u]) if t in member]
            program.add_row([(1, k), *inside, (-excuse, -x)], problem.p + 1)


def _member_count(program: Program, member: Mapping[int, int], largest: int) -> int:
    """A variable from the number of members up to `largest`. No row gains by overstating it."""
    k = program.new_variable(largest)
    program.add_row([*((1, x) for x in member.values()), (-1, k)], 0)
    return k
