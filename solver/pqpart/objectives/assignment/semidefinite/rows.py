"""The inequalities on pairs of pieces. docs/certificates.md says why each of them holds."""

from __future__ import annotations

from array import array
from enum import IntEnum
from typing import TYPE_CHECKING, Any

from pqpart.core.adjacency import zeros
from pqpart.objectives.tree_packing.rows import Rows

if TYPE_CHECKING:
    from collections.abc import Sequence

    from pqpart.core.measures.base import Sum
    from pqpart.objectives.assignment.semidefinite.lengths import PairLengths


class Kind(IntEnum):
    """What a row says. Its *key* is j · n + v, for a vertex v and any further number j."""

    TRIANGLE = 0  # The way between vertices j // n and j % n is no shorter by way of v.
    FAN = 1  # v joins at most one of the clusters.
    SUM = 2  # v's cluster is within the limit on sum j.
    MISSES = 3  # It holds few of v's non-neighbours.
    FULLEST = 4  # The clusters hold no more pairs, by sum j, than if all but one were full.
    NONEDGES = 5  # They hold few non-adjacent pairs in all.


TRIANGLE, FAN, SUM, MISSES, FULLEST, NONEDGES = map(int, Kind)  # Compiled code reads these freely.
LEAST_VIOLATION = 0.15  # Smaller ones save few nodes, and make the proof much longer.
SWEEPS = 2  # In one round.
ENTRIES_PER_PAIR, SLOTS_PER_PAIR = 200, 8
LARGEST_SQUARED = 2**26  # The square of a larger total would not be exact in floating point.


