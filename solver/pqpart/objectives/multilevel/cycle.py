"""One multilevel cycle on a region: coarsen it, and anneal each level on the way back down.

No one setting suits both meshes and dense social graphs, so each cycle draws its own: how coarse
the top is, how hot the levels start, and how long they cool.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.objectives.multilevel.hierarchy import Hierarchy

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.annealing import Annealing
    from pqpart.objectives.multilevel.coarsening import Coarsening
    from pqpart.objectives.multilevel.level import Level

FINEST_FRESH_TOP, FINEST_TOP = 8.0, 12.0  # The top's nodes may be so many times below a cluster.
LEAST_HEAT, MOST_HEAT = 0.08, 1.0  # The first temperature, in usual weights of an arc.
FEWEST_SWEEPS, MOST_SWEEPS = 4.0, 30.0
LEAST_SIZE_PENALTY, MOST_SIZE_PENALTY, PROHIBITIVE = 0.4, 4.0, 1e20
CUT_PENALTY, LEAST_CUT_PENALTY = 1.5, 0.05


class Cycle:
    """A V-cycle, as in multilevel partitioners."""

    def __init__(self, bottom: Level, coarsening: Coarsening, annealing: Annealing) -> None:
        self.bottom = bottom
        self.hierarchy = Hierarchy(bottom, coarsening)
        self.coarsening = coarsening
        self.annealing = annealing
        self.effort = self.annealing.effort
        # Whether a fresh start contracts nodes first, which needs limits that add up.
        self.coarsens = self.annealing.feasibility is None or self.annealing.feasibility.is_additive
        self.heat = self.skew = 0.0
        self.sweeps = 0
        self.is_cold = False

    def afresh(self, largest: int) -> bool:
        """Find new labels, with clusters up to this size. Return whether they meet the bounds."""
        bottom, annealing = self.bottom, self.annealing
        self._draw()
        p, annealing.p = annealing.p, largest
        for u in range(bottom.n):
            bottom.label[u] = bottom.rival[u] = 0
        top = 0
        if self.coarsens:
            self.coarsening.test = annealing.feasibility
            if annealing.feasibility is not None:
                annealing.feasibility.reset(True)
            top = self.hierarchy.coarsen(
                0, int(annealing.p / self.effort.between(1.0, FINEST_FRESH_TOP)), False
            )
            self.coarsening.test = None
        level = self.hierarchy.levels[top]
        for u in range(level.n):
            level.label[u] = u
        if annealing.feasibility is not None:
            for height in range(top - 1, -1, -1):
                self.hierarchy.project(height)
            annealing.feasibility.reset(False)
        # A pair often has a cut above q where its whole group has not, so q may start out cheap.
        self._begin(
            level,
            min(bottom.n, level.n + level.n // 4 + 4),
            self.effort.between(LEAST_CUT_PENALTY, CUT_PENALTY),
        )
        is_valid = self._descend(top)
        annealing.p = p
        return is_valid

    def again(self, clusters: int, closing: int, usual: int) -> bool:
        """Start from the bottom's labels, and empty the last `closing` of those clusters.

        The top's nodes are some fraction of the `usual` size of a cluster.
        """
        bottom, annealing = self.bottom, self.annealing
        self._draw()
        if annealing.feasibility is not None:
            annealing.feasibility.reset(False)
        top = self.hierarchy.coarsen(0, int(usual / self.effort.between(1.0, FINEST_TOP)), False)
        spare = 0 if annealing.is_packing else clusters // 2 + 4
        self._begin(self.hierarchy.levels[top], min(bottom.n, clusters + spare), CUT_PENALTY)
        annealing.open_labels -= closing
        return self._descend(top)

    def _draw(self) -> None:
        self.heat = self.effort.between(LEAST_HEAT, MOST_HEAT)
        self.skew = self.effort.between(0.0, 1.0)
        self.sweeps = int(self.effort.between(FEWEST_SWEEPS, MOST_SWEEPS)) + 1

    def _begin(self, top: Level, labels: int, cut_penalty: float) -> None:
        """A unit of size starts at about the penalty of the cut edges that go with it."""
        annealing = self.annealing
        annealing.begin(labels, 0.0, 0.0)
        cuts = annealing.take_stock(top)
        load = 0
        for u in range(top.n):
            load += top.size[u]
        factor = self.effort.between(LEAST_SIZE_PENALTY, MOST_SIZE_PENALTY)
        if self.is_cold:  # A chance change in a full cluster would outweigh every light edge.
            factor = PROHIBITIVE
        annealing.begin(labels, factor * (cuts + 1.0) / (load + 1.0), cut_penalty)

    def _descend(self, top: int) -> bool:
        annealing = self.annealing
        temperature = 0.0
        for height in range(top, -1, -1):
            level = self.hierarchy.levels[height]
            if height < top:
                self.hierarchy.project(height)
            annealing.take_stock(level)
            # Only at the temperature of the lightest edges do they come to rest.
            usual = level.lightest_weight() if self.is_cold else level.usual_weight(self.skew)
            temperature = self.heat * usual
            annealing.cool(level, temperature, self.sweeps)
        return annealing.settle(self.bottom, temperature)
