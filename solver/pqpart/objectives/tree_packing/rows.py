"""Weighted rows, each of which says that Σ coefficient ≥ demand over its cut edges.

The weights rise by coordinate ascent on a proximal Lagrangian (Rockafellar, "Augmented Lagrangians
and applications of the proximal point algorithm in convex programming", Mathematics of Operations
Research 1, 1976): a row gains weight while it is too short, and loses it while it is too long.
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING, Any

from pqpart.core.adjacency import real_scratch, scratch

if TYPE_CHECKING:
    from collections.abc import MutableSequence

    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.tree_packing.tree import ShortestPathTree

    Reals = MutableSequence[float]

DAMPING = 0.85  # Of Newton's step, as whole steps make the lengths swing.
IDLE_ROUNDS = 1  # A row is kept for so many rounds without a weight.


class Rows:
    """Row r has the entries from `first[r]` to `first[r + 1]`: an edge, and its coefficient.

    They form a stack. Those below `floor` belong to the ancestors of the node at hand and stay
    where they are. `active` lists, in rising order, the `count` rows that are in use.
    """

    def __init__(
        self, unclipped: Reals, rate: Reals, is_open: bytearray, effort: Effort, room: int
    ) -> None:
        """The edges' arrays are as in `Lengths`. There is room for so many entries."""
        self.unclipped, self.rate, self.is_open = unclipped, rate, is_open
        self.effort, self.room = effort, room
        self.most_rows = most = min(room, room // 8 + 1000)
        self.edge, self.coefficient = scratch(room), real_scratch(room)
        self.first, self.demand = scratch(most + 1), scratch(most)
        self.kind, self.root = scratch(most), scratch(most)  # What a proof needs to build it again.
        self.serial = scratch(most)  # It tells the row from all that had its place before.
        self.weight, self.curvature = real_scratch(most), real_scratch(most)
        self.idle, self.is_written, self.active = scratch(most), scratch(most), scratch(most)
        self.floor = self.top = self.count = self.filled = self.made = 0

    def append(self, e: int, coefficient: int) -> None:
        """Add an entry to the next row. One that finds no room makes `finish` drop the row."""
        if self.filled < self.room:
            self.edge[self.filled], self.coefficient[self.filled] = e, coefficient
        self.filled += 1

    def finish(self, kind: int, root: int, demand: int, weight: float) -> None:
        """Keep the appended entries as a row, if it has a weight to start with or is worth one."""
        r = self.top
        if self.filled <= self.room and r < self.most_rows:
            self.first[r + 1], self.kind[r], self.root[r] = self.filled, kind, root
            self.demand[r], self.weight[r], self.serial[r] = demand, weight, self.made
            self.idle[r] = self.is_written[r] = 0
            self._measure_curvature(r)
            if weight > 0.0:
                self._load(r, weight)
            else:
                self._correct(r)
            if self.weight[r] > 0.0:
                self.active[self.count] = r
                self.top, self.count, self.made = r + 1, self.count + 1, self.made + 1
        self.filled = self.first[self.top]

    def add_tree(self, tree: ShortestPathTree, j: int) -> None:
        """The best prefix, for sum j, of the tree as it has spread."""
        if tree.choose_prefix(j):
            for i in range(1, tree.count):
                if tree.below[i]:
                    self.append(tree.edge[i], min(tree.below[i], tree.excess))
            self.finish(j, tree.order[0], tree.excess, 0.0)

    def sweep(self) -> None:
        """Correct each row's weight once."""
        for i in range(self.count):
            self._correct(self.active[i])
        self.effort.spend(10)

    def _measure_curvature(self, r: int) -> None:
        curvature = 0.0
        for at in range(self.first[r], self.first[r + 1]):
            e = self.edge[at]
            if self.is_open[e]:
                curvature += self.coefficient[at] * self.coefficient[at] * self.rate[e]
        self.curvature[r] = curvature

    def _correct(self, r: int) -> None:
        """One step of Newton's method towards the weight at which the row just meets its demand."""
        total = 0.0
        for at in range(self.first[r], self.first[r + 1]):
            length = self.unclipped[self.edge[at]]
            # This is twice the length clipped to [0, 1], with no branch to mispredict.
            total += self.coefficient[at] * (abs(length) - abs(length - 1.0) + 1.0)
        change = -self.weight[r]
        if self.curvature[r] > 0.0:
            change = max(change, DAMPING * (self.demand[r] - total / 2.0) / self.curvature[r])
        self.add_weight(r, change)
        self.effort.steps += 16 + self.first[r + 1] - self.first[r]

    def add_weight(self, r: int, change: float) -> None:
        if change != 0.0:
            self.weight[r] += change
            self._load(r, change)

    def _load(self, r: int, weight: float) -> None:
        for at in range(self.first[r], self.first[r + 1]):
            e = self.edge[at]
            self.unclipped[e] += weight * self.coefficient[at] * self.rate[e]
        self.effort.steps += self.first[r + 1] - self.first[r]

    def drop_idle(self) -> None:
        """Forget the rows that have had no weight for some rounds, and close the gaps."""
        kept, self.top = 0, self.floor
        for i in range(self.count):
            r = self.active[i]
            self.idle[r] = 0 if self.weight[r] > 0.0 else self.idle[r] + 1
            if self.idle[r] <= IDLE_ROUNDS:
                self.active[kept] = r if r < self.floor else self._move_to_top(r)
                kept += 1
        self.count, self.filled = kept, self.first[self.top]

    def _move_to_top(self, r: int) -> int:
        to = self.top
        self.top += 1
        if to != r:
            filled = self.first[to]
            for at in range(self.first[r], self.first[r + 1]):
                self.edge[filled], self.coefficient[filled] = self.edge[at], self.coefficient[at]
                filled += 1
            self.first[to + 1], self.demand[to] = filled, self.demand[r]
            self.kind[to], self.root[to] = self.kind[r], self.root[r]
            self.weight[to], self.curvature[to] = self.weight[r], self.curvature[r]
            self.idle[to], self.serial[to] = self.idle[r], self.serial[r]
            self.is_written[to] = self.is_written[r]
        return to

    def gain(self) -> float:
        """Σ weight · demand."""
        gain = 0.0
        for i in range(self.count):
            gain += self.weight[self.active[i]] * self.demand[self.active[i]]
        return gain

    def saved(self) -> tuple[int, array[int], array[float]]:
        """What `restore` needs to let a child start from here."""
        active = array("q", [self.active[i] for i in range(self.count)])
        return self.top, active, array("d", [self.weight[r] for r in active])

    def restore(self, top: int, active: array[int], weights: array[float]) -> None:
        """Load the saved rows on lengths that have just been reset."""
        self.floor = self.top = top
        self.count, self.filled = len(active), self.first[top]
        for i in range(self.count):
            r = self.active[i] = active[i]
            self.weight[r], self.idle[r] = weights[i], 0
            self._measure_curvature(r)
            self._load(r, weights[i])

    def dumped(self, top: int) -> list[bytes]:
        """The stack below `top`, for another search."""
        return [each.tobytes() for each in self._arrays(top, self.first[top])]

    def load(self, dumped: list[bytes]) -> None:
        for each, content in zip(self._arrays(self.most_rows, self.room), dumped, strict=True):
            each[: len(content)] = content

    def _arrays(self, rows: int, entries: int) -> list[memoryview]:
        """The bytes of so many rows and entries, but for what `restore` sets."""
        arrays: list[Any] = [self.first, self.edge, self.coefficient, self.demand, self.kind]
        arrays += [self.root, self.serial, self.is_written]
        counts = [rows + 1, entries, entries] + 5 * [rows]
        return [memoryview(x).cast("B")[: 8 * k] for x, k in zip(arrays, counts, strict=True)]
