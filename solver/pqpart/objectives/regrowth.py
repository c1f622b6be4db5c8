"""The one move of polishing: grow a cluster greedily, at the expense of those around it.

Growth passes through stages. A stage is valid if it and what remains of each cluster that it took
from have a cut of at most q; the measures of those only fall. The valid stage that lowers the total
cut most is kept. Moving a vertex, merging clusters, and forming a group none of whose parts is a
cluster are all cases of this.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.search.heap import Heap

if TYPE_CHECKING:
    from array import array

    from pqpart.search.filter import Filter
    from pqpart.search.state import State


class Regrowth:
    """Holds a partition, in which each cluster is labelled by a number below n."""

    def __init__(self, state: State, rules: Filter, label: array[int], q: int) -> None:
        n = state.n
        self.state = state
        self.rules = rules
        self.label = label
        self.q = q
        self.heap = Heap(n)
        self.cut = scratch(n)
        self.count = scratch(n)
        self.vacant = scratch(n)  # A stack of the labels not in use.
        self.vacancies = 0
        self.swept = scratch(n)  # The last round in which a growth came to nothing at this vertex.
        self.tried = scratch(n)  # The last round in which the cluster of this label was grown.
        self.round = 0
        self.saving = 0  # Twice the fall in the total cut, at the current stage.
        self.overrun = 0  # The remainders whose cut is above q, at the current stage.
        self.change = scratch(n)  # What taking the i-th member did to its old cluster's cut.
        self._take_stock()

    def _take_stock(self) -> None:
        state = self.state
        for u in range(state.n):
            self.count[self.label[u]] += 1
            for arc in range(state.start[u], state.start[u + 1]):
                if self.label[state.head[arc]] != self.label[u]:
                    self.cut[self.label[u]] += state.weight[arc]
        for own in range(state.n):
            if self.count[own] == 0:
                self.vacant[self.vacancies] = own
                self.vacancies += 1

    def sweep(self, seeds: list[int], horizon: int, budget: int) -> bool:
        """Grow the seeds' clusters until the work reaches `budget`; return whether any gained.

        A growth gives up after `horizon` stages in a row bring nothing.
        """
        self.round += 1
        gained = False
        for seed in seeds:
            self.state.spend(1)
            if self.state.work >= budget:
                break
            own = self.label[seed]
            is_new = self.tried[own] < self.round
            if is_new and (self.count[own] > 1 or self.swept[seed] < self.round):
                self.tried[own] = self.round
                gained |= self._regrow(seed, horizon)
        return gained

    def _regrow(self, seed: int, horizon: int) -> bool:
        state, heap = self.state, self.heap
        own = self.label[seed]
        heap.clear()
        heap.lift(seed, 0)
        best = best_saving = 0
        while heap.length and state.count < max(best, self.count[own]) + horizon:
            u = heap.pop()
            if state.count and not self.rules.admits(u):
                state.bar(u)
                continue
            self._take(u)
            saving = self.saving - state.cut
            if saving > best_saving and state.cut <= self.q and self.overrun == 0:
                best, best_saving = state.count, saving
            for arc in range(state.start[u], state.start[u + 1]):
                t = state.head[arc]
                if not state.decided[t]:
                    # The cluster's own vertices come first, and then the most attached.
                    share = (state.link[t] << 9) // state.degree[t]
                    heap.lift(t, share + 1024 * (self.label[t] == own))
        self._settle(best)
        return best > 0

    def _take(self, u: int) -> None:
        state = self.state
        old = self.label[u]
        change = -state.degree[u]
        for arc in range(state.start[u], state.start[u + 1]):
            t = state.head[arc]
            if self.label[t] == old and not state.inside[t]:
                change += 2 * state.weight[arc]
        self.change[state.count] = change
        if self.count[old] > 1:  # A lone vertex leaves no remainder.
            self.overrun += (self.cut[old] + change > self.q) - (self.cut[old] > self.q)
        self.cut[old] += change
        self.saving -= change
        state.admit(u)

    def _settle(self, kept: int) -> None:
        """Make the first `kept` members a cluster, and give the others back."""
        state = self.state
        for i in range(kept, state.count):
            u = state.members[i]
            self.cut[self.label[u]] -= self.change[i]
            if kept == 0 and 2 * i < state.count:
                self.swept[u] = self.round
        while state.count > kept:
            state.undo(state.decisions - 1)
        if kept:
            for i in range(kept):
                old = self.label[state.members[i]]
                self.count[old] -= 1
                if self.count[old] == 0:
                    self.vacant[self.vacancies] = old
                    self.vacancies += 1
            # A label is vacant by now: either one was emptied, or some cluster had two vertices.
            self.vacancies -= 1
            fresh = self.vacant[self.vacancies]
            for i in range(kept):
                self.label[state.members[i]] = fresh
            self.cut[fresh], self.count[fresh], self.tried[fresh] = state.cut, kept, self.round
        state.undo(0)
        self.saving = self.overrun = 0
