"""The partition and the one-vertex question as integer programs.

Both describe "the cluster of an anchor vertex". The one-vertex program has one anchor. The
partition has many, and its variables say which pairs share a cluster.
"""

from collections.abc import Iterable, Mapping
from itertools import combinations

from pqoracle.ilp.linear import ONE, Program, Term
from pqoracle.ilp.rows import Cluster
from pqoracle.objectives import objective_named
from pqoracle.presolve.neighbourhood import Adjacency, adjacency, candidates, linked, most_members
from pqoracle.presolve.reductions import Scope, dependants
from pqoracle.problem import Problem
from pqoracle.runtime.guards import check_deadline, check_named_measure, check_size

__all__ = ["MAX_NONZEROS", "cluster_program", "leads", "partition_program", "scope_program"]

MAX_NONZEROS = 2_000_000

Pairs = dict[tuple[int, int], int]


def partition_program(
    problem: Problem, *, deadline: float | None = None, reductions: bool = False
) -> tuple[Program, Pairs]:
    """Return the program, and `together`: together[u, v], for u < v, says they share a cluster.

    With `reductions`, only the vertices that cannot stand alone are anchors, and only pairs with
    one of them have a variable.
    """
    check_named_measure(problem)
    n, neighbours = problem.n, adjacency(problem, deadline)
    anchors = sorted(dependants(problem, linked(problem, neighbours))) if reductions else range(n)
    each = 9 * len(anchors) * n // 2 + _nonzero_estimate(n, len(problem.edges))
    check_size(
        "the ILP model", len(anchors) * each, MAX_NONZEROS, "non-zeros", "ilp-cover or search"
    )
    check_deadline(deadline)
    program = Program(deadline)
    pairs = {(min(a, u), max(a, u)) for a in anchors for u in range(n) if u != a}
    together = {pair: program.new_variable() for pair in sorted(pairs)}
    triples = {tuple(sorted((*two, u))) for two in combinations(anchors, 2) for u in range(n)}
    for u, v, t in sorted(triples):
        if u < v < t:
            a, b, c = together[u, v], together[u, t], together[v, t]
            for first, second, implied in (a, b, c), (a, c, b), (b, c, a):
                program.add_row([(1, first), (1, second), (-1, implied)], 1)
    for anchor in anchors:
        others = {u: together[min(u, anchor), max(u, anchor)] for u in range(n) if u != anchor}
        cluster = Cluster(program, problem, neighbours, {anchor: ONE} | others)
        cluster.bound_cut(steers=len(anchors) == 1 and problem.goal is None)
        most = most_members(problem, neighbours, list(cluster.member))
        # Where every vertex is an anchor, each sees to its own non-neighbours.
        cluster.bound_measure(1, most, only_anchor=len(anchors) == n)
    if problem.goal is not None:
        terms = _objective(program, problem, problem.goal[0], together)
        program.add_knapsack(terms, problem.goal[1], steers=True)
    return program, together


def _objective(program: Program, problem: Problem, name: str, together: Pairs) -> list[Term]:
    """A term for each edge that is cut, and for each vertex that leads its cluster."""
    objective = objective_named(name)
    terms = [(objective.per_edge * w, -together[min(u, v), max(u, v)]) for u, v, w in problem.edges]
    for v in range(problem.n if objective.per_cluster else 0):
        terms.append((objective.per_cluster, leads(program, (together[u, v] for u in range(v)))))
    return terms


def leads(program: Program, lesser_mates: Iterable[int]) -> int:
    """A variable that is 1 for a vertex that shares its cluster with no lesser one."""
    variable = program.new_variable()
    program.add_row([(-1, variable), *((-1, x) for x in lesser_mates)], -1)
    return variable


def cluster_program(
    problem: Problem, vertex: int, *, deadline: float | None = None
) -> tuple[Program, dict[int, int]]:
    """Return the program, and `member`: member[u] says that u is in the vertex's cluster."""
    check_named_measure(problem)
    neighbours = adjacency(problem, deadline)
    near = candidates(problem, linked(problem, neighbours), vertex, deadline)
    cluster = _anchored(problem, neighbours, near, len(near), deadline)
    cluster.bound_measure(1, most_members(problem, neighbours, near))
    return cluster.program, dict(cluster.member)


def scope_program(
    problem: Problem,
    neighbours: Adjacency,
    vertex: int,
    scope: Scope,
    nearest: int,
    deadline: float | None,
) -> tuple[Program, Mapping[int, int]]:
    """The same for the tight clusters of one scope, with rows for its nearest vertices only.

    With fewer than all it is a relaxation: their neighbours can join, at no cost to the cut.
    """
    cluster = _anchored(problem, neighbours, [vertex, *scope.others], nearest, deadline)
    cluster.bound_measure(scope.least, scope.most)
    counts_misses = any(limit.most_misses is not None for limit in problem.all_limits)
    if nearest > len(scope.others) and counts_misses:
        cluster.program.add_row([(-1, x) for x in cluster.member.values()], -scope.least)
    return cluster.program, cluster.member


def _anchored(
    problem: Problem, neighbours: Adjacency, near: list[int], nearest: int, deadline: float | None
) -> Cluster:
    inner = near[:nearest]
    arcs = [t for u in inner for t in neighbours[u]]
    estimate = _nonzero_estimate(len(inner), len(arcs) // 2)
    check_size("the ILP model", estimate, MAX_NONZEROS, "non-zeros", "search")
    program = Program(deadline)
    reached = {*inner, *arcs, *(u for link in problem.links for u in link)}
    member = {u: ONE if u == near[0] else program.new_variable() for u in near if u in reached}
    cluster = Cluster(program, problem, neighbours, member, inner)
    cluster.bound_cut(steers=True)
    return cluster


def _nonzero_estimate(n: int, m: int) -> int:
    return 6 * n + 12 * m
