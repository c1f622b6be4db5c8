"""The rows that make one set of variables a cluster.

x_u says that u is a member, and y_ut ≥ x_u − x_t that the edge from u to t leaves the cluster. So
u's neighbours inside number (its candidate neighbours) · x_u − Σ y_ut, which is 0 for a vertex
outside. The rows for the measures rest on that, and need a big M only where the size is open.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property

from pqoracle.ilp.linear import ONE, Program, Term
from pqoracle.presolve.neighbourhood import Adjacency
from pqoracle.problem import Problem

__all__ = ["Cluster"]


class Cluster:
    """The rows of one cluster. Only the `inner` vertices, by default all, get rows of their own.

    The first of `member` is the *anchor* if its literal is ONE, so that it is surely inside.
    """

    def __init__(
        self,
        program: Program,
        problem: Problem,
        neighbours: Adjacency,
        member: Mapping[int, int],
        inner: Sequence[int] | None = None,
    ) -> None:
        self.program, self.problem, self.neighbours = program, problem, neighbours
        first = next(iter(member))
        self.member, self.anchor = member, first if member[first] == ONE else None
        self._leaves: dict[tuple[int, int], int] = {}
        self.inner: Sequence[int] = list(member) if inner is None else inner

    @cached_property
    def leaving(self) -> dict[int, dict[int, int]]:
        """For each vertex, `leaves` for each of its candidate neighbours but the anchor."""
        others = self.member.keys() - {self.anchor}
        return {
            u: {t: self.leaves(u, t) for t in sorted(self.neighbours[u]) if t in others}
            for u in self.inner
        }

    def leaves(self, u: int, t: int) -> int:
        """A literal that is 1 if u is in the cluster and t is not."""
        inside, other = self.member[u], self.member.get(t, -ONE)
        if inside == ONE or other == ONE:
            return -other
        if (u, t) not in self._leaves:
            self._leaves[u, t] = self.program.new_variable(relaxable=True)
            self.program.add_row([(1, inside), (-1, other), (-1, self._leaves[u, t])], 0)
        return self._leaves[u, t]

    def _loss(self, u: int) -> list[Term]:
        """The weight that leaves the cluster at u."""
        weights = self.neighbours[u]
        beyond = sum(weight for t, weight in weights.items() if t not in self.member)
        return [(beyond, self.member[u]), *((weights[t], y) for t, y in self.leaving[u].items())]

    def _misses(self, u: int, size: int) -> list[Term]:
        """How many u misses in a cluster of this size; 0 if it is outside."""
        adjacent = len(self.leaving[u]) + (self.anchor in self.neighbours[u])
        return [(size - 1 - adjacent, self.member[u]), *((1, y) for y in self.leaving[u].values())]

    def bound_cut(self, *, steers: bool) -> None:
        terms = [term for u in self.inner for term in self._loss(u)]
        self.program.add_knapsack(terms, self.problem.q, steers=steers)

    def bound_measure(self, least: int, most: int, *, only_anchor: bool = False) -> None:
        """Meet every limit and link. A smaller cluster than `least` is charged as if it had that
        many members."""
        self._least, self._most, self._only_anchor = least, most, only_anchor
        for limit in self.problem.all_limits:
            limit.add_rows(self)
        inner = set(self.inner)
        for pair in sorted(self.problem.links):
            for u, t in pair, pair[::-1]:
                if u in inner:
                    self.program.add_row([(1, self.member[u]), (-1, self.member.get(t, -ONE))], 0)

    def at_most(self, terms: list[Term], bound: int) -> None:
        self.program.add_knapsack(terms, bound)

    def bound_misses(self, most: int, *, are_shared: bool) -> None:
        """Each member misses at most so many others; or if shared, so many pairs are missed."""
        program, member, least = self.program, self.member, self._least
        if self.anchor is not None:
            near = self.neighbours[self.anchor]
            program.add_row([(1, x) for u, x in member.items() if x != ONE and u not in near], most)
        if self._only_anchor and not (are_shared and most):
            return
        span = self._most - least
        extra = program.new_variable(span)  # The members beyond the least number.
        program.add_row([*((1, x) for x in member.values()), (-1, extra)], least)
        missed = []
        for u in self.inner:
            allowed = most, member[u]
            if are_shared:
                allowed = 1, program.new_variable(min(most, self._most), relaxable=True)
                missed.append(allowed)
            over = [*self._misses(u, least), (-min(allowed[0], self._most), allowed[1])]
            program.add_row(over, 0)
            if span:
                program.add_row([*over, (1, extra), (-span, -member[u])], 0)
        program.add_row(missed, 2 * most)
