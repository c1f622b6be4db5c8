"""The most that further members can add to Σ value(v) + factor · (the weight kept inside).

Each edge between two candidates is shared between its ends, and then the best few are added up.
Equal halves need no work, and count only a vertex's heaviest edges. Shares that balance the gains
are a flow: they tend to the minimum cut's bound, for every number of newcomers at once.
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING

from pqpart.core.adjacency import zeros

if TYPE_CHECKING:
    from collections.abc import MutableSequence

    from pqpart.objectives.exact.pricing.groups import Groups
    from pqpart.objectives.exact.pricing.node import Node

NOTHING = -(2**62)  # The gain where nobody can join.
WHOLE = 1024  # An edge's shares.
LEAST_MOVE = 32  # Smaller ones gain little, and lengthen the proof.


class Gain:
    """Upper bounds on what candidates can add. After one fails, `gain` shows who held it up."""

    def __init__(self, node: Node, groups: Groups, edge_of: array[int], factor: int) -> None:
        """The factor must be even."""
        self.node, self.groups, self.edge_of, self.factor = node, groups, edge_of, factor
        n = self.node.n
        self.value: MutableSequence[int] = zeros(n)
        self.gain, self.taken, self.queue = zeros(n), zeros(2 * n), zeros(n)
        self.share = array("q", [WHOLE // 2]) * (len(edge_of) // 2 + 1)  # Of the lesser end.
        self.written = array("q", self.share)

    def restart(self, is_first: bool) -> None:
        """Begin a proof, which starts from equal halves; or go on with one, from any shares."""
        for edge in range(len(self.written)):
            self.written[edge] = WHOLE // 2 if is_first else -1

    def by_halves(self, enough: int, is_full: bool) -> int:
        """Try each number of newcomers. Unless `is_full`, stop at the first that gains enough."""
        node, groups = self.node, self.groups
        room, best = node.room, NOTHING
        groups.count = 0
        if room == 0:
            return best
        longest = self._halves(room, False)
        quick = self._best_sum(1, room, enough)
        if quick < enough or room == 1:
            return quick
        quick = self._within_sums(quick)
        if quick < enough:
            return quick
        if node.counts_misses:
            room = longest = min(room, groups.form(self.gain))
        size = min(room, longest)  # From here on, every edge is counted already.
        while size and (is_full or best < enough):
            self._halves(size, node.counts_misses)
            best = max(best, self._best_sum(size, room, enough))
            room = size = size - 1
        return min(best, quick)

    def _halves(self, size: int, needs_neighbours: bool) -> int:
        """Set each gain as one of so many newcomers. Return the most that can all be adjacent."""
        node, longest = self.node, 1
        for i in range(node.size):
            u, neighbours = node.order[i], node.first[i + 1] - node.first[i]
            if needs_neighbours and neighbours + node.allowance(u, 0) + 1 < size:
                self.gain[i] = NOTHING
            else:
                twice = 2 * node.link[u] + node.support(i, size - 1)
                self.gain[i] = self.value[u] + (self.factor >> 1) * twice
            longest = max(longest, neighbours + 1)
        node.steps += 3 * node.size
        return longest if self.factor else 1

    def by_shares(self, enough: int, sweeps: int) -> int:
        """Balance the shares, from where they were left. It keeps the groups of `by_halves`."""
        node, best = self.node, 0
        for i in range(node.size):
            self.gain[i] = self.value[node.order[i]] + self.factor * node.link[node.order[i]]
        for i in range(node.size):
            for at in range(node.first[i], node.first[i + 1]):
                arc = node.arcs[at]
                if node.order[i] < node.head[arc]:
                    whole = self.factor * node.weight[arc]
                    own = (whole >> 10) * self.share[self.edge_of[arc]]
                    self.gain[i] += own
                    self.gain[node.place[node.head[arc]]] += whole - own
        for sweep in range(sweeps):
            self._balance()
            before, best = best, self._best_sum(1, node.room, enough)
            if best < enough or (sweep and (before - best) < (best - enough) >> 2):
                break
        return best if best < enough else self._within_sums(best)

    def _within_sums(self, best: int) -> int:
        """Or less, by Dantzig's bound for a knapsack.

        To fit 64 bits, weights are rounded down and the spare up, so it is never below the
        checker's exact one.
        """
        node, tally = self.node, self.node.tally
        for j in range(tally.sums):
            if node.lightest[j] == node.heaviest[j]:
                continue
            shift = total = 0
            while tally.spare(0, j) >> shift > 4096:
                shift += 1
            spare = (tally.spare(0, j) >> shift) + (shift > 0)
            for i in range(node.size):
                size = tally.weights[j * node.n + node.order[i]] >> shift
                if self.gain[i] > 0 and size:
                    node.heap.lift(i, self.gain[i] // size + 1)
                elif self.gain[i] > 0:
                    total += self.gain[i]
            while node.heap.length and spare:
                i = node.heap.pop()
                size = min(spare, tally.weights[j * node.n + node.order[i]] >> shift)
                total, spare = total + size * node.heap.key[i], spare - size
            node.heap.clear()
            node.steps += 6 * node.size
            best = min(best, total)
        return best

    def _balance(self) -> None:
        node = self.node
        for i in range(node.size):
            for at in range(node.first[i], node.first[i + 1]):
                arc = node.arcs[at]
                unit = self.factor * node.weight[arc] >> 10
                if node.order[i] < node.head[arc] and unit:
                    other, edge = node.place[node.head[arc]], self.edge_of[arc]
                    lead = self.gain[i] - self.gain[other]
                    if lead > 0 and self.share[edge]:
                        moved = -min(self.share[edge], lead // (2 * unit))
                    elif lead < 0 and self.share[edge] < WHOLE:
                        moved = min(WHOLE - self.share[edge], -lead // (2 * unit))
                    else:
                        continue
                    if -LEAST_MOVE < moved < LEAST_MOVE and 0 < self.share[edge] + moved < WHOLE:
                        continue
                    self.share[edge] += moved
                    self.gain[i] += moved * unit
                    self.gain[other] -= moved * unit
        node.steps += 4 * node.first[node.size]

    def changed_shares(self) -> list[int]:
        """For the proof, those that it does not have yet, each as edge · 2048 + share."""
        node, changes = self.node, []
        for at in range(node.first[node.size]):
            edge = self.edge_of[node.arcs[at]]
            if self.written[edge] != self.share[edge]:
                self.written[edge] = self.share[edge]
                changes.append(2 * WHOLE * edge + self.share[edge])
        return changes

    def _best_sum(self, fewest: int, most: int, enough: int) -> int:
        """The best sum of so many gains, within the groups' capacities; or more, below `enough`."""
        groups, length = self.groups, 0
        for i in range(self.node.size):
            if self.gain[i] != NOTHING:
                self.queue[length] = i
                length += 1
        if length < fewest:
            return NOTHING
        for slot in range((length >> 1) - 1, -1, -1):
            self._sink(slot, length)
        for g in range(groups.count):
            self.taken[g] = 0
        total = count = 0
        self.node.steps += 3 * length + 8 * min(most, length)
        while length and count < most:
            i = self.queue[0]
            if count and self.gain[i] <= 0 and (count >= fewest or total < enough):
                return total
            length -= 1
            self.queue[0] = self.queue[length]
            self._sink(0, length)
            if groups.count:
                if self.taken[groups.group[i]] == groups.capacity[groups.group[i]]:
                    continue
                self.taken[groups.group[i]] += 1
            total, count = total + self.gain[i], count + 1
        return total if count >= fewest else NOTHING

    def _sink(self, slot: int, length: int) -> None:
        i = self.queue[slot]
        while 2 * slot + 1 < length:
            child = 2 * slot + 1
            if (
                child + 1 < length
                and self.gain[self.queue[child + 1]] > self.gain[self.queue[child]]
            ):
                child += 1
            if self.gain[self.queue[child]] <= self.gain[i]:
                break
            self.queue[slot], slot = self.queue[child], child
        self.queue[slot] = i

    def most_gainful(self) -> int:
        """A candidate to branch on: next to the members if clusters are connected.

        If misses are limited, those that miss nobody come first, as few can join without them.
        """
        node, best, best_rank = self.node, -1, -1
        for i in range(node.size):
            contacts = node.contacts[node.order[i]]
            rank = 2 * (contacts > 0 or not node.is_connected)
            if node.counts_misses:
                rank += 2 * (contacts > 0) + (contacts == node.count)
            if rank > best_rank or (rank == best_rank and self.gain[i] > self.gain[best]):
                best, best_rank = i, rank
        return node.order[best]
