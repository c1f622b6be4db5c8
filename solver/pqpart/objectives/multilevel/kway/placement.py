"""Bring labels within the limits that are tested and not penalised: misses, and functions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.feasibility import Feasibility

PLACES = 64  # So many clusters are tried for a node, besides those of its neighbours.
EVICTIONS = 30  # After so many, another start has better odds.


class Placement:
    """First fit, in which a node that fits nowhere evicts others."""

    def __init__(self, feasibility: Feasibility) -> None:
        self.feasibility = feasibility
        self.bottom, self.effort = self.feasibility.bottom, self.feasibility.effort
        self.waiting = scratch(len(self.feasibility.origin))  # The nodes that are in no cluster,
        self.length = 0  # and their number.

    def place(self, labels: int) -> bool:
        """Change the bottom's labels until they pass the test; return whether they do."""
        bottom = self.bottom
        self.feasibility.clear()
        self.length = 0
        for u in range(bottom.n):
            if bottom.rival[u] >= 0:
                self._wait(u, 0)
            elif not self.feasibility.enters(u, bottom.label[u]):
                return False
        self._admit(0)
        evictions = 0
        while self.length:
            self.length -= 1
            u = self.waiting[self.length]
            if not self._fits_elsewhere(u, labels):
                evictions += 1
                if evictions > EVICTIONS:
                    return False
                self._evict_for(u, self.effort.below(labels))
            self.effort.spend(8)
        return True

    def _wait(self, u: int, first: int) -> None:
        """Put u among the waiting nodes, at a random place from `first` on."""
        place = first + self.effort.below(self.length - first + 1)
        self.waiting[self.length] = self.waiting[place]
        self.waiting[place] = u
        self.length += 1

    def _admit(self, first: int) -> None:
        """Let the waiting nodes from `first` on into the clusters of their labels, if they fit."""
        length, self.length = self.length, first
        for i in range(first, length):
            u = self.waiting[i]
            if not self.feasibility.enters(u, self.bottom.label[u]):
                self.bottom.label[u] = -1
                self.waiting[self.length] = u
                self.length += 1

    def _fits_elsewhere(self, u: int, labels: int) -> bool:
        """Try the clusters of its neighbours, and then others."""
        bottom, first = self.bottom, self.effort.below(labels)
        for arc in range(bottom.start[u], bottom.start[u + 1]):
            if self._enters(u, bottom.label[bottom.head[arc]]):
                return True
        tried = 0
        while tried < min(labels, PLACES) and not self._enters(u, (first + tried) % labels):
            tried += 1
        return bottom.label[u] >= 0

    def _enters(self, u: int, label: int) -> bool:
        if label < 0 or not self.feasibility.enters(u, label):
            return False
        self.bottom.label[u] = label
        return True

    def _evict_for(self, u: int, label: int) -> None:
        """Fill the cluster anew, starting with u. Those that no longer fit are left waiting."""
        bottom, first = self.bottom, self.length
        for t in range(bottom.n):
            if bottom.label[t] == label and bottom.rival[t] >= 0:
                self.feasibility.leaves(t)
                self._wait(t, first)
        is_placed = self._enters(u, label)
        self._admit(first)
        if not is_placed:
            self._wait(u, 0)
        self.effort.spend(bottom.n)
