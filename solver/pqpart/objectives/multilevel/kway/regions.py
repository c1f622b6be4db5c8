"""Find a partition with a given number of clusters, and improve it region by region.

A region's clusters may change their number as far as the whole partition's stays within its bounds.
The partition in hand meets every bound but perhaps q. A region's new labels replace the old if
their cuts exceed q by less, or by as much with no larger total. So one search both meets q and
lowers the total cut.
"""

from __future__ import annotations

from collections.abc import MutableSequence
from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.objectives.multilevel.selection import Selection

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.clustering import Clustering
    from pqpart.objectives.multilevel.kway.cycle import KwayCycle

MOST_CLUSTERS = 12.0  # In a region; and in a wide one, four times as many.
# These shares of the rounds have a wide region, may take clusters with no edge to the others, and
# start afresh.
WIDE_SHARE, SCATTER_SHARE, AFRESH_SHARE = 0.15, 0.2, 0.5
GROWTH_SHARE = 0.6  # Of the fresh starts, up to this share grow on the bottom level,
RECOUNT_SHARE = 0.25  # and this share try any number of clusters.
EARLY_SHARE, COLD_SHARE = 0.3, 0.03  # Of the steps, at their start and at their end.
WHOLE_SHARE = 0.5  # This share of the early rounds take the whole graph.
ROUND_STEPS = 300.0  # About what a round takes for each node and arc of its region.
ANY_ROOM = -1e300
SPARE_LABELS = 6  # In one round, a region may double its clusters and gain so many more.


