"""One multilevel cycle on a region with a fixed set of labels.

On a coarse level the nodes are too large to fill a cluster exactly, so the bounds yield by about a
node there, and tighten on the way down. Each cycle draws its own settings, as no one of them suits
both meshes and dense social graphs. Its result is the refinement's record.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.feasibility import Feasibility
    from pqpart.objectives.multilevel.hierarchy import Hierarchy
    from pqpart.objectives.multilevel.kway.refinement import Refinement
    from pqpart.objectives.multilevel.kway.seeding import Seeding
    from pqpart.objectives.multilevel.level import Level

COARSEST_FRESH, FINEST_FRESH = 4.0, 30.0  # The top's nodes are so many times below a cluster.
COARSEST, FINEST = 1.0, 12.0
LEAST_HEAT, MOST_HEAT = 0.1, 1.0  # The first temperature, in usual weights of an arc.
MOST_SKEW = 1.0
FEWEST_SWEEPS, MOST_SWEEPS = 8.0, 60.0
LEAST_PRICE, MOST_PRICE = 0.4, 4.0
MOST_ALLOWANCE = 1.0  # In nodes of the level's mean size.
MOST_TRIES, TRY_SHARE = 12.0, 1.0
PLACES = 64  # So many clusters are tried for a node that its own does not admit.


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
        self.balance, self.effort = self.refinement.balance, self.refinement.effort
        self.kept = scratch(len(self.refinement.margin))  # The top's best labels.
        self.heat = self.skew = self.allowance = self.price = 0.0
        self.sweeps = 0

    def afresh(self, used: int) -> None:
        """Find new labels, starting from so many clusters."""
        bottom = self.bottom
        self._draw()
        for u in range(bottom.n):
            bottom.label[u], bottom.rival[u] = 0, min(0, bottom.rival[u])
        top = self._coarsen(used * self.effort.between(COARSEST_FRESH, FINEST_FRESH))
        self.refinement.feasibility = None
        self._seed(self.hierarchy.levels[top], used)
        self._descend(top)
        if self.feasibility is not None:
            self.repair(False)

    def again(self, used: int) -> None:
        """Start from the bottom's labels, of which so many are in use. They must pass the
        feasibility test, if there is one."""
        self._draw()
        self.refinement.feasibility = self.feasibility
        if self.feasibility is not None:
            self.feasibility.reset(False)
        self._descend(self._coarsen(used * self.effort.between(COARSEST, FINEST)))

    def repair(self, is_cold: bool) -> None:
        """Start from any labels, and stay on the bottom level. If cold, move few nodes."""
        self._draw()
        if is_cold:
            self.heat, self.sweeps = 0.0, 0
        self.refinement.feasibility = self.feasibility
        self.refinement.record.is_set = False
        if self.feasibility is None or self._place():
            self._descend(0)

    def _draw(self) -> None:
        effort = self.effort
        self.heat = effort.between(LEAST_HEAT, MOST_HEAT)
        self.skew = effort.between(0.0, MOST_SKEW)
        self.sweeps = int(effort.between(FEWEST_SWEEPS, MOST_SWEEPS))
        self.allowance = effort.between(MOST_ALLOWANCE, 0.0)
        self.price = effort.between(LEAST_PRICE, MOST_PRICE)

    def _coarsen(self, parts: float) -> int:
        """Add levels until the nodes are up to one of so many parts; return the top's index."""
        whole = 0
        for u in range(self.bottom.n):
            whole += self.bottom.size[u]
        top = self.hierarchy.coarsen(int(whole / parts), True)
        for height in range(top):
            self.balance.weigh(self.hierarchy.levels[height], self.hierarchy.levels[height + 1])
        return top

    def _seed(self, top: Level, used: int) -> None:
        """Grow and refine clusters several times on the top level, and keep the best."""
        record, bottom = self.refinement.record, self.bottom
        tries = TRY_SHARE * (bottom.n + bottom.start[bottom.n]) / (top.n + top.start[top.n])
        temperature = self._enter(top)
        is_set, overcut, cuts = False, 0, 0
        for _ in range(max(1, int(min(MOST_TRIES, tries / 4)))):
            self.seeding.label_all(top, used)
            self._take_stock(top, True)
            self.refinement.cool(top, temperature, self.sweeps)
            record.restore(top)
            if not is_set or record.beats(overcut, cuts):
                is_set, overcut, cuts = record.is_set, record.overcut, record.cuts
                for u in range(top.n):
                    self.kept[u] = top.label[u]
        for u in range(top.n):
            top.label[u] = self.kept[u]

    def _enter(self, level: Level) -> float:
        """Return the level's first temperature."""
        usual = level.usual_weight(self.skew)
        if self.refinement.clashes is not None:
            self.refinement.clashes.enter(level, usual)
        return self.heat * usual

    def _take_stock(self, level: Level, is_top: bool) -> None:
        """At the top, a sum starts at about the price of the cut edges that go with it."""
        allowance = self.allowance * (1.0 / level.n - 1.0 / self.bottom.n)
        self.refinement.take_stock(level, allowance)
        if is_top:
            self.balance.set_penalties(self.price * (self.balance.cuts + 1.0))

    def _descend(self, top: int) -> None:
        refinement = self.refinement
        for height in range(top, -1, -1):
            level = self.hierarchy.levels[height]
            if height < top:
                self.hierarchy.project(height)
            temperature = self._enter(level)
            self._take_stock(level, height == top)
            refinement.cool(level, temperature, self.sweeps)
            if height == 0:
                refinement.settle(level, temperature, self.most_repairs)
            if height == 0 or refinement.feasibility is None:  # Its tally cannot go back.
                refinement.record.restore(level)

    def _place(self) -> bool:
        """Change labels until they pass the feasibility test; return whether they do."""
        assert self.feasibility is not None
        bottom, labels = self.bottom, self.balance.labels
        self.feasibility.clear()
        for u in range(bottom.n):
            if bottom.rival[u] < 0 and not self.feasibility.enters(u, bottom.label[u]):
                return False
        refused, first = 0, self.effort.below(bottom.n)
        for i in range(bottom.n):
            u = (first + i) % bottom.n
            if bottom.rival[u] >= 0 and not self.feasibility.enters(u, bottom.label[u]):
                self.kept[refused] = u
                refused += 1
        while refused and self._place_elsewhere(self.kept[refused - 1], labels):
            refused -= 1
        return refused == 0

    def _place_elsewhere(self, u: int, labels: int) -> bool:
        """Try the clusters of its neighbours, and then others."""
        assert self.feasibility is not None
        bottom, first = self.bottom, self.effort.below(labels)
        for arc in range(bottom.start[u], bottom.start[u + 1]):
            bottom.label[u] = bottom.label[bottom.head[arc]]
            if self.feasibility.enters(u, bottom.label[u]):
                return True
        for i in range(min(labels, PLACES)):
            bottom.label[u] = (first + i) % labels
            if self.feasibility.enters(u, bottom.label[u]):
                return True
        return False
