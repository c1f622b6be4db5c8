"""Groups of candidates of which only a few can join, as in clique and k-plex solvers."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import zeros

if TYPE_CHECKING:
    from collections.abc import MutableSequence

    from pqpart.objectives.exact.pricing.node import Node

UNSET = -1


class Groups:
    """A partition of the candidates into groups, each of which can send only a few.

    The candidate at place i is in `group[i]`, which sends at most its `capacity`.
    The first groups are those that one member misses. The others are colour classes.
    """

    def __init__(self, node: Node) -> None:
        self.node = node
        n = self.node.n
        self.group, self.sizes, self.capacity = zeros(n), zeros(2 * n), zeros(2 * n)
        self.met, self.seen = zeros(2 * n), zeros(n)
        self.count = self.stamp = 0

    def form(self, gain: MutableSequence[int]) -> int:
        """Colour greedily, the most gainful first. Return the sum of the capacities."""
        node = self.node
        self.count = 0
        for i in range(node.size):
            self.group[i] = UNSET
        slack = node.n if node.most_each < 0 else node.most_each
        if node.most_pairs >= 0:
            slack = min(slack, node.most_pairs - node.missing)
        if slack:
            self._by_members()
        first = self.count
        for i in range(node.size):
            if self.group[i] == UNSET:
                node.heap.lift(i, gain[i])
        while node.heap.length:
            self._colour(node.heap.pop(), first)
        independent = 1  # So many vertices with no edges fit.
        while independent <= slack and (
            node.most_pairs < 0
            or independent * (independent + 1) <= 2 * (node.most_pairs - node.missing)
        ):
            independent += 1
        total = 0
        for g in range(self.count):
            if g >= first:
                self.capacity[g] = min(independent, self.sizes[g])
            total += self.capacity[g]
        node.steps += 10 * node.size + node.first[node.size]
        return total

    def _by_members(self) -> None:
        node = self.node
        if node.most_pairs >= 0:  # Each that misses any member uses up a pair.
            self.stamp += 1
            for i in range(node.size):
                if node.contacts[node.order[i]] == node.count:
                    self.seen[node.order[i]] = self.stamp
            self._group_unseen(node.most_pairs - node.missing)
        for i in range(node.count if node.most_each >= 0 else 0):
            u = node.members[i]
            if node.allowance(u, 1):
                self.stamp += 1
                for arc in range(node.start[u], node.start[u + 1]):
                    self.seen[node.head[arc]] = self.stamp
                self._group_unseen(node.allowance(u, 1))
                node.steps += node.start[u + 1] - node.start[u]

    def _group_unseen(self, capacity: int) -> None:
        node, size = self.node, 0
        for i in range(node.size):
            size += self.group[i] == UNSET and self.seen[node.order[i]] != self.stamp
        if size > capacity:
            for i in range(node.size):
                if self.group[i] == UNSET and self.seen[node.order[i]] != self.stamp:
                    self.group[i] = self.count
            self.sizes[self.count], self.capacity[self.count] = size, capacity
            self.count += 1
        node.steps += 2 * node.size

    def _colour(self, i: int, first: int) -> None:
        node = self.node
        self.stamp += 1
        for at in range(node.first[i], node.first[i + 1]):
            g = self.group[node.place[node.head[node.arcs[at]]]]
            if g != UNSET:
                self.met[g] = self.stamp
        g = first
        while g < self.count and self.met[g] == self.stamp:
            g += 1
        if g == self.count:
            self.sizes[g] = 0
            self.count += 1
        self.group[i] = g
        self.sizes[g] += 1

    def listed(self) -> list[list[int]]:
        """Those that hold anyone back, for the proof."""
        lists: list[list[int]] = [[] for _ in range(self.count)]
        for i in range(self.node.size if self.count else 0):
            if self.sizes[self.group[i]] > self.capacity[self.group[i]]:
                lists[self.group[i]].append(self.node.order[i])
        return [each for each in lists if each]
