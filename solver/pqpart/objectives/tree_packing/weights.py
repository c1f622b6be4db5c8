"""What the rows prove: first an estimate in floating point, and then the bound in integers."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import real_scratch, scratch, zeros

if TYPE_CHECKING:
    from array import array

    from pqpart.objectives.tree_packing.lengths import Lengths
    from pqpart.objectives.tree_packing.rows import Rows

LARGEST_SUM = 2.0**61
LARGEST_SCALE = 64.0
PRECISION = 2.0**12  # Rounding loses about one part in so many.


class IntegerWeights:
    """The rows' weights as whole multiples of 1 / `unit`, and the bound on the cut that they give.

    The bound is Σ weight · demand, less each open edge's load beyond its capacity. An edge that is
    known to be cut adds its capacity less its load.
    """

    def __init__(self, rows: Rows, lengths: Lengths, total: int) -> None:
        """The capacities add up to `total`."""
        self.rows, self.lengths, self.total = rows, lengths, total
        self.load, self.whole_load = real_scratch(self.lengths.m), scratch(self.lengths.m)
        self.weight = scratch(self.rows.most_rows)  # For each active row in turn.
        self.unit, self.scale = 1, 1.0

    def estimate(self) -> float:
        """Choose the `scale` of all weights that gives the highest bound, and return about that."""
        lengths, gain, bound = self.lengths, self.rows.gain(), 0.0
        for e in range(lengths.m):
            self.load[e] = lengths.load(e) if lengths.is_open[e] else 0.0
            if lengths.is_cut[e]:
                gain -= lengths.load(e)
                bound += lengths.capacity[e]
        self.scale = self._best_scale(gain)
        scaled, plain = self.scale * gain, gain
        for e in range(lengths.m):
            scaled -= max(0.0, self.scale * self.load[e] - lengths.capacity[e])
            plain -= max(0.0, self.load[e] - lengths.capacity[e])
        if plain > scaled:  # Near the optimum, bisection is too coarse.
            self.scale = 1.0
        self.rows.effort.steps += 8 * lengths.m
        return bound + max(scaled, plain)

    def _best_scale(self, gain: float) -> float:
        """More weight pays until the overloaded edges carry as much as the rows gain."""
        low, high = 0.5, 1.0
        while low > 1.0 / LARGEST_SCALE and self._overloaded(low) >= gain:
            low, high = low / 2.0, low
        while high < LARGEST_SCALE and self._overloaded(high) < gain:
            low, high = high, 2.0 * high
        for _ in range(7):
            middle = (low + high) / 2.0
            if self._overloaded(middle) < gain:
                low = middle
            else:
                high = middle
        return (low + high) / 2.0

    def _overloaded(self, scale: float) -> float:
        """The load of the edges that this scale takes beyond their capacity."""
        lengths, total = self.lengths, 0.0
        for e in range(lengths.m):
            total += self.load[e] * (scale * self.load[e] > lengths.capacity[e])
        self.rows.effort.steps += lengths.m
        return total

    def bound(self) -> int:
        """Round the weights at the scale of the last estimate, and return what they prove.

        Nothing overflows. `unit` keeps the capacities' sum within 2^61, and the gain too, but for
        rounding. No coefficient exceeds its row's demand, so no load exceeds the gain.
        """
        rows, lengths = self.rows, self.lengths
        unit = self.unit = self._fine_unit()
        if unit == 0:
            return 0
        proved = 0
        for e in range(lengths.m):
            self.whole_load[e] = 0
            if lengths.is_cut[e]:
                proved += unit * lengths.capacity[e]
        for i in range(rows.count):
            r = rows.active[i]
            weight = self.weight[i] = int(rows.weight[r] * self.scale * unit)
            proved += weight * rows.demand[r]
            for at in range(rows.first[r], rows.first[r + 1]):
                coefficient = int(rows.coefficient[at])
                self.whole_load[rows.edge[at]] += weight * coefficient
            rows.effort.steps += 2 * (rows.first[r + 1] - rows.first[r])
        for e in range(lengths.m):
            if lengths.is_cut[e]:
                proved = max(0, proved - self.whole_load[e])
            elif lengths.is_open[e]:
                proved = max(0, proved - max(0, self.whole_load[e] - unit * lengths.capacity[e]))
        return (proved + unit - 1) // unit

    def _fine_unit(self) -> int:
        """No finer than needed, as a proof spells the weights out. It is 0 if none will do."""
        rows, demands = self.rows, 1.0
        for i in range(rows.count):
            demands += rows.demand[rows.active[i]]
        largest = LARGEST_SUM / (1.0 + self.total + self.scale * rows.gain())
        return int(min(largest, PRECISION * demands)) if largest >= 1.0 else 0

    def written(self, is_whole: bool) -> array[int]:
        """After `bound`, for each row with a weight: that, its serial number, kind, root and number
        of edges, and then the edges. A row that was written before has none, unless `is_whole`.
        """
        rows, length = self.rows, 0
        for i in range(rows.count):
            r = rows.active[i]
            length += 5 + rows.first[r + 1] - rows.first[r]
        entries = zeros(length)
        flat, filled = entries, 0
        for i in range(rows.count):
            r = rows.active[i]
            if self.weight[i]:
                count = (
                    rows.first[r + 1] - rows.first[r] if is_whole or not rows.is_written[r] else 0
                )
                flat[filled], flat[filled + 1] = self.weight[i], rows.serial[r]
                flat[filled + 2], flat[filled + 3] = rows.kind[r], rows.root[r]
                flat[filled + 4], rows.is_written[r] = count, 1
                for at in range(count):
                    flat[filled + 5 + at] = rows.edge[rows.first[r] + at]
                filled += 5 + count
        return entries[:filled]
