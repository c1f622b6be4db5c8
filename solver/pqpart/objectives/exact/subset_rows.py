"""Subset-row inequalities: for a vertex set S and any k, Σ ⌊|C ∩ S| / k⌋ x_C ≤ ⌊|S| / k⌋.

See Jepsen, Petersen, Spoorendonk and Pisinger, Operations Research 56 (2008).
"""

from __future__ import annotations

from array import array
from itertools import accumulate, chain
from typing import TYPE_CHECKING

from pqpart.core.adjacency import real_scratch, zeros

if TYPE_CHECKING:
    from collections.abc import Sequence

    from pqpart.objectives.exact.part import SubsetRow


def flattened(sets: Sequence[Sequence[int]]) -> tuple[array[int], array[int]]:
    """The arrays `start` and `items`, in which set i is `items[start[i]:start[i + 1]]`."""
    return array("q", accumulate(map(len, sets), initial=0)), array("q", chain.from_iterable(sets))


def transposed(n: int, start: array[int], items: array[int]) -> tuple[array[int], array[int]]:
    """For each of the items 0..n−1, the sets that hold it, in the same form."""
    arrays = zeros(n + 2), zeros(len(items))
    first, holders = arrays
    for at in range(len(items)):
        first[items[at] + 2] += 1
    for v in range(n):
        first[v + 2] += first[v + 1]
    for i in range(len(start) - 1):
        for at in range(start[i], start[i + 1]):
            holders[first[items[at] + 1]] = i
            first[items[at] + 1] += 1
    return arrays


class SubsetRowIndex:
    """The rows at each vertex, with |C ∩ S| mod k in each for one cluster C that changes."""

    def __init__(self, n: int, rows: Sequence[SubsetRow]) -> None:
        self.first, self.row_at = transposed(n, *flattened([row[0] for row in rows]))
        self.k = array("q", [row[1] for row in rows])
        self.residue = zeros(len(rows))

    def enter(self, v: int, penalties: array[int]) -> int:
        """Add v to the cluster, and return the penalties of the rows whose coefficient rises."""
        total = 0
        for at in range(self.first[v], self.first[v + 1]):
            row = self.row_at[at]
            self.residue[row] += 1
            if self.residue[row] == self.k[row]:
                self.residue[row] = 0
                total += penalties[row]
        return total

    def leave(self, v: int) -> None:
        for at in range(self.first[v], self.first[v + 1]):
            row = self.row_at[at]
            self.residue[row] = (self.residue[row] or self.k[row]) - 1

    def charges(self, start: array[int], members: array[int], penalties: array[int]) -> array[int]:
        """The penalties that each of these columns pays."""
        result = zeros(len(start) - 1)
        paid = result
        for column in range(len(start) - 1):
            for i in range(start[column], start[column + 1]):
                paid[column] += self.enter(members[i], penalties)
            for i in range(start[column], start[column + 1]):
                self.leave(members[i])
        return result

    def entries(self, start: array[int], members: array[int]) -> list[int]:
        """Each coefficient that is not zero, as three numbers: its column, row and value."""
        entries = []
        for column in range(len(start) - 1):
            for i in range(start[column], start[column + 1]):
                for at in range(self.first[members[i]], self.first[members[i] + 1]):
                    self.residue[self.row_at[at]] += 1
            for i in range(start[column], start[column + 1]):
                for at in range(self.first[members[i]], self.first[members[i] + 1]):
                    row = self.row_at[at]
                    if self.residue[row] >= self.k[row]:
                        entries += [column, row, self.residue[row] // self.k[row]]
                    self.residue[row] = 0
        return entries


class GreedySeparator:
    """Finds violated rows, by growing S greedily among the fractional columns.

    Where each vertex is covered once, a row is violated by
    (|S| mod k − Σ (|C ∩ S| mod k) x_C) / k. So S takes the vertex that adds most to its left side.
    """

    def __init__(self, n: int, columns: Sequence[Sequence[int]], shares: Sequence[float]) -> None:
        self.start, self.members = flattened(columns)
        self.first, self.column_at = transposed(n, *flattened(columns))
        self.share = array("d", shares)
        self.met = zeros(len(columns))  # |C ∩ S|
        self.rise = real_scratch(n)  # Of the left side, if the vertex joins S.
        self.near, self.chosen, self.state = zeros(n), zeros(n), zeros(n)
        self.steps = 0

    def grown(self, u: int, v: int, k: int, largest: int) -> tuple[float, tuple[int, ...]]:
        """The violation and set of the best row on the way from {u, v}, favouring small ones."""
        self.near_count = size = best_size = 0
        side = best = violation = 0.0
        t = u
        while t >= 0:
            side += self.rise[t]
            self._take(t, k)
            self.chosen[size] = t
            size += 1
            if (side - size // k) / (10 + size) > best + 1e-6:
                violation, best_size = side - size // k, size
                best = violation / (10 + size)
            if size == largest or size - k * side > 2 * k:
                break
            t = v if size == 1 else self._next()
        for i in range(size):
            self.state[self.chosen[i]], self.rise[self.chosen[i]] = 0, 0.0
            for at in range(self.first[self.chosen[i]], self.first[self.chosen[i] + 1]):
                self.met[self.column_at[at]] = 0
        for i in range(self.near_count):
            self.state[self.near[i]], self.rise[self.near[i]] = 0, 0.0
        return violation, tuple(sorted([self.chosen[i] for i in range(best_size)]))

    def _take(self, t: int, k: int) -> None:
        self.state[t] = 2
        for at in range(self.first[t], self.first[t + 1]):
            column = self.column_at[at]
            self.met[column] += 1
            residue = self.met[column] % k
            change = self.share[column] * ((residue == k - 1) - (residue == 0))
            for i in range(self.start[column], self.start[column + 1]):
                other = self.members[i]
                self.rise[other] += change
                if self.state[other] == 0:
                    self.state[other], self.near[self.near_count] = 1, other
                    self.near_count += 1
            self.steps += self.start[column + 1] - self.start[column]

    def _next(self) -> int:
        """Columns that meet S at all count a little, or for k > 2 nothing would at first."""
        best, best_score = -1, -1.0
        for i in range(self.near_count):
            t = self.near[i]
            if self.state[t] == 1 and self.rise[t] + 0.3 > best_score:
                score = self.rise[t]
                for at in range(self.first[t], self.first[t + 1]):
                    if self.met[self.column_at[at]]:
                        score += 0.3 * self.share[self.column_at[at]]
                if score > best_score:
                    best, best_score = t, score
                self.steps += self.first[t + 1] - self.first[t]
        self.steps += self.near_count
        return best
