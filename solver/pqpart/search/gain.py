"""The gain bound: r newcomers lower the cut by at most the r largest gains.

A set S of newcomers lowers the cut by the sum over u in S of 2·w(u, IN) + w(u, S) − deg(u). The
*gain* of u is that term with w(u, S) raised to u's r − 1 heaviest edges to free vertices. Off the
boundary a gain is never positive. A colour class offers only as many gains as it has seats, and a
group to keep apart only one.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.core.tally import Tally
    from pqpart.search.colouring import Colouring
    from pqpart.search.majority import Majority
    from pqpart.search.state import State


class GainBound:
    """A lower bound on the cut from the best newcomers, with variable fixing by the same sum."""

    def __init__(self, state: State, majority: Majority, colouring: Colouring | None) -> None:
        self.state = state
        self.majority = majority
        self.colouring = colouring
        self.gains = scratch(state.n)
        self.filled = scratch(state.n + 2)
        # For each group to keep apart, the place of its best gain, from 1.
        self.group_place = scratch(1 if self.state.tally is None else self.state.tally.groups + 1)

    def gain(self, u: int) -> int:
        """Valid for a boundary vertex, after `Majority.peel`."""
        return 2 * self.state.link[u] + self.majority.support[u] - self.state.degree[u]

    def prunes(self) -> bool:
        """Whether the limit is out of reach. If not, bar each vertex that would put it so."""
        state = self.state
        room = state.most - state.count
        if self.colouring is not None and self.colouring.is_crowded:
            positive = self._gather_seated(self.colouring)
        else:
            positive = self._gather()
        margin = self._margin(positive)
        if margin < 0:
            return True
        # A vertex outside the best r displaces the r-th largest gain.
        last = self.gains[room - 1] if positive >= room else 0
        for i in range(state.boundary_size - 1, -1, -1):
            if last - self.gain(state.boundary[i]) > margin:
                state.bar(state.boundary[i])
        state.work += 3 * state.boundary_size
        return False

    def prunes_by_groups(self, tally: Tally) -> bool:
        """Whether the limit is out of reach, with one newcomer from each group to keep apart.

        A vertex counts only in its largest group, so that the groups are disjoint.
        """
        state, count = self.state, 0
        for i in range(state.boundary_size):
            gain, group = self.gain(state.boundary[i]), tally.largest_group(state.boundary[i])
            place = self.group_place[group + 1]
            if group >= 0 and place:
                self.gains[place - 1] = max(self.gains[place - 1], gain)
            elif gain > 0:
                self.gains[count] = gain
                count += 1
                self.group_place[group + 1] = count
        for i in range(state.boundary_size):
            self.group_place[tally.largest_group(state.boundary[i]) + 1] = 0
        state.work += 2 * state.boundary_size
        return self._margin(count) < 0

    def _margin(self, count: int) -> int:
        """How far below the limit the cut falls by the r largest of the first `count` gains.

        If there are so many, the r-th largest is then `gains[r − 1]`.
        """
        state = self.state
        room, margin = state.most - state.count, state.limit - state.cut
        if count >= room:
            self._select(0, count - 1, room - 1)
        for i in range(min(count, room)):
            margin += self.gains[i]
        return margin

    def fewest_newcomers(self) -> int:
        """So many are needed even if each has the largest gain. Call it where `prunes` did not."""
        state = self.state
        largest = 1
        for i in range(state.boundary_size):
            largest = max(largest, self.gain(state.boundary[i]))
        return (state.cut - state.limit + largest - 1) // largest

    def is_even(self) -> bool:
        """Whether the boundary's gains are all within a quarter of the largest."""
        state = self.state
        if state.boundary_size == 0:
            return False
        lowest = highest = self.gain(state.boundary[0])
        for i in range(1, state.boundary_size):
            lowest = min(lowest, self.gain(state.boundary[i]))
            highest = max(highest, self.gain(state.boundary[i]))
        return highest - lowest < highest >> 2

    def most_gainful(self) -> int:
        state = self.state
        best = state.boundary[0]
        for i in range(1, state.boundary_size):
            if self.gain(state.boundary[i]) > self.gain(best):
                best = state.boundary[i]
        return best

    def _gather(self) -> int:
        """Put the positive gains at the front of `gains`, and return their number."""
        positive = 0
        for i in range(self.state.boundary_size):
            gain = self.gain(self.state.boundary[i])
            if gain > 0:
                self.gains[positive] = gain
                positive += 1
        return positive

    def _gather_seated(self, colouring: Colouring) -> int:
        """The same, but from each colour class only the largest that it has seats for."""
        first = 0
        for colour in range(1, colouring.colours + 1):
            self.filled[colour] = first
            first += colouring.class_size[colour]
        for i in range(self.state.boundary_size):
            u = self.state.boundary[i]
            gain = self.gain(u)
            if gain > 0:
                self.gains[self.filled[colouring.painted[u]]] = gain
                self.filled[colouring.painted[u]] += 1
        first = positive = 0
        for colour in range(1, colouring.colours + 1):
            end = min(self.filled[colour], first + colouring.seats[colour])
            if end < self.filled[colour]:
                self._select(first, self.filled[colour] - 1, end)
            for i in range(first, end):
                self.gains[positive] = self.gains[i]
                positive += 1
            first += colouring.class_size[colour]
        return positive

    def _select(self, low: int, high: int, rank: int) -> None:
        """Quickselect: put at `rank` what a falling sort of gains[low..high] would.

        Afterwards no gain before it is smaller, and none behind it is larger.
        """
        while low < high:
            pivot = self.gains[(low + high) >> 1]
            i, j = low, high
            while i <= j:
                while self.gains[i] > pivot:
                    i += 1
                while self.gains[j] < pivot:
                    j -= 1
                if i <= j:
                    self.gains[i], self.gains[j] = self.gains[j], self.gains[i]
                    i += 1
                    j -= 1
            if rank <= j:
                high = j
            elif rank >= i:
                low = i
            else:
                break
