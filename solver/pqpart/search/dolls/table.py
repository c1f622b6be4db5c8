"""Fill the table for one root. Its last entry answers the question."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from math import comb
from typing import Any

from pqpart.core.measures import Resource
from pqpart.core.task import Task
from pqpart.search.dolls.entry import EntrySearch

__all__ = ["Dolls", "dolls_for"]

MOST_VERTICES = 256
STEPS_PER_NODE = 8


def dolls_for(task: Task, measure: Resource, root: int, p: int) -> Dolls | None:
    """None unless it suits: the vertices weigh alike, and so do the edges but the root's."""
    graph, tuning = task.graph, task.run.tuning
    is_dense = graph.n <= MOST_VERTICES and graph.n**2 <= 2 * tuning.dense_pairs * graph.m
    if not (is_dense and tuning.doll_steps):
        return None
    lightest, heaviest = measure.extremes
    weights = {weight for u, v, weight in graph.edges() if root not in (u, v)}
    if not 0 < lightest == heaviest <= p // 2 or len(weights) != 1:
        return None
    return Dolls(task, root, weights.pop(), min(graph.n, p // lightest) - 1)


class Dolls:
    """A set of newcomers *gains* what it takes off the root's cut."""

    def __init__(self, task: Task, root: int, weight: int, room: int) -> None:
        graph = task.graph
        self._run, self._root, self._room, self._cut = task.run, root, room, graph.degree[root]
        link = dict(graph.arcs(root))
        alone = {v: 2 * link.get(v, 0) - graph.degree[v] for v in range(graph.n) if v != root}
        near = {v: set(graph.neighbours(v)) - {root} for v in alone}
        self._order = order = _by_peeling(alone, near, weight)
        place = {v: i for i, v in enumerate(order)}
        rows = [sum(1 << place[t] for t in near[v]) % (1 << place[v]) for v in order]
        self._search = EntrySearch(rows, [alone[v] for v in order], 2 * weight, room)
        self._entries: list[list[int]] = []  # Each a prefix's length, a room and a gain.
        self._turns = self._work()
        self.is_exhausted = False

    @property
    def nodes(self) -> int:
        return self._search.nodes

    @property
    def is_short(self) -> bool:
        """The checker goes through the nodes again, so they count as a proof's entries."""
        return self.nodes <= self._run.tuning.proof_entries

    def advance(self, p: int, limit: int) -> list[int] | None:
        """One turn. Return a cluster within the limit, which must then fall. p never changes."""
        self._floor, before = self._cut - limit - 1, self.nodes
        self._pause = before + 1 + self._run.tuning.doll_steps // STEPS_PER_NODE
        found = next(self._turns, None)
        self._run.counts["doll_nodes"] += self.nodes - before
        self._run.check_time()
        return found and [self._root, *map(self._order.__getitem__, found)]

    def proof_steps(self, label: list[int]) -> list[Any] | None:
        step = ["dolls", self.nodes, [label[v] for v in self._order], *self._entries]
        return [["room"], step] if self.is_short else None

    def _work(self) -> Iterator[list[int] | None]:
        """With the full room, an entry need only show that no set gains enough."""
        search, n, most = self._search, len(self._order), self._room
        for end, room in product(range(1, n + 1), range(1, most + 1)):
            # A smaller one pays only if those searches have many nodes that it could close.
            if room < most and comb(n - end, most - room) < self._run.tuning.doll_uses:
                continue
            at = end * search.stride + room
            search.start(end, room, search.table[at - search.stride])
            while search.depth >= 0:
                search.best = max(search.best, self._floor * (room == most))
                found = search.advance(self._pause - search.nodes)
                if found and search.best > self._floor:
                    yield found
                elif search.nodes >= self._pause:
                    yield None
            search.table[at] = search.best
            self._entries.append([end, room, search.best])
        self.is_exhausted = True


def _by_peeling(alone: dict[int, int], near: dict[int, set[int]], weight: int) -> list[int]:
    """The vertex that gains least among those left comes last, and so on."""
    gains, order = {v: alone[v] + weight * len(near[v]) for v in alone}, []
    while gains:
        order.append(v := min(gains, key=gains.__getitem__))
        del gains[v]
        for t in near[v] & gains.keys():
            gains[t] -= weight
    return order[::-1]
