"""A first label for each node: clusters grow one after another, each to its share of the whole."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import real_scratch, scratch

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.multilevel.growth import Growth
    from pqpart.objectives.multilevel.kway.balance import Balance
    from pqpart.objectives.multilevel.level import Level

CORE_CAUTION, MOST_CAUTION, MOST_DISORDER = 0.4, 0.6, 50.0  # See `Growth.begin`.


class Seeding:
    """Greedy growth for a given number of clusters. It heeds the bounds only roughly."""

    def __init__(self, n: int, growth: Growth, balance: Balance, effort: Effort) -> None:
        self.growth, self.balance, self.effort = growth, balance, effort
        self.pin = scratch(n)  # Each label's pinned node, or −1.
        self.capacity = real_scratch(n)  # The size that a cluster has room for.
        self.room = scratch(n)  # The size that it is still to get.
        self.order = scratch(n)
        self.queue = scratch(n)

    def label_all(self, level: Level, used: int, seeks_core: bool) -> None:
        """Grow `used` clusters, among them all that are required. To find a dense core, they start
        from the heaviest nodes and seek inner edges; else they seek a small cut."""
        effort, growth = self.effort, self.growth
        whole = self._start_from_pins(level)
        self._choose_labels(used)
        capacities = 1e-9
        for i in range(used):
            capacities += self.capacity[self.order[i]]
        if seeks_core:
            caution = effort.between(0.0, CORE_CAUTION)  # C may take two arguments in any order.
            growth.begin(level, caution, effort.between(0.0, 4.0))
        else:
            growth.begin(level, effort.between(MOST_CAUTION, 0.0), MOST_DISORDER)
        # A greedy cluster takes all that it has room for, and not just its share.
        greed = min(1.0, max(0.0, effort.between(-0.5, 1.5)))
        for i in range(used):
            label = self.order[i]
            capacity = self.capacity[label]
            share = whole * min(1.0, capacity / max(capacities, 1e-9))
            size = int(min(whole, share + greed * max(0.0, capacity - share)))
            whole, capacities = whole - size, capacities - capacity
            self.room[label] = size - self._grow(level, label, size)
        self._spread(level, used)

    def label_rest(self, level: Level) -> None:
        """Give a label to each node that has −1."""
        labels = self.balance.labels
        for label in range(labels):
            self.order[label], self.room[label] = label, 0
        for u in range(level.n):
            if level.label[u] >= 0:
                self.room[level.label[u]] -= level.size[u]
        self._spread(level, labels)

    def _start_from_pins(self, level: Level) -> float:
        """Label only the pinned nodes, and set the capacities. Return the other nodes' size."""
        balance, whole = self.balance, 0.0
        for label in range(balance.labels):
            self.pin[label] = -1
        for u in range(level.n):
            level.label[u] = -1
            if level.rival[u] < 0:
                level.label[u] = -1 - level.rival[u]
                self.pin[level.label[u]] = u
            else:
                whole += level.size[u]
        for label in range(balance.labels):
            share, pin = 1.0, self.pin[label]
            for j in range(balance.sums):
                taken = level.amount[pin * balance.width + j] if pin >= 0 else 0
                share = min(share, (balance.bounds[j] - taken + 0.5) / (balance.total[j] + 0.5))
            self.capacity[label] = share * whole
        return whole

    def _choose_labels(self, used: int) -> None:
        """Put the required labels and enough others in `order`, shuffled."""
        balance, length = self.balance, 0
        for is_required in range(1, -1, -1):
            for label in range(balance.labels):
                if balance.is_required[label] == is_required and length < used:
                    place = self.effort.below(length + 1)
                    self.order[length] = self.order[place]
                    self.order[place] = label
                    length += 1

    def _grow(self, level: Level, label: int, size: int) -> int:
        """Grow one cluster to about this size, and return its size."""
        growth, room = self.growth, size
        growth.near.clear()
        seed = self.pin[label]
        if seed < 0 and size:
            seed = growth.next_seed(level)
            room -= level.size[seed] if seed >= 0 else 0
        while seed >= 0:
            growth.take(level, seed, label)
            room = growth.grow(level, label, room)
            seed = growth.next_seed(level) if 4 * room > size else -1
            room -= level.size[seed] if seed >= 0 else 0
        return size - room

    def _spread(self, level: Level, used: int) -> None:
        """Each node that is left follows a neighbour. A component goes where there is room."""
        length = 0
        for u in range(level.n):
            if level.label[u] >= 0:
                self.queue[length] = u
                length += 1
        self._flood(level, length)
        for u in range(level.n):
            if level.label[u] < 0:
                label = self.order[self.effort.below(used)]
                for _ in range(4):
                    other = self.order[self.effort.below(used)]
                    label = other if self.room[other] > self.room[label] else label
                level.label[u], self.queue[0] = label, u
                self.room[label] -= level.size[u]
                self._flood(level, 1)
        self.effort.spend(8 * level.n + level.start[level.n])

    def _flood(self, level: Level, length: int) -> None:
        """Pass labels on breadth first, from the first `length` nodes of the queue."""
        done = 0
        while done < length:
            u = self.queue[done]
            done += 1
            for arc in range(level.start[u], level.start[u + 1]):
                t = level.head[arc]
                if level.label[t] < 0:
                    level.label[t], self.queue[length] = level.label[u], t
                    self.room[level.label[u]] -= level.size[t]
                    length += 1
