"""Branch and bound over assignments: no valid partition has a total cut below a bound.

A node assigns some vertices to the clusters 0, 1, …, and claims that no valid partition below the
bound *agrees* with it: keeps each cluster's vertices together, and apart from every other's.
"""

from collections import Counter
from collections.abc import Sequence
from math import gcd
from typing import Any, NamedTuple

from pqoracle.checker.best.counting import most_clusters
from pqoracle.checker.best.pairs import PairBound
from pqoracle.checker.best.reading import name_of, shaped, sum_name_type
from pqoracle.checker.best.rows import Contraction, Edge, Row, are_indices
from pqoracle.claims import ObjectiveBound
from pqoracle.claims.rejection import require
from pqoracle.limits import Resource
from pqoracle.objectives import objective_named
from pqoracle.problem import Problem


def check_assignments(problem: Problem, steps: list[Any]) -> None:
    """The steps must show that no partition is valid."""
    AssignmentProof(problem, problem.n, None).take_all(steps)


def check_objective(claim: ObjectiveBound, steps: list[Any]) -> None:
    """The steps must show that no valid partition is below the bound."""
    problem, objective = claim.problem, objective_named(claim.objective)
    # Below the bound, neither the clusters nor the cut edges reach it on their own.
    most = (claim.bound - 1) // objective.per_cluster if objective.per_cluster else problem.n
    cut = -(-claim.bound // objective.per_edge) if objective.per_edge else None
    AssignmentProof(problem, most, cut).take_all(steps)


class Branch(NamedTuple):
    """A vertex, the clusters that it has still to try, and how many rows its children inherit."""

    vertex: int
    waiting: list[int]
    rows: int


class AssignmentProof:
    """The node at hand, the branches above it, and the rows that hold at it."""

    def __init__(self, problem: Problem, most: int, bound: int | None) -> None:
        """It is about partitions with at most `most` clusters, and a total cut below the bound."""
        self.problem, self.limits = problem, problem.all_limits
        self.sizes = [problem.size_of([v]) for v in range(problem.n)]
        self.total_size = sum(self.sizes)
        self.fewest, self.most = problem.k or 0, min(most, most_clusters(problem))
        self.sums = self._sums()
        self.allowed = self._allowed(bound)
        self.neighbours: list[set[int]] = [set() for _ in range(problem.n)]
        for u, v, _ in problem.edges:
            self.neighbours[u].add(v)
            self.neighbours[v].add(u)
        self.node = Contraction(problem.n, _linked_edges(problem))
        self.path: list[Branch] = []
        self.rows: list[Row] = []
        self.is_complete = False

    def _sums(self) -> dict[str | None, tuple[Sequence[int], int]]:
        """Each limit on a sum by its name; and under None, what the other clusters leave to one."""
        others = max(0, self.fewest - 1) * self.problem.min_size
        sums: dict[str | None, tuple[Sequence[int], int]] = {}
        sums[None] = self.sizes, max(0, self.total_size - others)
        for limit in sorted(self.limits, key=lambda each: -each.bound):
            if type(limit) is Resource:
                sums[limit.name] = [limit.length(v) for v in range(self.problem.n)], limit.bound
        return sums

    def _allowed(self, bound: int | None) -> int:
        """The largest total cut to rule out. That is half the sum of the clusters' cuts."""
        allowed = min(self.problem.total_weight, self.most * self.problem.q // 2)
        if bound is not None:
            allowed = min(allowed, bound - 1)
        return allowed - allowed % (gcd(*(weight for _, _, weight in self.problem.edges)) or 1)

    def take_all(self, steps: list[Any]) -> None:
        for step in steps:
            require(not self.is_complete, "it has steps after its last leaf")
            self.take(step)
        require(self.is_complete, "it leaves a node open")

    def take(self, step: Any) -> None:
        name = name_of(step)
        if name == "tree":
            self._add_tree(step)
        elif name == "steiner":
            self.rows.append(self.node.steiner_row(*shaped(step, "steiner", int, list)))
        elif name == "branch":
            self._branch(*shaped(step, "branch", int, list))
        else:
            self._check_leaf(step)
            self.backtrack()

    def _add_tree(self, step: list[Any]) -> None:
        name, root, edges = shaped(step, "tree", sum_name_type(step), int, list)
        require(name in self.sums, "a tree needs a limit on a sum")
        self.rows.append(self.node.tree_row(*self.sums[name], root, edges))

    def _branch(self, v: int, clusters: list[Any]) -> None:
        """The vertex joins a cluster in use, or opens the next."""
        require(0 <= v < self.problem.n and self.node.piece[v] == v, "a branch needs a free vertex")
        count = min(len(self.node.clusters) + 1, self.most)
        is_whole = are_indices(clusters, count) and sorted(clusters) == list(range(count))
        require(is_whole and count > 0, "a branch must list each cluster that its vertex can join")
        self.path.append(Branch(v, clusters[:0:-1], len(self.rows)))
        self.node.assign(v, clusters[0])

    def backtrack(self) -> None:
        """Go on to the next open node, and forget the rows that need not hold there."""
        while self.path:
            v, waiting, rows = self.path[-1]
            self.node.unassign(v)
            if waiting:
                del self.rows[rows:]
                self.node.assign(v, waiting.pop())
                return
            self.path.pop()
        self.is_complete = True

    def _check_leaf(self, step: Any) -> None:
        if step == ["exceeded"]:
            require(self._is_exceeded(), "the last cluster to grow is within the limits")
        elif step == ["short"]:
            require(self._is_short(), "counting does not close its node")
        elif name_of(step) == "pairs":
            unit, rows = shaped(step, "pairs", int, list)
            pairs = PairBound(self.problem, self.neighbours, self.node, self.sums, self.most)
            require(
                pairs.prove(unit, rows) > unit * self.allowed, "its rows on pairs prove too little"
            )
        elif name_of(step) == "cut":
            cluster, unit, numbers, weights = shaped(step, "cut", int, int, list, list)
            require(
                0 <= cluster < len(self.node.clusters), "it bounds a cluster that is not in use"
            )
            weighted, piece = self._weighted(numbers, weights), self.problem.n + cluster
            are_rooted = all(piece in (self.node.piece[v] for v in x.roots) for x, _ in weighted)
            require(are_rooted, "a row does not start from the cluster whose cut it bounds")
            proved = self.node.bound(unit, weighted, cluster)
            require(proved > unit * self.problem.q, "its rows do not take a cluster's cut above q")
        else:
            unit, numbers, weights = shaped(step, "total", int, list, list)
            proved = self.node.bound(unit, self._weighted(numbers, weights), None)
            require(proved > unit * self.allowed, "its rows prove too little")

    def _weighted(self, numbers: list[Any], weights: list[Any]) -> list[tuple[Row, Any]]:
        require(
            are_indices(numbers, len(self.rows)), "it uses a row that does not hold at its node"
        )
        require(len(numbers) == len(weights), "each row needs one weight")
        return [(self.rows[i], weight) for i, weight in zip(numbers, weights, strict=True)]

    def _is_exceeded(self) -> bool:
        """The limits are monotone, so no further vertex mends the cluster."""
        if not self.path:
            return False
        members = set(self.node.clusters[self.node.piece[self.path[-1].vertex] - self.problem.n])
        inner_degree = {v: len(self.neighbours[v] & members) for v in members}
        return any(limit.value(inner_degree) > limit.bound for limit in self.limits)

    def _is_short(self) -> bool:
        """Whether the clusters lack the room for all vertices, or the vertices to fill them."""
        clusters, least = self.node.clusters, self.problem.min_size
        unopened, free = max(0, self.fewest - len(clusters)), self.problem.n - len(self.path)
        needed = unopened * least + sum(max(least, self.problem.size_of(x)) for x in clusters)
        return (
            free < unopened
            or needed > self.total_size
            or self.most < max(self.fewest, min(1, self.problem.n))
            or any(sum(sizes) > self.most * limit for sizes, limit in self.sums.values())
        )


def _linked_edges(problem: Problem) -> list[Edge]:
    """In order of their ends. No valid partition cuts a link, so we may give it any weight."""
    weights = Counter({(min(u, v), max(u, v)): weight for u, v, weight in problem.edges})
    weights.update(dict.fromkeys(problem.links, problem.total_weight + 1))
    return sorted((u, v, weight) for (u, v), weight in weights.items())