class PairRows:
    """The rows in use at one node. A key names vertices, so it makes a row at any node below."""

    def __init__(self, lengths: PairLengths, sums: Sequence[Sum], most_misses: int) -> None:
        """`most_misses` is −1 if misses are not limited."""
        self.lengths, self.most_misses, self.sums = lengths, most_misses, len(sums)
        self.node, n = self.lengths.node, self.lengths.n
        effort, room = self.node.effort, ENTRIES_PER_PAIR * n * n
        self.rows = Rows(
            self.lengths.unclipped, self.lengths.rate, self.lengths.is_open, effort, room
        )
        self.limit = array("q", [each.bound for each in sums] + [0])
        self.own_size = sum([each.weights for each in sums], zeros(0))  # Sum j starts at j · n.
        self.size = zeros(self.sums * n)  # The same for pieces.
        self.missed = zeros(n * n)  # At v · n + i, the non-neighbours of vertex v in piece i.
        # A hash table of the rows by their keys. Of two that collide, one may be made twice.
        self.row_at = zeros(SLOTS_PER_PAIR * n * n + 1)
        self.between = zeros(n)

    def restore(self, kinds: Sequence[int], keys: Sequence[int], weights: Sequence[float]) -> None:
        """Start with these rows, on lengths that have just been contracted and reset."""
        node, lengths, n = self.node, self.lengths, self.lengths.n
        for j in range(self.sums):
            for i in range(lengths.pieces):
                self.size[j * n + i] = 0
            for v in range(n):
                self.size[j * n + lengths.piece[v]] += self.own_size[j * n + v]
        for v in range(n if self.most_misses >= 0 else 0):
            for i in range(lengths.pieces):
                self.missed[v * n + i] = lengths.count[i] - (i == lengths.piece[v])
            for arc in range(node.start[v], node.start[v + 1]):
                self.missed[v * n + lengths.piece[node.head[arc]]] -= 1
        self.rows.count = self.rows.top = self.rows.filled = 0
        for r in range(len(kinds)):
            self._add(kinds[r], keys[r], weights[r])

    def improve(self, matrix: Any) -> None:
        """Replace idle rows by violated ones, and correct all weights. It writes on the matrix."""
        self.rows.drop_idle()
        for r in range(self.rows.count):
            self.row_at[self._slot(self.rows.kind[r], self.rows.root[r])] = r
        self._add_limits()
        self.lengths.clipped(matrix)
        self._add_triangles(matrix)
        for _ in range(SWEEPS):
            self.rows.sweep()

    def _add_limits(self) -> None:
        lengths, n = self.lengths, self.lengths.n
        for j in range(self.sums):
            self._add(FULLEST, j * n, 0.0)
            for i in range(lengths.pieces):
                self._add(SUM, j * n + lengths.leader[i], 0.0)
        for i in range(self.node.used, lengths.pieces if self.node.used > 2 else 0):
            self._add(FAN, lengths.leader[i], 0.0)
        for v in range(n if self.most_misses >= 0 else 0):
            self._add(MISSES, v, 0.0)
        if self.node.tally.most_pairs >= 0:
            self._add(NONEDGES, 0, 0.0)

    def _add_triangles(self, length: Any) -> None:
        """For each pair, the most violated one."""
        lengths, n = self.lengths, self.lengths.n
        for a in range(lengths.pieces):
            for b in range(a):
                shortest, best = length[a, b] - LEAST_VIOLATION, -1
                for i in range(lengths.pieces if shortest > 0.0 else 0):
                    if length[a, i] + length[b, i] < shortest:
                        shortest, best = length[a, i] + length[b, i], i
                if best >= 0:
                    ends = lengths.leader[a] * n + lengths.leader[b]
                    self._add(TRIANGLE, ends * n + lengths.leader[best], 0.0)

    def _add(self, kind: int, key: int, weight: float) -> None:
        """Make the row, or add the weight to it. Rows become equal as their pieces merge."""
        rows, lengths, n = self.rows, self.lengths, self.lengths.n
        leader, j = lengths.leader[lengths.piece[key % n]], key // n
        if kind == TRIANGLE:
            a, b = lengths.leader[lengths.piece[j // n]], lengths.leader[lengths.piece[j % n]]
            key = (max(a, b) * n + min(a, b)) * n + leader
        elif kind == SUM:
            key = j * n + leader
        r = self.row_at[self._slot(kind, key)]
        if r < rows.count and rows.kind[r] == kind and rows.root[r] == key:
            rows.add_weight(r, weight)
        else:
            self.row_at[self._slot(kind, key)] = rows.count
            self._make(kind, key, weight)

    def _slot(self, kind: int, key: int) -> int:
        return (key * 7 + kind) * 40_503 % len(self.row_at)

    def _make(self, kind: int, key: int, weight: float) -> None:
        """The coefficients are just those that the checker derives."""
        rows, lengths, n = self.rows, self.lengths, self.lengths.n
        v, j, demand = key % n, key // n, 0
        i = lengths.piece[v]
        if kind == TRIANGLE:
            a, b = lengths.piece[j // n], lengths.piece[j % n]
            if a == b or i in (a, b):
                return
            rows.append(lengths.pair(i, a), 2)
            rows.append(lengths.pair(i, b), 2)
            rows.append(lengths.pair(a, b), -2)
        elif kind == FAN:
            if i < self.node.used:
                return
            for a in range(self.node.used):
                rows.append(lengths.pair(i, a), 2)
            demand = 2 * (self.node.used - 1)
        elif kind == SUM:
            demand = self._append_star(i, self.size, j * n) - self.limit[j]
        elif kind == MISSES:
            demand = self._append_star(i, self.missed, v * n) - self.most_misses
        else:
            demand = self._append_fullest(j) if kind == FULLEST else self._append_nonedges()
        rows.finish(kind, key, demand, weight)

    def _append_star(self, i: int, sizes: Sequence[int], first: int) -> int:
        """The pairs of piece i, each with the size of its other piece. Return all the sizes."""
        total = 0
        for a in range(self.lengths.pieces):
            total += sizes[first + a]
            if a != i and sizes[first + a]:
                self.rows.append(self.lengths.pair(i, a), sizes[first + a])
        return total

    def _append_fullest(self, j: int) -> int:
        lengths, first, total, limit = self.lengths, j * self.lengths.n, 0, self.limit[j]
        for a in range(lengths.pieces):
            total += self.size[first + a]
        if total > LARGEST_SQUARED:
            return 0
        for a in range(lengths.pieces):
            for b in range(a):
                product = self.size[first + a] * self.size[first + b]
                self.rows.append(lengths.pair(a, b), 2 * product)
        return total * total - total // limit * limit * limit - (total % limit) * (total % limit)

    def _append_nonedges(self) -> int:
        lengths, n, twice = self.lengths, self.lengths.n, 0
        for a in range(lengths.pieces):
            for b in range(lengths.pieces):
                self.between[b] = 0
            for v in range(n):
                self.between[lengths.piece[v]] += self.missed[v * n + a]
                twice += self.missed[v * n + a]
            for b in range(a):
                if self.between[b]:
                    self.rows.append(lengths.pair(a, b), 2 * self.between[b])
        return twice - 2 * self.node.tally.most_pairs * self.node.most