class KwayRegionSearch:
    """Large neighbourhood search for a partition that has from `fewest` to `most` clusters."""

    def __init__(
        self, clustering: Clustering, cycle: KwayCycle, is_pinned: bytearray, fewest: int, most: int
    ) -> None:
        self.clustering, self.cycle, self.is_pinned = clustering, cycle, is_pinned
        self.fewest, self.most = fewest, most
        self.balance, self.effort = self.cycle.balance, self.cycle.effort
        self.record = self.cycle.refinement.record
        self.selection = Selection(clustering, 0, self.effort)
        self.required = 0  # How many of the region's labels must be used.
        self.former = scratch(len(is_pinned))  # The labels before a fresh start.
        self.cursor = 0  # Where in the roster the search for a cut above q goes on.

    def start_afresh(self, used: int, pace: float) -> bool:
        """Partition the whole graph anew, from so many clusters. Return whether that worked."""
        region = self.clustering.region
        self._cut_out_all()
        pins = 0
        for u in range(region.n):
            if self.is_pinned[self.clustering.origin[u]]:
                region.label[u] = pins
                pins += 1
        self._open(min(self.most, 2 * max(used, pins)), self.fewest)
        self.cycle.pace = pace
        self.cycle.afresh(max(used, self.required))
        return self._start_if_found()

    def start_from(self, labels: MutableSequence[int], is_sparing: bool) -> bool:
        """Repair these labels, where −1 is none. Return whether that worked."""
        region = self.clustering.region
        self._cut_out_all()
        for u in range(region.n):
            region.label[u] = labels[self.clustering.origin[u]]
        self._open(self.most, self.fewest)
        self.cycle.seeding.label_rest(region)
        self.cycle.pace = 1.0
        self.cycle.repair(is_sparing)
        return self._start_if_found()

    def _start_if_found(self) -> bool:
        if self.record.is_set:
            self.clustering.put_back()
        return self.record.is_set

    def _cut_out_all(self) -> None:
        self.selection.clear()
        for i in range(self.clustering.clusters):
            self.selection.choose(self.clustering.roster[i])
        self.selection.cut_out()

    def _open(self, labels: int, required: int) -> None:
        """Give the region so many labels, and pin its nodes to those that they have."""
        region, balance = self.clustering.region, self.balance
        balance.labels, self.required = labels, 0
        for label in range(labels):
            balance.is_required[label] = 0
        for u in range(region.n):
            region.rival[u] = 0
            if self.is_pinned[self.clustering.origin[u]]:
                region.rival[u] = -1 - region.label[u]
                balance.is_required[region.label[u]] = 1
                self.required += 1
        for label in range(labels):
            if self.required < required and not balance.is_required[label]:
                balance.is_required[label] = 1
                self.required += 1
        balance.weigh_bottom(region, self.clustering.origin)

    def lower_total_cut(self, budget: int, lower_bound: int) -> None:
        """Go on until the steps reach the budget, or the sum of the cuts meets its lower bound.

        The first rounds seek the overall layout, by fresh starts in wide regions.
        """
        clustering, effort, cycle = self.clustering, self.effort, self.cycle
        can_afford_all = budget >= ROUND_STEPS * (clustering.n + clustering.start[clustering.n])
        while effort.steps < budget and clustering.cuts > lower_bound:
            seed = clustering.roster[effort.below(clustering.clusters)]
            effort.spend(4)
            if clustering.cut[seed] == 0:
                continue
            is_early = can_afford_all and effort.steps < EARLY_SHARE * budget
            if is_early and self._happens(WHOLE_SHARE):
                self._cut_out_all()
            else:
                self._cut_out_around(seed, is_early or self._happens(WIDE_SHARE))
            left = max(0, budget - effort.steps)
            cycle.pace = min(1.0, left / (ROUND_STEPS * clustering.region.extent()))
            cycle.is_cold = left < COLD_SHARE * budget
            may_start_afresh = cycle.pace > 0.5 and not cycle.is_cold
            self._improve(is_early or (may_start_afresh and self._happens(AFRESH_SHARE)))

    def meet_q(self, budget: int) -> bool:
        """Go on until the steps reach the budget, or no cut is above q. Return whether none is."""
        self.cycle.pace, self.cycle.is_cold = 1.0, False
        seed = self._next_above_q()
        while seed >= 0 and self.effort.steps < budget:
            self._cut_out_around(seed, self._happens(WIDE_SHARE))
            self._improve(self._happens(AFRESH_SHARE))
            seed = self._next_above_q()
        return seed < 0

    def _next_above_q(self) -> int:
        """The next cluster in turn whose cut is above q, or −1."""
        clustering = self.clustering
        for _ in range(clustering.clusters):
            self.cursor = (self.cursor + 1) % clustering.clusters
            self.effort.steps += 2
            if clustering.cut[clustering.roster[self.cursor]] > self.balance.q:
                return clustering.roster[self.cursor]
        return -1

    def largest_cut(self) -> int:
        largest = 0
        for i in range(self.clustering.clusters):
            largest = max(largest, self.clustering.cut[self.clustering.roster[i]])
        return largest

    def _happens(self, share: float) -> bool:
        """True by chance, in this share of the calls."""
        return self.effort.below(1000) < 1000 * share

    def _cut_out_around(self, seed: int, is_wide: bool) -> None:
        wanted = int(self.effort.between(2.0, MOST_CLUSTERS))
        self.selection.may_scatter = self._happens(SCATTER_SHARE)
        self.selection.grow(seed, 4 * wanted if is_wide else wanted, ANY_ROOM)
        self.selection.cut_out()

    def _improve(self, is_afresh: bool) -> None:
        """One round on the region. A fresh partition that loses is recombined with the old one."""
        region, count = self.clustering.region, self.selection.count
        others = self.clustering.clusters - count
        labels = min(self.most - others, 2 * count + SPARE_LABELS, region.n)
        self._open(labels, self.fewest - others)
        if is_afresh:
            for u in range(region.n):
                self.former[u] = region.label[u]
            if self._happens(GROWTH_SHARE * self._unevenness()):
                self.cycle.by_growth(self._draw_count(count))
            else:
                self.cycle.afresh(self._draw_count(count))
            if self._keeps():
                return
            for u in range(region.n):
                if region.rival[u] >= 0:
                    region.rival[u] = max(0, region.label[u])  # A cycle that fails may leave −1.
                region.label[u] = self.former[u]
        self.cycle.again(count)
        self._keeps()

    def _unevenness(self) -> float:
        """0 if the region's degrees are equal, and near 1 if a few hubs have most of the edges."""
        region = self.clustering.region
        volume = squares = 0.0
        for u in range(region.n):
            volume += region.degree[u]
            squares += (region.degree[u] + 0.0) * region.degree[u]
        return 1.0 - volume * volume / max(1.0, region.n * squares)

    def _draw_count(self, count: int) -> int:
        """How many clusters a fresh start is to grow: mostly about as many as there are."""
        balance, fewest = self.balance, max(1, self.required)
        for j in range(balance.sums):
            bound = max(1, balance.bounds[j])
            fewest = max(fewest, (balance.total[j] + bound - 1) // bound)
        if self._happens(RECOUNT_SHARE):
            count = self.effort.below(balance.labels + 1)
        return min(max(fewest, count - 1 + self.effort.below(3)), balance.labels)

    def _keeps(self) -> bool:
        """Put the region back if the cycle's labels are no worse than the chosen clusters."""
        overcut = 0
        for i in range(self.selection.count):
            overcut += max(0, self.clustering.cut[self.selection.chosen[i]] - self.balance.q)
        is_kept = self.record.beats(overcut, self.selection.cuts)
        if is_kept:
            self.clustering.put_back()
        return is_kept
