"""Improve a valid partition region by region: a large neighbourhood search.

A region is a few whole clusters. How its vertices are split changes no other cluster's cut or
measure, so it can be solved on its own, and a failure costs nothing but the steps. One round:

1. `Selection.grow` chooses the clusters, outwards from a random one.
2. `Selection.cut_out` copies their vertices into a graph of its own, with a label for each cluster.
3. A `Cycle` changes the labels. It starts from the present ones, or afresh: from contraction, from
   `Growth`, or from the clusters of a second partition, the mate.
4. `_keeps` puts the region back if it is valid and no worse.
"""

from __future__ import annotations

from collections.abc import MutableSequence
from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.objectives.multilevel.selection import Selection

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.clustering import Clustering
    from pqpart.objectives.multilevel.cycle import Cycle
    from pqpart.objectives.multilevel.growth import Growth

MOST_CLUSTERS = 24.0  # In a region; and in a wide one, four times as many.
WIDE_PERCENT, AFRESH_PERCENT, CLOSING_PERCENT = 10, 55, 70
MATE_PERCENT, GROWTH_PERCENT = 50, 40  # Of the fresh starts, and of those that are left.
COLD_SHARE = 0.03  # Of the steps, at their end.
QUICK_CAUTION = 0.25


class RegionSearch:
    """Large neighbourhood search: choose a region, partition it anew, and keep it if no worse."""

    def __init__(self, clustering: Clustering, cycle: Cycle, growth: Growth) -> None:
        n = len(clustering.origin)
        self.clustering = clustering
        self.cycle = cycle
        self.growth = growth
        self.annealing = self.cycle.annealing
        self.effort = self.cycle.effort
        self.selection = Selection(clustering, self.annealing.p, self.effort)
        self.former = scratch(n)  # The labels before a fresh start.
        self.queue = scratch(n)
        self.has_mate = False

    def set_mate(self, leader: MutableSequence[int]) -> None:
        """Another valid partition, to recombine with. A vertex with edges has a leader there."""
        self.mate, self.has_mate = leader, True

    def _start_quickly(self) -> None:
        """Grow clusters over the whole graph, so that even a short time limit leaves some."""
        self._choose_all(False)
        if self.selection.count > 1:
            self.selection.cut_out()
            self.growth.fill(self.clustering.region, self.annealing.p, QUICK_CAUTION, 0.0)
            self.annealing.begin(self.clustering.region.n, 0.0, 0.0)
            self.annealing.take_stock(self.clustering.region)
            self._keeps(False)

    def _choose_all(self, are_alone: bool) -> int:
        """Every cluster with a cut, or only the lone vertices within q. Return their size."""
        clustering, load = self.clustering, 0
        self.selection.clear()
        for v in range(clustering.n):
            is_candidate = clustering.leader[v] == v and clustering.cut[v] > 0
            if is_candidate and (not are_alone or self._is_alone(v)):
                self.selection.choose(v)
                load += clustering.load[v]
        return load

    def _start_afresh(self) -> None:
        """Try the whole graph as one region.

        Clusters that end above q are dissolved, and their vertices are tried again at half the
        size, since the edge of a large cluster cannot be annealed down to that of a small one.
        """
        largest, is_first = self.annealing.p, True
        while largest:
            load = self._choose_all(not is_first)
            if self.selection.count < 2:
                return
            self.selection.cut_out()
            is_valid = self.cycle.afresh(largest)
            is_kept = self._keeps(is_valid)
            if is_valid or (not is_first and not self.cycle.coarsens):
                return
            if is_kept or not is_first:
                largest = min(largest, load) >> 1
            is_first = False

    def _is_alone(self, leader: int) -> bool:
        clustering = self.clustering
        return clustering.next_member[leader] < 0 and clustering.degree[leader] <= self.annealing.q

    def lower_total_cut(self, budget: int, lower_bound: int) -> None:
        """Go on until the steps reach the budget, or the sum of the cuts meets its lower bound."""
        clustering, effort = self.clustering, self.effort
        self.annealing.is_packing = self.selection.may_scatter = False
        if clustering.cuts > lower_bound and not self.has_mate:
            self._start_quickly()
        if clustering.cuts > lower_bound and not self.has_mate:
            self._start_afresh()
        while effort.steps < budget and clustering.cuts > lower_bound:
            seed = clustering.leader[clustering.head[effort.below(clustering.start[clustering.n])]]
            effort.spend(4)
            if seed >= 0 and clustering.cut[seed]:
                wanted = int(effort.between(2.0, MOST_CLUSTERS))
                self.selection.grow(seed, wanted << 2 * (effort.below(100) < WIDE_PERCENT), 0.0)
                self.cycle.is_cold = effort.steps > (1.0 - COLD_SHARE) * budget
                self._lower_cut(effort.below(100) < AFRESH_PERCENT and not self.cycle.is_cold)

    def lower_count(self, budget: int, lower_bound: int) -> None:
        """Go on until the steps reach the budget, or the clusters' number meets its lower bound.

        Most cycles try to empty a small cluster into a region that has room for it. The others
        lower the cuts, which leaves more of q for the next try.
        """
        clustering, effort, annealing = self.clustering, self.effort, self.annealing
        annealing.is_packing = self.selection.may_scatter = True
        while effort.steps < budget and clustering.clusters > lower_bound:
            wanted = int(effort.between(3.0, MOST_CLUSTERS))
            closing = effort.below(100) < CLOSING_PERCENT
            spare = annealing.p * effort.between(1.0, 2.0) if closing else 0.0
            self.selection.grow(self.selection.light_cluster(8 if closing else 1), wanted, spare)
            self.selection.put_lightest_last()
            self.selection.cut_out()
            closing = closing and self.selection.count > 1
            if self.cycle.again(self.selection.count, closing, self._usual_size()):
                cuts = annealing.take_stock(clustering.region)
                if closing or annealing.vacancies or cuts <= self.selection.cuts:
                    clustering.put_back()

    def _lower_cut(self, is_afresh: bool) -> None:
        """One round on the chosen clusters. A fresh partition that loses is recombined."""
        region = self.clustering.region
        self.selection.cut_out()
        if is_afresh:
            for u in range(region.n):
                self.former[u] = region.label[u]
            if self.has_mate and self.effort.below(100) < MATE_PERCENT:
                is_valid = self._from_mate()
            elif self.effort.below(100) < GROWTH_PERCENT:
                is_valid = self._by_growth()
            else:
                is_valid = self.cycle.afresh(self._usual_size())
            if self._keeps(is_valid) or not is_valid:
                return
            # The new partition lost, but parts of it may be better. Let the old one take those.
            for u in range(region.n):
                region.rival[u], region.label[u] = region.label[u], self.former[u]
        self._keeps(self.cycle.again(self.selection.count, 0, self._usual_size()))

    def _from_mate(self) -> bool:
        """Anneal the mate's clusters, as far as they lie in the region."""
        clustering, region = self.clustering, self.clustering.region
        for u in range(region.n):
            region.label[u] = self.mate[clustering.origin[u]]
        return self.cycle.again(self._split(), 0, self._usual_size())

    def _by_growth(self) -> bool:
        """Grow new clusters, and anneal them. Return whether they meet the bounds."""
        region, effort, usual = self.clustering.region, self.effort, self._usual_size()
        self.growth.fill(region, usual, effort.between(0.0, 0.5), effort.between(0.0, 4.0))
        for u in range(region.n):
            region.rival[u] = 0
        return self.cycle.again(self._split(), 0, usual)

    def _usual_size(self) -> int:
        """p, unless q or the measure holds the chosen clusters well below it."""
        clustering, annealing = self.clustering, self.annealing
        load = cut = 0
        for i in range(self.selection.count):
            load = max(load, clustering.load[self.selection.chosen[i]])
            cut = max(cut, clustering.cut[self.selection.chosen[i]])
        if self.cycle.coarsens and 2 * cut <= annealing.q:
            return annealing.p
        stretched = int((load + 1) * self.effort.between(0.9, 2.5))
        return min(annealing.p, stretched)

    def _keeps(self, is_valid: bool) -> bool:
        """Put the region back if its labels are no worse than the chosen clusters."""
        if not is_valid:
            self._dissolve_invalid()
        self.annealing.labels = self.annealing.open_labels = self._split()
        cuts = self.annealing.take_stock(self.clustering.region)
        if cuts > self.selection.cuts or self.annealing.update_penalties(1.0, 1.0):
            return False
        self.clustering.put_back()
        return True

    def _dissolve_invalid(self) -> None:
        """Leave alone each vertex of a cluster that ended beyond its size or q."""
        region, annealing = self.clustering.region, self.annealing
        for u in range(region.n):
            own = region.label[u]
            if annealing.load[own] > annealing.p or annealing.cut[own] > annealing.q:
                region.label[u] = region.n + u

    def _split(self) -> int:
        """Give each connected part of a cluster a label of its own, and count them."""
        region = self.clustering.region
        parts = 0
        for root in range(region.n):
            own = region.label[root]
            if own < 0:
                continue
            parts += 1
            region.label[root] = -parts
            self.queue[0], length = root, 1
            while length:
                length -= 1
                u = self.queue[length]
                for arc in range(region.start[u], region.start[u + 1]):
                    if region.label[region.head[arc]] == own:
                        region.label[region.head[arc]] = -parts
                        self.queue[length] = region.head[arc]
                        length += 1
        for u in range(region.n):
            region.label[u] = -1 - region.label[u]
        self.effort.spend(2 * region.n + region.start[region.n])
        return parts
