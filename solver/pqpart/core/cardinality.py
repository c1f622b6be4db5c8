"""A number of clusters, and a least size for each.

Neither is monotone, so Lemma 1 does not hold for them: a "no" has no blocker, and finding any valid
partition is bin packing. They are kept apart from the limits, so that a question without them pays
nothing. Whatever is ruled out without them is ruled out with them too.
"""

from __future__ import annotations

from array import array
from collections.abc import Collection
from dataclasses import dataclass

__all__ = ["Cardinality"]


@dataclass(frozen=True, eq=False)
class Cardinality:
    """From `fewest` to `most` clusters, in each of which the `sizes` add up to `min_size` or more.

    `most` is never above what the vertices and the least size allow, so it may be below `fewest`.
    """

    fewest: int
    most: int
    min_size: int
    sizes: array[int]

    def size_of(self, vertices: Collection[int]) -> int:
        return sum(map(self.sizes.__getitem__, vertices))

    def admits(self, clusters: Collection[Collection[int]]) -> bool:
        """Whether these clusters are as many and as large as asked."""
        if not self.fewest <= len(clusters) <= self.most:
            return False
        return not self.min_size or all(self.size_of(each) >= self.min_size for each in clusters)
