"""A node of the pricing search: the members, and the candidates that may still join them."""

from __future__ import annotations

from array import array
from dataclasses import replace
from typing import TYPE_CHECKING

from pqpart.core.adjacency import zeros
from pqpart.core.heap import Heap
from pqpart.core.tally import Tally

if TYPE_CHECKING:
    from collections.abc import Callable

    from pqpart.objectives.exact.part import Decisions, Part


class Node:
    """The state of the pricing search, which changes in place as the search goes down and up.

    The candidates are `order[:size]`. They only move within it, so `size` undoes a removal.
    `survey` lists the arcs between them: those of `order[i]` are `arcs[first[i]:first[i + 1]]`.
    """

    def __init__(self, part: Part, decisions: Decisions, check_time: Callable[[], None]) -> None:
        graph, caps = part.graph, part.caps
        n = self.n = graph.n
        self.start, self.head, self.weight = graph.start, graph.head, graph.weight
        self.degree = part.degree
        self.is_connected, self.keeps_edges = part.is_connected, part.objective.per_edge > 0
        self.next_tied = decisions.rings(n)
        self.most_pairs = -1 if caps.missing_pairs is None else caps.missing_pairs
        self.most_each = -1 if caps.missing_each is None else caps.missing_each
        self.counts_misses = self.most_pairs >= 0 or self.most_each >= 0
        rest = replace(caps, missing_pairs=None, missing_each=None, apart=decisions.apart)
        self.tally = Tally(graph, rest, 1, check_time)
        self.lightest = array("q", [each.lightest for each in caps.sums] + [0])
        self.heaviest = array("q", [each.heaviest for each in caps.sums] + [0])
        self.order, self.place = array("q", range(n)), array("q", range(n))
        self.members, self.link, self.contacts = zeros(n), zeros(n), zeros(n)
        self.needed = zeros(n)  # The saturated members that a vertex is adjacent to.
        self.first, self.arcs = zeros(n + 1), zeros(2 * graph.m + 1)
        self.heaviest_sum = zeros(2 * graph.m + n + 1)
        self.heap = Heap(n)
        self.size = self.count = self.cut = self.kept = self.missing = 0
        self.saturated = self.room = self.steps = 0

    def is_candidate(self, u: int) -> bool:
        return self.place[u] < self.size

    def move(self, u: int, place: int) -> None:
        other = self.order[place]
        self.order[self.place[u]], self.place[other] = other, self.place[u]
        self.order[place], self.place[u] = u, place

    def bar(self, u: int) -> None:
        """Take u and its bundle off the candidates."""
        t = u
        while True:
            if self.is_candidate(t):
                self.size -= 1
                self.move(t, self.size)
            t = self.next_tied[t]
            if t == u:
                return

    def admit(self, u: int) -> bool:
        """Make members of u and its bundle; return whether the limits still hold."""
        t, fits = u, True
        while True:
            fits = fits and self.tally.admits(t, 0)
            self.tally.enter(t, 0)
            self.members[self.count] = t
            self._count_in(t, 1)
            self.count += 1
            t = self.next_tied[t]
            if t == u:
                break
        for i in range(self.count if self.counts_misses else 0):
            fits = fits and self.allowance(self.members[i], 1) >= 0
        return fits

    def shrink_to(self, count: int) -> None:
        while self.count > count:
            self.count -= 1
            self.tally.leave(self.members[self.count])
            self._count_in(self.members[self.count], -1)

    def _count_in(self, u: int, sign: int) -> None:
        self.kept += sign * self.link[u]
        self.cut += sign * (self.degree[u] - 2 * self.link[u])
        self.missing += sign * (self.count - self.contacts[u])
        for arc in range(self.start[u], self.start[u + 1]):
            self.link[self.head[arc]] += sign * self.weight[arc]
            self.contacts[self.head[arc]] += sign
        self.steps += 8 + self.start[u + 1] - self.start[u]

    def allowance(self, u: int, is_member: int) -> int:
        """How many newcomers u may miss, as a member or once it has joined."""
        misses = self.count - is_member - self.contacts[u]
        most = self.n if self.most_each < 0 else self.most_each - misses
        if self.most_pairs >= 0:
            most = min(most, self.most_pairs - self.missing - (0 if is_member else misses))
        return most

    def narrow(self) -> None:
        """Keep the candidates that could each join, and that a cluster could reach."""
        self.room = self.size
        for j in range(self.tally.sums if self.size else 0):
            if self.lightest[j]:
                self.room = min(self.room, self.tally.spare(0, j) // self.lightest[j])
        if self.room == 0:
            self.size = 0
            return
        self._count_saturated(1)
        if self.is_connected:
            self._keep_reachable()
        else:
            i = 0
            while i < self.size:
                i = self._sift(self.order[i], i)
        self._count_saturated(-1)

    def _count_saturated(self, sign: int) -> None:
        for i in range(self.count if self.most_each > 0 else 0):
            u = self.members[i]
            if self.count - 1 - self.contacts[u] == self.most_each:
                self.saturated += sign
                for arc in range(self.start[u], self.start[u + 1]):
                    self.needed[self.head[arc]] += sign
                self.steps += self.start[u + 1] - self.start[u]

    def _keep_reachable(self) -> None:
        """Breadth first. A shortest path has no chords, so its first vertex misses the rest."""
        depth, done, reached = self.room, 0, 0
        if self.most_each >= 0:
            depth = min(depth, self.most_each + 1)
        if self.most_pairs >= 0:
            depth = min(depth, self.most_pairs - self.missing + 1)
        for i in range(self.count):
            reached = self._spread(self.members[i], reached)
        while depth > 1 and done < reached < self.size:
            layer = reached
            for i in range(done, layer):
                reached = self._spread(self.order[i], reached)
            done, depth = layer, depth - 1
        self.size = reached

    def _spread(self, u: int, reached: int) -> int:
        for arc in range(self.start[u], self.start[u + 1]):
            if reached <= self.place[self.head[arc]] < self.size:
                reached = self._sift(self.head[arc], reached)
        self.steps += self.start[u + 1] - self.start[u]
        return reached

    def _sift(self, u: int, reached: int) -> int:
        """Bar u's bundle, or move it to this place in the order; return the next place."""
        t = u
        self.steps += 4
        while True:
            if (
                self.counts_misses and (self.allowance(t, 0) < 0 or self.needed[t] < self.saturated)
            ) or not self.tally.admits(t, 0):
                self.bar(u)
                return reached
            t = self.next_tied[t]
            if t == u:
                break
        while self.place[t] >= reached:
            self.move(t, reached)
            t, reached = self.next_tied[t], reached + 1
        return reached

    def survey(self, with_arcs: bool) -> None:
        """Set `room`, the most that can join, and list the arcs."""
        self.room = min(self.room, self.size)
        for j in range(self.tally.sums):
            if self.lightest[j] < self.heaviest[j]:
                self.room = min(self.room, self._most_within_sum(j))
        for i in range(self.count if self.counts_misses else 0):
            u = self.members[i]
            most = self.allowance(u, 1)
            if 0 < most < self.room:
                for arc in range(self.start[u], self.start[u + 1]):
                    most += self.is_candidate(self.head[arc])
                self.room = min(self.room, most)
                self.steps += self.start[u + 1] - self.start[u]
        filled = 0
        for i in range(self.size):
            u = self.order[i]
            self.first[i], self.heaviest_sum[filled + i] = filled, 0
            if with_arcs and self.room > 1:
                for arc in range(self.start[u], self.start[u + 1]):
                    if self.place[self.head[arc]] < self.size:
                        self.arcs[filled] = arc
                        filled += 1
                        self.heaviest_sum[filled + i] = (
                            self.heaviest_sum[filled + i - 1] + self.weight[arc]
                        )
                self.steps += self.start[u + 1] - self.start[u]
        self.first[self.size] = filled
        self.steps += 10 + self.size

    def _most_within_sum(self, j: int) -> int:
        spare, most = self.tally.spare(0, j), 0
        for i in range(self.size):
            self.heap.lift(i, -self.tally.weights[j * self.n + self.order[i]])
        while self.heap.length:
            spare += self.heap.key[self.heap.pop()]
            if spare < 0:
                break
            most += 1
        self.heap.clear()
        self.steps += 4 * self.size
        return most

    def support(self, i: int, others: int) -> int:
        """The most weight from the candidate at place i to so many others."""
        return self.heaviest_sum[min(self.first[i] + others, self.first[i + 1]) + i]
