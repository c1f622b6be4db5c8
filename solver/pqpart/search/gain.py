"""The gain bound: r newcomers lower the cut by at most the r largest gains.

A set S of newcomers lowers the cut by the sum over u in S of 2·w(u, IN) + w(u, S) − deg(u). The
*gain* of u is that term with w(u, S) raised to u's r − 1 heaviest edges to free vertices. Off the
frontier a gain is never positive.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.search.majority import Majority
    from pqpart.search.state import State


class GainBound:
    def __init__(self, state: State, majority: Majority) -> None:
        self.state = state
        self.majority = majority
        self.gains = scratch(state.n)

    def gain(self, u: int) -> int:
        """Valid for a frontier vertex, after `Majority.peel`."""
        return 2 * self.state.link[u] + self.majority.support[u] - self.state.degree[u]

    def prunes(self) -> bool:
        """Whether the limit is out of reach. If not, bar each vertex that would put it so."""
        state = self.state
        room = state.most - state.count
        positive = 0
        for i in range(state.breadth):
            gain = self.gain(state.frontier[i])
            if gain > 0:
                self.gains[positive] = gain
                positive += 1
        last = 0  # The r-th largest gain, which a vertex outside the best r displaces.
        if positive >= room:
            last = self._select(positive, room - 1)
            positive = room
        margin = state.limit - state.cut
        for i in range(positive):
            margin += self.gains[i]
        if margin < 0:
            return True
        for i in range(state.breadth - 1, -1, -1):
            if last - self.gain(state.frontier[i]) > margin:
                state.bar(state.frontier[i])
        state.work += 3 * state.breadth
        return False

    def _select(self, length: int, rank: int) -> int:
        """Quickselect: move the rank + 1 largest gains to the front, and return their least."""
        low, high = 0, length - 1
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
        return self.gains[rank]
