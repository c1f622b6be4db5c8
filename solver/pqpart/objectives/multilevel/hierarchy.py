"""The levels above a region: each is a contraction of the one below."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.objectives.multilevel.level import Level

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.coarsening import Coarsening


class Hierarchy:
    """The levels of one cycle, from the bottom at index 0. The next cycle reuses their arrays."""

    def __init__(self, bottom: Level, coarsening: Coarsening) -> None:
        self.levels = [bottom]
        self.coarsening = coarsening

    def coarsen(self, top: int, largest: int, may_scatter: bool) -> int:
        """Add levels above `top`, with nodes up to this size, while they shrink. Return the index
        of the last. With `may_scatter`, a node need not be connected.
        """
        while True:
            fine = self.levels[top]
            groups = self.coarsening.gather(fine, largest)
            if may_scatter and groups > 0.7 * fine.n:
                groups -= self.coarsening.gather_strays(fine, largest)
            if groups > 0.9 * fine.n:
                return top
            top += 1
            if top == len(self.levels):
                self.levels.append(Level())
            self.coarsening.contract(fine, self.levels[top], groups)

    def project(self, height: int) -> None:
        """Give each node of a level the label of its parent."""
        level, above = self.levels[height], self.levels[height + 1]
        for u in range(level.n):
            level.label[u] = above.label[level.parent[u]]
