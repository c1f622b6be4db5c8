"""Tabu search for columns of positive profit. It is cheap, and proves nothing."""

from __future__ import annotations

from array import array
from dataclasses import replace
from typing import TYPE_CHECKING

from pqpart.core.adjacency import zeros
from pqpart.core.tally import Tally

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from pqpart.objectives.exact.part import Decisions, Part
    from pqpart.objectives.exact.subset_rows import SubsetRowIndex

NOTHING = -(2**62)


class Tabu:
    """Heuristic pricing. A move adds the best bundle that fits, or drops the least useful."""

    def __init__(self, part: Part, decisions: Decisions, check_time: Callable[[], None]) -> None:
        graph = part.graph
        n = self.n = graph.n
        self.start, self.head, self.weight = graph.start, graph.head, graph.weight
        self.degree, self.next_tied = part.degree, decisions.rings(n)
        self.tally = Tally(graph, replace(part.caps, apart=decisions.apart), 1, check_time)
        self.factor, self.q = part.edge_profit, -1 if part.q is None else part.q
        self.is_connected, self.cost_of = part.is_connected, part.objective.cost
        self.link, self.contacts, self.banned = zeros(n), zeros(n), zeros(n)
        self.members, self.best = zeros(n), zeros(n)
        # Those that have been next to a member since the start; or all, if clusters may be split.
        self.near, self.is_near = array("q", range(n)), zeros(n)
        self.near_count = 0 if part.is_connected else n
        self.count = self.kept = self.cut = self.move = self.own_steps = 0

    @property
    def steps(self) -> int:
        return self.own_steps + self.tally.steps

    def set_duals(
        self, values: array[int], constant: int, rows: SubsetRowIndex, penalties: array[int]
    ) -> None:
        self.value, self.earned, self.rows, self.penalties = values, constant, rows, penalties

    def improved(self, cluster: Sequence[int], moves: int) -> tuple[tuple[int, ...], int, int]:
        """The best cluster within so many moves, its cost, and its profit, which is 0 for none."""
        for v in cluster:
            if not self.tally.home[v]:
                self._add(v)
        best_count = best_profit = best_kept = 0
        self.move += 20
        for _ in range(moves + 1):
            if self.count and self.earned > best_profit and (self.q < 0 or self.cut <= self.q):
                best_count, best_profit, best_kept = self.count, self.earned, self.kept
                for i in range(self.count):
                    self.best[i] = self.members[i]
            self.move += 1
            if not self._step():
                break
        while self.count:
            self._flip(self.members[self.count - 1], -1)
        while self.is_connected and self.near_count:
            self.near_count -= 1
            self.is_near[self.near[self.near_count]] = 0
        found = tuple(sorted([self.best[i] for i in range(best_count)]))
        return found, self.cost_of(best_kept), best_profit

    def _step(self) -> bool:
        joiner, leaver, gain, loss = -1, -1, NOTHING, -NOTHING
        fewest_contacts = max(self.is_connected, self.count - self._most_misses())
        for i in range(0 if self._is_full() else self.near_count):
            u = self.near[i]
            if self.contacts[u] >= fewest_contacts and self.banned[u] < self.move:
                adds = self.value[u] + self.factor * self.link[u]
                if adds > gain and not self.tally.home[u]:
                    adds -= self.rows.enter(u, self.penalties)
                    self.rows.leave(u)
                    if adds > gain and self.tally.admits(u, 0):
                        joiner, gain = u, adds
        for i in range(self.count):
            u = self.members[i]
            adds = self.value[u] + self.factor * self.link[u]
            if adds < loss and self.banned[u] < self.move:
                leaver, loss = u, adds
        self.own_steps += 10 + self.near_count + self.count
        if joiner >= 0 and (leaver < 0 or loss >= 0 or gain >= loss):
            self.banned[joiner] = self.move + 1 + self.move % 3
            self._add(joiner)
        elif leaver >= 0 and self.count > 1:
            self.banned[leaver] = self.move + 4 + self.move % 7
            while self.tally.home[leaver]:
                self._flip(leaver, -1)
                leaver = self.next_tied[leaver]
        return self.count > 0

    def _most_misses(self) -> int:
        tally = self.tally
        most = self.n if tally.most_each < 0 else tally.most_each
        return most if tally.most_pairs < 0 else min(most, tally.most_pairs - tally.missing[0])

    def _is_full(self) -> bool:
        return self.tally.sums > 0 and self.tally.spare(0, 0) == 0

    def _add(self, u: int) -> None:
        """Add the whole bundle of u, or none of it."""
        count = self.count
        while not self.tally.home[u]:
            if not self.tally.admits(u, 0):
                while self.count > count:
                    self._flip(self.members[self.count - 1], -1)
                self.banned[u] = self.move + 10
                return
            self._flip(u, 1)
            u = self.next_tied[u]

    def _flip(self, u: int, sign: int) -> None:
        if sign > 0:
            self.tally.enter(u, 0)
            self.members[self.count] = u
            self.earned -= self.rows.enter(u, self.penalties)
        else:
            self.tally.leave(u)
            i = self.count - 1
            while self.members[i] != u:
                i -= 1
            self.members[i] = self.members[self.count - 1]
            self.rows.leave(u)
            self.earned += self.rows.enter(u, self.penalties)
            self.rows.leave(u)
        self.count += sign
        self.kept += sign * self.link[u]
        self.cut += sign * (self.degree[u] - 2 * self.link[u])
        self.earned += sign * (self.value[u] + self.factor * self.link[u])
        for arc in range(self.start[u], self.start[u + 1]):
            t = self.head[arc]
            self.link[t] += sign * self.weight[arc]
            self.contacts[t] += sign
            if self.is_connected and not self.is_near[t]:
                self.is_near[t], self.near[self.near_count] = 1, t
                self.near_count += 1
        self.own_steps += 2 * (self.start[u + 1] - self.start[u])
