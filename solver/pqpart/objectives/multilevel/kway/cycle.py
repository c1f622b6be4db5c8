"""One multilevel cycle on a region with a fixed set of labels.

On a coarse level the nodes are too large to fill a cluster exactly, so the bounds yield by about a
node there, and tighten on the way down. Each cycle draws its own settings, as no one of them suits
both meshes and dense social graphs. Its result is the refinement's record.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.objectives.multilevel.kway.placement import Placement

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.feasibility import Feasibility
    from pqpart.objectives.multilevel.hierarchy import Hierarchy
    from pqpart.objectives.multilevel.kway.refinement import Refinement
    from pqpart.objectives.multilevel.kway.seeding import Seeding
    from pqpart.objectives.multilevel.level import Level

# The top's nodes are up to so many times smaller than a cluster: in a fresh start, and otherwise.
COARSEST_FRESH, FINEST_FRESH, COARSEST, FINEST = 2.0, 14.0, 1.0, 8.0
# The first temperature, in usual weights of an arc: on the bottom level, and above it.
LEAST_HEAT, MOST_HEAT, LEAST_COARSE_HEAT, MOST_COARSE_HEAT = 0.5, 1.1, 0.2, 0.8
FEWEST_SWEEPS, MORE_SWEEPS = 10.0, 50.0
# A level also cools for so many steps for each of its nodes and arcs, and for a share of the
# bottom's. Where the boundaries are short a sweep is cheap, so that makes many more.
LEAST_WORK, MOST_WORK, BOTTOM_SHARE = 25.0, 100.0, 0.05
LEAST_PRICE, MOST_PRICE = 0.6, 5.0  # Factors on the sums' first penalties.
MOST_CUT_PENALTY = 10.0  # While a level cools.
MOST_ALLOWANCE = 0.8  # In nodes of the level's mean size.
JUDGED_SHARE = 0.15  # The tries of a fresh start end on a level of up to this share of the bottom,
MOST_TRIES, TRY_STEPS = 30, 45.0  # and have so many steps for each node and arc of the bottom.
COARSE_REPAIRS = 15  # Sweeps to settle a coarse level.
PATIENCE = 300.0


class KwayCycle:
    """A V-cycle: from new clusters grown on the top level, or from the bottom's labels."""

    def __init__(
        self,
        hierarchy: Hierarchy,
        seeding: Seeding,
        refinement: Refinement,
        feasibility: Feasibility | None,
        most_repairs: int,
    ) -> None:
        self.hierarchy, self.seeding, self.refinement = hierarchy, seeding, refinement
        self.feasibility, self.most_repairs = feasibility, most_repairs
        self.bottom = self.hierarchy.levels[0]
        self.placement = None if feasibility is None else Placement(feasibility)
        self.balance, self.effort = self.refinement.balance, self.refinement.effort
        self.kept = scratch(len(self.refinement.margin))  # The labels of a fresh start's best try.
        self.heat = self.coarse_heat = self.skew = self.allowance = self.price = self.work = 0.0
        self.sweeps = 0
        self.is_cold = False  # Whether to cool until the lightest edges come to rest.
        self.cut_penalty = 0.0
        self.pace = 1.0  # The share of its usual steps that a cycle is to take.
        self.patience = PATIENCE  # The steps for packing, for each node and arc.

    def afresh(self, used: int) -> None:
        """Find new labels, starting from so many clusters."""
        bottom = self.bottom
        self._draw()
        top = self._coarsen_afresh(0, used)
        self.refinement.feasibility = None
        judged = top
        while judged and self._extent(judged - 1) <= JUDGED_SHARE * bottom.extent():
            judged -= 1
        self._seed(top, judged, used)
        self._descend(judged, 0)
        if self.feasibility is not None:
            self.repair(False)

    def by_growth(self, used: int) -> None:
        """The same on the bottom level alone. Contraction would tie each hub of a dense core to its
        own leaves."""
        self.seeding.label_all(self.bottom, used, True)
        self.repair(False)

    def again(self, used: int) -> None:
        """Start from the bottom's labels, of which so many are in use. They must pass the
        feasibility test, if there is one."""
        self._draw()
        self.refinement.feasibility = self.feasibility
        if self.feasibility is not None:
            self.feasibility.reset(False)
        self._descend(self._coarsen(0, used * self.effort.between(COARSEST, FINEST)), 0)

    def repair(self, is_sparing: bool) -> None:
        """Start from any labels, and stay on the bottom level. If sparing, move few nodes."""
        self._draw()
        self.refinement.is_sparing = is_sparing
        self.refinement.feasibility = self.feasibility
        self.refinement.record.is_set = False
        if self.placement is None or self.placement.place(self.balance.labels):
            self._descend(0, 0)

    def _draw(self) -> None:
        effort = self.effort
        self.refinement.is_sparing = False
        self.heat = effort.between(LEAST_HEAT, MOST_HEAT)
        self.coarse_heat = effort.between(LEAST_COARSE_HEAT, MOST_COARSE_HEAT)
        self.skew = effort.between(0.0, 1.0)
        self.sweeps = int(effort.between(FEWEST_SWEEPS, FEWEST_SWEEPS + self.pace * MORE_SWEEPS))
        self.allowance = effort.between(MOST_ALLOWANCE, 0.0)
        self.work = self.pace * effort.between(LEAST_WORK, MOST_WORK)
        self.cut_penalty = effort.between(0.0, MOST_CUT_PENALTY)
        self.price = effort.between(LEAST_PRICE, MOST_PRICE)

    def _coarsen(self, base: int, parts: float) -> int:
        """Add levels above the base, with nodes up to one of so many parts; return the last."""
        level, whole = self.hierarchy.levels[base], 0
        for u in range(level.n):
            whole += level.size[u]
        top = self.hierarchy.coarsen(base, int(whole / parts), True)
        for height in range(base, top):
            self.balance.weigh(self.hierarchy.levels[height], self.hierarchy.levels[height + 1])
        return top

    def _coarsen_afresh(self, base: int, used: int) -> int:
        level = self.hierarchy.levels[base]
        for u in range(level.n):
            level.label[u], level.rival[u] = 0, min(0, level.rival[u])
        return self._coarsen(base, used * self.effort.between(COARSEST_FRESH, FINEST_FRESH))

    def _extent(self, height: int) -> int:
        level = self.hierarchy.levels[height]
        return level.extent()

    def _seed(self, top: int, judged: int, used: int) -> None:
        """Label a coarse level by the best of several tries, each with its own levels above it."""
        record, level = self.refinement.record, self.hierarchy.levels[judged]
        last_step = self.effort.steps + self.pace * TRY_STEPS * self.bottom.extent()
        allowance, is_set, overcut, cuts = self.allowance, False, 0, 0
        for _ in range(MOST_TRIES):
            self.work, self.allowance = 0.0, allowance
            self.seeding.label_all(self.hierarchy.levels[top], used, False)
            self._descend(top, judged)
            if not is_set or record.beats(overcut, cuts):
                is_set, overcut, cuts = record.is_set, record.overcut, record.cuts
                for u in range(level.n):
                    self.kept[u] = level.label[u]
            self._draw()
            if self.effort.steps > last_step:
                break
            top = self._coarsen_afresh(judged, used)
        self.allowance = allowance
        for u in range(level.n):
            level.label[u] = self.kept[u]

    def _enter(self, level: Level, is_top: bool) -> float:
        """Set the refinement up on this level, and return its first temperature."""
        refinement, balance = self.refinement, self.balance
        usual = level.lightest_weight() if self.is_cold else level.usual_weight(self.skew)
        if refinement.clashes is not None:
            refinement.clashes.enter(level, self.bottom, usual)
        balance.highest_cut_penalty = self.cut_penalty
        refinement.take_stock(level, self.allowance * (1.0 / level.n - 1.0 / self.bottom.n))
        if is_top:  # A sum starts at about the price of the cut edges that go with it.
            balance.set_penalties(self.price * (balance.cuts + 1.0))
        return usual * (self.heat if level is self.bottom else self.coarse_heat)

    def _descend(self, top: int, lowest: int) -> None:
        """Refine each level from the top one down."""
        refinement = self.refinement
        for height in range(top, lowest - 1, -1):
            level = self.hierarchy.levels[height]
            if height < top:
                self.hierarchy.project(height)
            temperature = self._enter(level, height == top)
            if not refinement.is_sparing:
                steps = 1.0 + self.work * (level.extent() + BOTTOM_SHARE * self.bottom.extent())
                refinement.cool(level, temperature, self.sweeps, steps)
            if height == 0:
                refinement.settle(level, temperature, self.most_repairs)
                if not refinement.record.is_set:
                    refinement.pack(level, self.patience * level.extent())
            elif not refinement.record.is_set:
                refinement.settle(level, temperature, COARSE_REPAIRS)
            if height == 0 or refinement.feasibility is None:  # Its tally cannot go back.
                refinement.record.restore(level)
