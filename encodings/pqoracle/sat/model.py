"""The partition and the one-vertex question as formulas. Equal problems give equal formulas.

Stored proofs refute these clause for clause: version 1 without the reductions, and 2 with them.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from pqoracle.objectives import objective_named
from pqoracle.presolve.neighbourhood import Adjacency, adjacency, candidates, linked
from pqoracle.presolve.reductions import dependants, scopes
from pqoracle.problem import Problem
from pqoracle.runtime.guards import check_deadline, check_named_measure, check_size
from pqoracle.runtime.tuning import ORACLE_TUNING, OracleTuning
from pqoracle.sat.cnf import MAX_CLAUSES, TRUE, Formula
from pqoracle.sat.pseudo_boolean import add_at_most, cardinality_estimate, clause_estimate

__all__ = ["cluster_formula", "objective_formula", "partition_formula"]


def partition_formula(
    problem: Problem,
    *,
    deadline: float | None = None,
    reductions: bool = False,
    tuning: OracleTuning = ORACLE_TUNING,
) -> tuple[Formula, list[dict[int, int]]]:
    """Return the formula, and `member`: member[r][u] says that u is in the cluster led by r.

    A cluster's leader is its first vertex, so each partition has exactly one assignment of the
    member variables. With `reductions`, only the vertices that cannot stand alone lead, heaviest
    first, and any other vertex that is in no cluster stands alone.
    """
    formula, member = _clusters_formula(problem, deadline, reductions, tuning, connected=False)
    if problem.goal is not None:
        add_at_most(formula, _objective(formula, problem, problem.goal[0], member), problem.goal[1])
    return formula, member


def objective_formula(
    problem: Problem,
    objective: str,
    *,
    deadline: float | None = None,
    reductions: bool = True,
    tuning: OracleTuning = ORACLE_TUNING,
) -> tuple[Formula, list[dict[int, int]], list[tuple[int, int]]]:
    """The same, and the terms of the objective: each is a weight, and the literal that incurs it.

    With `reductions`, a cluster that could be split for free holds only what a connected one can.
    """
    connected = reductions and objective_named(objective).splits
    problem = replace(problem, goal=(objective, 0))  # So that every vertex may lead.
    formula, member = _clusters_formula(problem, deadline, reductions, tuning, connected=connected)
    return formula, member, _objective(formula, problem, objective, member)


def _clusters_formula(
    problem: Problem,
    deadline: float | None,
    reductions: bool,
    tuning: OracleTuning,
    *,
    connected: bool,
) -> tuple[Formula, list[dict[int, int]]]:
    check_named_measure(problem)
    n, weights = problem.n, [weight for _, _, weight in problem.edges]
    neighbours = adjacency(problem, deadline)
    with_links = linked(problem, neighbours)
    leaders = dependants(problem, with_links) if reductions else list(range(n))
    order = list(dict.fromkeys([*leaders, *range(n)]))
    if connected:
        choices = _connected_choices(problem, with_links, order, deadline)
    else:
        # Later leaders have fewer vertices to choose from.
        estimate = len(leaders) * (6 * n + _clause_estimate(problem, order, weights))
        estimate = estimate * (2 * n - len(leaders)) // (2 * n or 1)
        check_size("the SAT model", estimate, MAX_CLAUSES, "clauses", "sat-cover or search")
        choices = [order[r:] for r in range(len(leaders))]
    check_deadline(deadline)
    formula = Formula(deadline, tuning)
    member = [{u: formula.new_variable() for u in vertices} for vertices in choices]
    homes = _homes(member)
    for place, u in enumerate(order):
        literals = [member[r][u] for r in homes[u]]
        if place < len(leaders):
            formula.add(*literals)
        add_at_most(formula, [(1, literal) for literal in literals], 1)
        for r in homes[u]:
            if r < place:
                formula.add(-member[r][u], member[r][leaders[r]])
    needs_cuts = not connected or problem.q < sum(weights)
    for cluster in member:
        if needs_cuts:
            _bound_cut(formula, problem, neighbours, cluster)
        _Cluster(formula, neighbours, cluster, deadline).meet(problem)
    return formula, member


def _connected_choices(
    problem: Problem, neighbours: Adjacency, order: list[int], deadline: float | None
) -> list[list[int]]:
    """For each leader, itself and the later vertices that its cluster can hold if connected."""
    place, choices, estimate = {u: r for r, u in enumerate(order)}, list[list[int]](), 0
    free = problem.within(q=None)
    for r, leader in enumerate(order):
        near = [u for u in candidates(problem, neighbours, leader, deadline) if place[u] >= r]
        weights = [weight for u in near for weight in neighbours[u].values()]
        estimate += 6 * len(near) + _clause_estimate(free, near, weights)
        check_size("the SAT model", estimate, MAX_CLAUSES, "clauses", "ilp or search")
        choices.append(near)
    return choices


def _homes(member: list[dict[int, int]]) -> defaultdict[int, list[int]]:
    """The clusters that each vertex may be in."""
    homes = defaultdict(list)
    for r, cluster in enumerate(member):
        for u in cluster:
            homes[u].append(r)
    return homes


def _objective(
    formula: Formula, problem: Problem, name: str, member: list[dict[int, int]]
) -> list[tuple[int, int]]:
    """A term for each leader and for each edge that leaves a cluster, where those have a price."""
    objective, terms, homes = objective_named(name), [], _homes(member)
    if objective.per_cluster:
        terms += [(objective.per_cluster, next(iter(cluster.values()))) for cluster in member]
    priced = problem.edges if objective.per_edge else ()
    for u, v, weight in sorted((min(u, v), max(u, v), weight) for u, v, weight in priced):
        terms.append((objective.per_edge * weight, formula.new_variable()))
        for cluster in map(member.__getitem__, sorted({*homes[u], *homes[v]})):
            for here, there in (u, v), (v, u):
                if here in cluster:
                    formula.add(-cluster[here], cluster.get(there, -TRUE), terms[-1][1])
    return terms


def cluster_formula(
    problem: Problem,
    vertex: int,
    *,
    deadline: float | None = None,
    reductions: bool = False,
    tuning: OracleTuning = ORACLE_TUNING,
) -> tuple[Formula, dict[int, int]]:
    """Return the formula, and `member`: member[u] says that u is in the vertex's cluster."""
    check_named_measure(problem)
    neighbours = adjacency(problem, deadline)
    with_links = linked(problem, neighbours)
    found = scopes(problem, with_links, vertex, deadline) if reductions else []
    if reductions:
        near = list(dict.fromkeys([vertex, *(u for scope in found[::-1] for u in scope.others)]))
    else:
        near = candidates(problem, with_links, vertex, deadline)
    inside = set(near)
    weights = [weight for u, v, weight in problem.edges if u in inside and v in inside]
    check_deadline(deadline)
    estimate = _clause_estimate(problem, near, weights)
    check_size("the SAT model", estimate, MAX_CLAUSES, "clauses", "ilp-cover or search")
    formula = Formula(deadline, tuning)
    member = {u: TRUE if u == vertex else formula.new_variable() for u in near}
    cut = _bound_cut(formula, problem, neighbours, member)
    _Cluster(formula, neighbours, member, deadline).meet(problem)
    if found:
        _tighten(formula, problem, with_links, member, cut, found[-1].most)
    return formula, member


