"""A partition with a cardinality as an integer program; see presolve/assignment.py."""

from collections.abc import Mapping
from itertools import pairwise

from pqoracle.ilp.linear import ONE, Program, Term
from pqoracle.ilp.model import MAX_NONZEROS
from pqoracle.ilp.rows import Cluster
from pqoracle.objectives import objective_named
from pqoracle.presolve.assignment import cluster_count, floors, vertex_order
from pqoracle.presolve.neighbourhood import adjacency
from pqoracle.problem import Problem
from pqoracle.runtime.guards import check_named_measure, check_size

__all__ = ["Assignment"]


class Assignment:
    """A program that is feasible if there is a partition. member[c][v] puts v in cluster c."""

    def __init__(
        self, problem: Problem, *, deadline: float | None = None, reductions: bool = True
    ) -> None:
        check_named_measure(problem)
        self._problem, neighbours = problem, adjacency(problem, deadline)
        count, fewest = cluster_count(problem), problem.k or 0
        estimate = count * (12 * problem.n + 12 * len(problem.edges))
        check_size("the ILP model", estimate, MAX_NONZEROS, "non-zeros", "search")
        self.program = program = Program(deadline)
        order = vertex_order(problem, neighbours, reductions)
        self.member = [
            {v: program.new_variable() if v != order[0] else ONE for v in order[c:]}
            for c in range(count)
        ]
        for v in order:
            homes = [member[v] for member in self.member if v in member]
            program.add_row([(1, x) for x in homes], 1)
            program.add_row([(-1, x) for x in homes], -1)
        for earlier, later in pairwise(self.member):
            self._number_in_order(earlier, later)
        if fewest:  # The clusters before the k-th are then in use too.
            last = self.member[fewest - 1] if fewest <= count else {}
            program.add_row([(-1, x) for x in last.values()], -1)
        self._used = [ONE if c < fewest else self._any_of(x) for c, x in enumerate(self.member)]
        self._clusters = [_Cluster(program, problem, neighbours, x) for x in self.member]
        least_weights = list(floors(problem, reductions))
        for cluster, used in zip(self._clusters, self._used, strict=True):
            if problem.q < problem.total_weight:
                cluster.bound_cut(steers=False)
            cluster.bound_measure(1, len(cluster.member))
            for floor in least_weights:
                terms, bound = floor.as_ceiling(cluster.member)
                cluster.at_most([*terms, (floor.least, used)], bound + floor.least)
        if problem.goal is not None:
            program.add_knapsack(self.objective(problem.goal[0]), problem.goal[1], steers=True)

    def _number_in_order(self, earlier: Mapping[int, int], later: Mapping[int, int]) -> None:
        """A vertex may be in the later cluster only if one before it is in the earlier."""
        is_open = -ONE
        for before, v in pairwise(earlier):
            was_open, is_open = is_open, self.program.new_variable(relaxable=True)
            self.program.add_row([(1, is_open), (-1, was_open), (-1, earlier[before])], 0)
            self.program.add_row([(1, later[v]), (-1, is_open)], 0)

    def _any_of(self, member: Mapping[int, int]) -> int:
        """A variable that is 1 if the cluster has a member."""
        used = self.program.new_variable()
        for x in member.values():
            self.program.add_row([(1, x), (-1, used)], 0)
        return used

    def objective(self, name: str) -> list[Term]:
        """A term for each cluster in use and each edge that is cut, where those have a price."""
        objective = objective_named(name)
        terms = [(objective.per_cluster, used) for used in self._used if objective.per_cluster]
        for u, v, weight in self._problem.edges if objective.per_edge else ():
            is_cut = self.program.new_variable()
            leaves = [(1, each.leaves(u, v)) for each in self._clusters if u in each.member]
            self.program.add_row([*leaves, (-1, is_cut)], 0)
            terms.append((objective.per_edge * weight, is_cut))
        return terms


class _Cluster(Cluster):
    """A cluster whose sums of vertex weights stay within floating point's safe range."""

    def at_most(self, terms: list[Term], bound: int) -> None:
        self.program.add_knapsack_in_digits(terms, bound)
