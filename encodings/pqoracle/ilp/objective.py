"""The best partition as an integer program, in the form that suits the question.

- Listed clusters: a variable for each, and each vertex in at most one. The relaxation is tight, so
  this is the choice wherever the list is short.
- Pairs: a variable for each pair that can share a cluster, with transitivity. For cliques those
  pairs are the edges, and two at a vertex exclude each other unless they close a triangle.

For the total cut only connected clusters matter: splitting one into its components keeps the
total, and raises no cut and no measure.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations
from math import gcd

from pqoracle.ilp.linear import ONE, SAFE_COEFFICIENT, Program
from pqoracle.ilp.model import MAX_NONZEROS, leads
from pqoracle.ilp.rows import Cluster
from pqoracle.limits import Limit
from pqoracle.objectives import Objective, objective_named
from pqoracle.presolve.listing import listed_clusters
from pqoracle.presolve.neighbourhood import Adjacency, adjacency, candidates, linked, most_members
from pqoracle.presolve.reductions import dependants
from pqoracle.problem import Problem
from pqoracle.runtime.guards import check_deadline, check_named_measure, check_size
from pqoracle.runtime.tuning import ORACLE_TUNING, OracleTuning

__all__ = ["Model", "objective_model"]


@dataclass
class Model:
    """Minimise `constant` plus the `costs` of the variables that are 1.

    Each of those puts its `joins` in one cluster, and vertices that nothing joins stand alone.
    """

    program: Program
    constant: int
    costs: dict[int, int]
    joins: dict[int, tuple[int, ...]]

    @property
    def unit(self) -> int:
        """The common factor of the costs."""
        return gcd(*self.costs.values()) or 1

    def clusters(self, n: int, ones: set[int]) -> list[list[int]]:
        home = [{v} for v in range(n)]
        for x in ones & self.joins.keys():
            merged = set[int]().union(*(home[v] for v in self.joins[x]))
            for v in merged:
                home[v] = merged
        return [sorted(members) for v, members in enumerate(home) if v == min(members)]


def objective_model(
    problem: Problem,
    objective: str,
    below: int,
    *,
    deadline: float | None = None,
    reductions: bool = True,
    tuning: OracleTuning = ORACLE_TUNING,
) -> Model:
    """A model whose optimum is the least objective, if that is below `below`.

    Without `reductions` it has a variable for every pair.
    """
    check_named_measure(problem)
    neighbours, prices = adjacency(problem, deadline), objective_named(objective)
    if reductions and (most := tuning.ilp_clusters):
        inner_weights = listed_clusters(
            problem, neighbours, connected=prices.splits, most=most, deadline=deadline
        )
        if inner_weights is not None:
            model = _listed_model(problem, neighbours, inner_weights, prices, deadline)
            if -min(model.costs.values(), default=0) <= SAFE_COEFFICIENT * model.unit:
                return model
    return _pairs_model(problem, neighbours, prices, below, reductions, deadline)


def _listed_model(
    problem: Problem,
    neighbours: Adjacency,
    inner_weights: dict[tuple[int, ...], int],
    objective: Objective,
    deadline: float | None,
) -> Model:
    """The constant is the objective of single vertices, and a cost is what a cluster saves."""
    constant = objective.value(problem.n, problem.total_weight)
    model, holders = Model(Program(deadline), constant, {}, {}), defaultdict(list)
    for members, weight in inner_weights.items():
        x = model.program.new_variable()
        model.costs[x] = objective.cost(weight) - len(members) * objective.cost(0)
        model.joins[x] = members
        for v in members:
            holders[v].append(x)
    for v in range(problem.n):
        model.program.add_row([(1, x) for x in holders[v]], 1)
    for v in dependants(problem, linked(problem, neighbours)):
        model.program.add_row([(-1, x) for x in holders[v]], -1)
    return model


def _pairs_model(
    problem: Problem,
    neighbours: Adjacency,
    objective: Objective,
    below: int,
    reductions: bool,
    deadline: float | None,
) -> Model:
    n, is_connected = problem.n, objective.splits and reductions
    with_links, q_binds = linked(problem, neighbours), problem.q < problem.total_weight
    # A cluster is then a component of the kept edges, so paths of those carry transitivity.
    follows_edges = is_connected and not q_binds
    model = Model(program := Program(deadline), objective.offset(problem.edges), {}, {})
    mates: list[dict[int, int]] = [{} for _ in range(n)]
    nonzeros, limits = 0, problem.all_limits
    for v in range(n):
        near = candidates(problem, with_links, v, deadline) if is_connected else range(n)
        for u in near:
            if u > v and (not reductions or _may_meet(limits, neighbours, u, v)):
                mates[u][v] = mates[v][u] = program.new_variable()
                if not objective.splits or u in with_links[v]:
                    model.joins[mates[u][v]] = v, u
        count = len(mates[v])
        nonzeros += 3 * count * min(count // 2, len(with_links[v]) if follows_edges else count)
        nonzeros += 6 * q_binds * sum(len(neighbours[u]) for u in mates[v])
        check_size("the ILP model", nonzeros, MAX_NONZEROS, "non-zeros", "search")
    for v in range(n):
        check_deadline(deadline)
        for (a, first), (b, second) in combinations(mates[v].items(), 2):
            if not follows_edges or a in with_links[v] or b in with_links[v]:
                program.add_row([(1, first), (1, second), (-1, mates[a].get(b, -ONE))], 1)
        cluster = Cluster(program, problem, neighbours, {v: ONE} | mates[v])
        if q_binds:
            cluster.bound_cut(steers=False)
        most = most_members(problem, neighbours, list(cluster.member))
        cluster.bound_measure(1, most, only_anchor=True)
    for u, v, weight in problem.edges if objective.per_edge else ():
        price = objective.per_edge * weight
        if price >= below:
            program.add_row([(-1, mates[u].get(v, -ONE))], -1)
            model.constant -= price
        elif v in mates[u]:
            model.costs[mates[u][v]] = -price
    for v in range(n if objective.per_cluster else 0):
        lesser_mates = (x for u, x in mates[v].items() if u < v)
        model.costs[leads(program, lesser_mates)] = objective.per_cluster
    return model


def _may_meet(limits: list[Limit], neighbours: Adjacency, u: int, v: int) -> bool:
    pair = dict.fromkeys((u, v), int(u in neighbours[v]))
    return all(limit.value(pair) <= limit.bound for limit in limits)