def _tighten(
    formula: Formula,
    problem: Problem,
    neighbours: Adjacency,
    member: Mapping[int, int],
    cut: list[tuple[int, int]],
    most: int,
) -> None:
    """Clauses that a tight cluster meets, and that resolution would find hard to derive."""
    others = [x for x in member.values() if x != TRUE]
    for u, x in member.items():
        if x != TRUE:
            lost = [(w, -member.get(t, -TRUE)) for t, w in sorted(neighbours[u].items())]
            add_at_most(formula, lost, (sum(w for w, _ in lost) - 1) // 2, when=x)
    # Add to the cut λ times "the others number less than `most`". For the right λ, what is left of
    # q is small, so that little counting is left to the solver.
    weight = Counter[int]()
    for amount, literal in cut:
        weight[literal] += amount
    gains = sorted((weight[-x] - weight[x] for x in others), reverse=True)
    rate = max(0, gains[most - 1]) if most <= len(gains) else 0
    for x in others:
        weight[x] += rate
        certain = min(weight[x], weight[-x])
        weight.update({x: -certain, -x: -certain, TRUE: certain})
    add_at_most(formula, [(w, x) for x, w in weight.items()], problem.q + rate * (most - 1))


def _bound_cut(
    formula: Formula, problem: Problem, neighbours: Adjacency, member: Mapping[int, int]
) -> list[tuple[int, int]]:
    terms = []
    done: set[int] = set()
    for u, x in member.items():
        terms.append((sum(w for t, w in neighbours[u].items() if t not in member), x))
        for t, weight in sorted(neighbours[u].items()):
            if t in done:
                terms.append((weight, _difference(formula, member[t], x)))
        done.add(u)
    add_at_most(formula, terms, problem.q)
    return terms


def _difference(formula: Formula, a: int, b: int) -> int:
    """A literal that is true whenever the two differ."""
    if a == TRUE:
        return -b
    differ = formula.new_variable()
    formula.add(-a, b, differ)
    formula.add(a, -b, differ)
    return differ


@dataclass
class _Cluster:
    """One cluster's variables, to which each limit adds its clauses."""

    formula: Formula
    neighbours: Adjacency
    member: Mapping[int, int]
    deadline: float | None

    def meet(self, problem: Problem) -> None:
        for limit in problem.all_limits:
            limit.add_clauses(self)
        for pair in sorted(problem.links):
            for u, t in pair, pair[::-1]:
                if u in self.member:
                    self.formula.add(-self.member[u], self.member.get(t, -TRUE))

    def at_most(
        self, terms: Iterable[tuple[int, int]], bound: int, when: int | None = None
    ) -> None:
        check_deadline(self.deadline)
        add_at_most(self.formula, terms, bound, when=when or TRUE)

    def conjunction(self, a: int, b: int) -> int:
        return self.formula.conjunction(a, b)


def _clause_estimate(problem: Problem, vertices: Sequence[int], weights: list[int]) -> int:
    """The clauses for one cluster among the vertices, whose edges have the given weights."""
    clauses = 2 * len(weights) + clause_estimate(weights, problem.q)
    among = set(vertices)
    for limit in problem.all_limits:
        for count, terms, own in limit.sums(among):
            if own is not None:
                clauses += count * clause_estimate(own, limit.bound)
            elif terms > limit.bound + 1:
                clauses += count * (terms + cardinality_estimate(terms, limit.bound))
    return clauses
