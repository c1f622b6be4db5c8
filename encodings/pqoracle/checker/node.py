"""A node of the proof's tree: the members, the barred vertices, and how many more can join."""

from bisect import bisect
from collections import defaultdict
from typing import Any

from pqoracle.limits import Nondeg, Nonedge, Resource
from pqoracle.problem import Problem

FREE, MEMBER, BARRED = range(3)


class Node:
    """It sees the graph in which each link weighs more than all edges together.

    No cluster separates a link, and further edges only lower a measure. So each rule may take a
    link for an edge, and only `breaks_a_limit` counts true neighbours.
    """

    def __init__(self, problem: Problem, root: int) -> None:
        self.problem = problem
        edges, links = problem.edges, problem.links
        self.linked = {u for link in links for u in link}
        self.unjoined: dict[int, set[int]] = {u: set() for u in self.linked}  # Links, but no edges.
        if links:
            weights = {(min(u, v), max(u, v)): weight for u, v, weight in edges}
            heavy = 1 + max(problem.q, sum(weights.values()))
            for u, v in links:
                if (u, v) not in weights:
                    self.unjoined[u].add(v)
                    self.unjoined[v].add(u)
                weights[u, v] = weights.get((u, v), 0) + heavy
            edges = [(u, v, weight) for (u, v), weight in weights.items()]
        self.limits = limits = [x.capped(problem.n) for x in (problem.main_limit, *problem.limits)]
        self.groups_at: defaultdict[int, set[int]] = defaultdict(set)  # Of those to keep apart.
        for number, group in enumerate(problem.apart):
            for u in group:
                self.groups_at[u].add(number)
        self.in_group = [0] * len(problem.apart)  # How many members each of them has.
        # What the rules count by: the main limit if it is a sum, and one limit on what is missed.
        self.size = limits[0] if isinstance(limits[0], Resource) else None
        self.nonedge, self.nondeg = (
            min((x for x in limits if isinstance(x, kind)), key=lambda x: x.bound, default=None)
            for kind in (Nonedge, Nondeg)
        )
        if self.nonedge and self.nondeg:  # Either would be sound. This is the likelier to bind.
            is_each = 3 * self.nondeg.bound < self.nonedge.bound
            self.nonedge, self.nondeg = (None, self.nondeg) if is_each else (self.nonedge, None)
        self.sums = [
            (x, min(map(x.length, range(problem.n)))) for x in limits if type(x) is Resource
        ]  # Each with its least weight.
        self.weights: list[dict[int, int]] = [{} for _ in range(problem.n)]  # Heaviest first.
        for u, v, weight in sorted(edges, key=lambda edge: -edge[2]):
            self.weights[u][v] = self.weights[v][u] = weight
        self.degree = [sum(row.values()) for row in self.weights]
        self.side = [FREE] * problem.n
        self.link = [0] * problem.n  # The weight of a vertex's edges to members.
        self.contacts = [0] * problem.n  # How many members it is adjacent to.
        self.boundary: set[int] = set()  # The free vertices with a contact.
        self.members: list[int] = []
        self.trail: list[int] = []
        self.most_neighbours = max(map(len, self.weights))
        self.least, self.most = 0, problem.n  # The fewest and the most vertices in the cluster.
        if self.nonedge:
            # Among k vertices, one with d neighbours misses k − 1 − d.
            counts = sorted(map(len, self.weights), reverse=True)
            sizes = range(1, problem.n + 1)
            self.most = bisect(
                sizes,
                2 * self.nonedge.bound,
                key=lambda k: sum(max(0, k - 1 - d) for d in counts[:k]),
            )
        self.seats: list[tuple[set[int], int]] = []  # Sets, and the most that each can supply.
        self.ledger: Any = None  # A flow that is kept; see flows.py.
        self.admit(root)

    def bar(self, u: int) -> None:
        self.side[u] = BARRED
        self.boundary.discard(u)
        self.trail.append(u)

    def admit(self, u: int) -> None:
        self.bar(u)
        self.side[u] = MEMBER
        self.members.append(u)
        self._spread(u, +1)

    def undo(self, decisions: int) -> None:
        self.seats, self.ledger = [], None
        while len(self.trail) > decisions:
            u = self.trail.pop()
            if self.side[u] == MEMBER:
                self._spread(self.members.pop(), -1)
            self.side[u] = FREE
            if self.contacts[u]:
                self.boundary.add(u)

    def _spread(self, u: int, sign: int) -> None:
        for group in self.groups_at.get(u, ()):
            self.in_group[group] += sign
        for t, weight in self.weights[u].items():
            self.link[t] += sign * weight
            self.contacts[t] += sign
            if self.contacts[t] and self.side[t] == FREE:
                self.boundary.add(t)
            else:
                self.boundary.discard(t)

    def room(self) -> int:
        return max(self.most - len(self.members), 0)

    def cut(self) -> int:
        return sum(self.degree[u] - self.link[u] for u in self.members)

    def misses(self, u: int) -> int:
        """How many other members u is not adjacent to."""
        return len(self.members) - self.contacts[u] - (self.side[u] == MEMBER)

    def spare(self, limit: Resource) -> int:
        return limit.bound - sum(map(limit.length, self.members))

    def slack(self) -> int:
        """How far the members are below the limit on what is missed."""
        misses = list(map(self.misses, self.members))
        if self.nonedge:
            return self.nonedge.bound - sum(misses) // 2
        return self.nondeg.bound - max(misses) if self.nondeg else self.problem.n**2

    def breaks_a_limit(self, *newcomer: int) -> bool:
        """Whether the members, perhaps with one more, do so by the definition."""
        for u in newcomer or self.members:
            if any(self.in_group[group] > (self.side[u] == MEMBER) for group in self.groups_at[u]):
                return True
        inner = {u: self.contacts[u] for u in (*self.members, *newcomer)}
        for u in newcomer:
            for t in self.weights[u].keys() & self.members:
                inner[t] += 1
        for u in self.linked.intersection(inner):
            inner[u] -= sum(t in inner for t in self.unjoined[u])
        return any(limit.value(inner) > limit.bound for limit in self.limits)

    def role(self, u: int) -> object:
        """All that the cut and the limits see of a vertex, besides its row of `weights`."""
        roles = [x.role(u) for x in self.limits]
        return self.degree[u], roles, self.groups_at[u], u in self.linked and [u]

    def reach(self, u: int, others: int) -> int:
        """The most weight from u to the members and so many newcomers that it may be with."""
        total, groups = self.link[u], self.groups_at[u]
        for t, weight in self.weights[u].items():
            if others <= 0:
                break
            if self.side[t] == FREE and (not groups or groups.isdisjoint(self.groups_at[t])):
                total += weight
                others -= 1
        return total
