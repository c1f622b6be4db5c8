"""What each cluster of a region holds, and what it pays for being beyond a bound.

A cluster has a row of sums. Each but the last has an upper bound, and the last has the least size
as its lower bound. Each sum of each cluster has a penalty of its own, which rises while that bound
is broken and sinks otherwise. So an excess is passed on until some cluster has room for it.

Floating point only chooses the moves. Sums and cuts are kept in integers.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from pqpart.core.adjacency import real_scratch, scratch, zeros

if TYPE_CHECKING:
    from array import array

    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.multilevel.level import Level

LEAST = 0.3  # The floor of a penalty, as a share of its first value.
HIGHEST = 1e200  # Its ceiling, which keeps it finite.
CUT_PENALTY, LEAST_CUT_PENALTY = 1.0, 0.4  # For each unit of cut above q: at first, and at least.


class Balance:
    """The clusters' sums and cuts on one level, with their penalties."""

    def __init__(
        self,
        amounts: array[int],
        bounds: array[int],
        scales: array[float],
        most: int,
        effort: Effort,
    ) -> None:
        """`amounts` has a row for each node of the graph. An amount times its sum's entry in
        `scales` is at most the node's size. All labels are below `most`."""
        self.amounts, self.bounds, self.scales, self.effort = amounts, bounds, scales, effort
        width = self.width = len(bounds)
        self.sums = width - 1  # Those with an upper bound; also the index of the last.
        self.labels = 0
        self.q = 0
        self.total = zeros(width)  # Over the region's nodes that are not pinned.
        self.limit = zeros(width)  # The bounds, with this level's allowance.
        self.floor = real_scratch(width)
        self.load = scratch(most * width)
        self.penalty = real_scratch(most * width)
        self.count = scratch(most)  # Of nodes.
        self.is_required = bytearray(most)  # Whether the cluster may not be empty.
        self.cut = scratch(most)
        self.cut_penalty = real_scratch(most)
        self.highest_cut_penalty = 0.0
        self.cut_limit = 0  # A cut above this is penalised.
        self.push = real_scratch(most)  # The most that a unit of size gains by leaving a cluster,
        self.pull = 0.0  # and by joining one.
        self.vacant = scratch(most)  # Clusters to offer to nodes that have no edge to them,
        self.vacancies = 0  # and their number.
        self.broken = 0  # How many bounds on sums are broken.
        self.cuts = 0  # The sum of the clusters' cuts,
        self.overcut = 0  # and of their excesses over q.

    def weigh_bottom(self, bottom: Level, origin: Sequence[int]) -> None:
        """Give the nodes of a new region their amounts."""
        width = self.width
        self._clear_amounts(bottom)
        for j in range(width):
            self.total[j] = 0
        for u in range(bottom.n):
            for j in range(width):
                bottom.amount[u * width + j] = self.amounts[origin[u] * width + j]
                if bottom.rival[u] >= 0:
                    self.total[j] += bottom.amount[u * width + j]

    def weigh(self, fine: Level, coarse: Level) -> None:
        """Add up the amounts of the nodes that were contracted."""
        width = self.width
        self._clear_amounts(coarse)
        for u in range(fine.n):
            for j in range(width):
                coarse.amount[fine.parent[u] * width + j] += fine.amount[u * width + j]

    def _clear_amounts(self, level: Level) -> None:
        if len(level.amount) < level.n * self.width:
            level.amount = zeros(level.node_room * self.width)
        for i in range(level.n * self.width):
            level.amount[i] = 0
        self.effort.steps += 2 * level.n * self.width

    def set_penalties(self, price: float) -> None:
        """Start each sum at this price for the whole region's amount of it."""
        for j in range(self.width):
            self.floor[j] = LEAST * price / (self.total[j] + 1.0)
            for own in range(self.labels):
                self.penalty[own * self.width + j] = self.floor[j] / LEAST
        for own in range(self.labels):
            self.cut_penalty[own] = min(CUT_PENALTY, self.highest_cut_penalty)

    def take_stock(self, level: Level, allowance: float) -> None:
        """Add up the sums, once `cut` is set. Each bound yields by this share of its sum."""
        width = self.width
        for j in range(self.sums):
            self.limit[j] = self.bounds[j] + int(allowance * self.total[j])
        least = self.bounds[self.sums]
        self.limit[self.sums] = max(1, least - int(allowance * self.total[self.sums]))
        for own in range(self.labels):
            self.count[own] = 0
        for i in range(self.labels * width):
            self.load[i] = 0
        for u in range(level.n):
            own = level.label[u]
            self.count[own] += 1
            for j in range(width):
                self.load[own * width + j] += level.amount[u * width + j]
        self.broken = self.cuts = self.overcut = 0
        for own in range(self.labels):
            self.broken += self.review(own)
            self.cuts += self.cut[own]
            self.overcut += max(0, self.cut[own] - self.q)
        self.update_penalties(1.0, 1.0)

    def update_penalties(self, rise: float, fall: float) -> None:
        """Multiply the penalties of the broken bounds by `rise`, and the others by `fall`."""
        width, last = self.width, self.sums
        # Where most cuts are above q, as on a coarse level, only the larger ones are to pay.
        self.cut_limit = max(self.q, self.cuts // self.labels - 1)
        self.pull, self.vacancies = 0.0, 0
        for own in range(self.labels):
            row = own * width
            for j in range(last):
                self._adjust(row, j, rise if self.load[row + j] > self.limit[j] else fall)
            if self._shortfall(own, self.load[row + last], self.count[own]):
                self._adjust(row, last, rise)
                self.pull = max(self.pull, self.penalty[row + last] / self.scales[last])
                self._note_vacancy(own)
            else:
                self._adjust(row, last, fall)
            penalty = self.cut_penalty[own] * (rise if self.cut[own] > self.cut_limit else fall)
            self.cut_penalty[own] = min(max(penalty, LEAST_CUT_PENALTY), self.highest_cut_penalty)
            self.review(own)
        if self.vacancies == 0:
            self._note_emptier(self.effort.below(max(1, self.sums)))
        self.effort.spend(6 * self.labels * width)

    def _note_emptier(self, j: int) -> None:
        """List the clusters that have no more of this sum than the mean, and have room."""
        whole = 0.0
        for own in range(self.labels):
            whole += self.load[own * self.width + j]
        for own in range(self.labels):
            load = self.load[own * self.width + j]
            if load <= whole / self.labels and load < self.limit[j]:
                self._note_vacancy(own)

    def _note_vacancy(self, own: int) -> None:
        self.vacant[self.vacancies] = own
        self.vacancies += 1

    def _adjust(self, row: int, j: int, factor: float) -> None:
        self.penalty[row + j] = min(max(self.penalty[row + j] * factor, self.floor[j]), HIGHEST)

    def _shortfall(self, own: int, load: int, count: int) -> int:
        """A cluster that is not required may also meet the least size by becoming empty."""
        missing = max(0, self.limit[self.sums] - load)
        return missing if self.is_required[own] else min(missing, load + count)

    def review(self, own: int) -> int:
        """Set the cluster's `push`, and return how many bounds on sums it breaks."""
        row, last = own * self.width, self.sums
        broken, push = 0, 0.0
        for j in range(last):
            if self.load[row + j] > self.limit[j]:
                broken += 1
                push += self.penalty[row + j] / self.scales[j]
        if self._shortfall(own, self.load[row + last], self.count[own]):
            broken += 1
            if not self.is_required[own]:
                push += self.penalty[row + last] * (1.0 + 1.0 / self.scales[last])
        self.push[own] = push
        return broken

    def strain(self, level: Level, u: int, own: int, sign: int, cut: int) -> float:
        """What the cluster would pay more if u joined it (sign 1) or left it (−1), and its cut
        changed by so much."""
        row, node, last = own * self.width, u * self.width, self.sums
        strain = 0.0
        for j in range(last):
            excess = self.load[row + j] - self.limit[j]
            change = max(0, excess + sign * level.amount[node + j]) - max(0, excess)
            strain += self.penalty[row + j] * change
        before = self.load[row + last]
        after = before + sign * level.amount[node + last]
        if min(before, after) < self.limit[last]:
            change = self._shortfall(own, after, self.count[own] + sign)
            change -= self._shortfall(own, before, self.count[own])
            strain += self.penalty[row + last] * change
        excess = self.cut[own] - self.cut_limit
        return strain + self.cut_penalty[own] * (max(0, excess + cut) - max(0, excess))

    def swap_strain(self, level: Level, u: int, t: int) -> float:
        """What their clusters would pay more for the sums, if the two nodes changed places."""
        return self._exchange(level, u, t) + self._exchange(level, t, u)

    def _exchange(self, level: Level, leaving: int, joining: int) -> float:
        own, width, last = level.label[leaving], self.width, self.sums
        strain = 0.0
        for j in range(width):
            before = self.load[own * width + j]
            after = before + level.amount[joining * width + j] - level.amount[leaving * width + j]
            if j < last:
                change = max(after, self.limit[j]) - max(before, self.limit[j])
            else:
                change = self._shortfall(own, after, self.count[own])
                change -= self._shortfall(own, before, self.count[own])
            strain += self.penalty[own * width + j] * change
        return strain

    def shift(self, level: Level, u: int, own: int, sign: int, cut: int) -> None:
        """Make the change that `strain` prices."""
        self.broken -= self.review(own)
        for j in range(self.width):
            self.load[own * self.width + j] += sign * level.amount[u * self.width + j]
        self.count[own] += sign
        self.broken += self.review(own)
        self.overcut += max(0, self.cut[own] + cut - self.q) - max(0, self.cut[own] - self.q)
        self.cut[own] += cut
        self.cuts += cut
