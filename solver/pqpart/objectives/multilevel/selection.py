"""Choose the clusters of a region, outwards from one of them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.clustering import Clustering
    from pqpart.objectives.multilevel.effort import Effort

VERTICES_PER_CLUSTER = 4  # Where they have fewer, a region takes more clusters.
FULLNESS = 0.6  # So does one whose clusters have less of its largest one's size, on average.


class Selection:
    """The clusters that make up the next region."""

    def __init__(self, clustering: Clustering, p: int, effort: Effort) -> None:
        n = len(clustering.origin)
        self.clustering, self.p, self.effort = clustering, p, effort
        self.may_scatter = False  # Whether a region may take clusters that it has no edge to.
        self.chosen = scratch(n)  # The leaders of the region's clusters,
        self.count = 0  # and their number.
        self.is_chosen = bytearray(n)
        self.link = scratch(n)  # A cluster's weight to the chosen ones.
        self.bordering = scratch(n + 1)  # The clusters with an edge to those,
        self.borders = 0  # and their number.
        self.spare = 0.0  # The size that the chosen clusters have room for.
        self.cuts = 0  # The sum of their cuts, which is what a new partition must beat.

    def clear(self) -> None:
        for i in range(self.count):
            self.is_chosen[self.chosen[i]] = 0
        self.count = self.cuts = 0
        self.spare = 0.0

    def choose(self, leader: int) -> None:
        self.chosen[self.count] = leader
        self.is_chosen[leader] = 1
        self.count += 1
        self.spare += self.p - self.clustering.load[leader]
        self.cuts += self.clustering.cut[leader]

    def light_cluster(self, draws: int) -> int:
        """The smallest of some random clusters."""
        clustering = self.clustering
        best = -1
        for _ in range(draws):
            other = clustering.roster[self.effort.below(clustering.clusters)]
            if best < 0 or clustering.load[other] < clustering.load[best]:
                best = other
        self.effort.spend(4 * draws)
        return best

    def put_lightest_last(self) -> None:
        """A cycle that closes a cluster closes the last."""
        last = self.count - 1
        for i in range(last):
            if self.clustering.load[self.chosen[i]] < self.clustering.load[self.chosen[last]]:
                self.chosen[i], self.chosen[last] = self.chosen[last], self.chosen[i]

    def grow(self, seed: int, wanted: int, spare: float) -> None:
        """Choose clusters around the seed until they are so many, and have this much room."""
        clustering = self.clustering
        self.clear()
        vertices = largest = 0
        load = 0.0
        while seed >= 0:
            self.choose(seed)
            vertices += self._note_borders(seed)
            load, largest = load + clustering.load[seed], max(largest, clustering.load[seed])
            if (
                self.count >= wanted
                and load >= FULLNESS * wanted * largest
                and self.spare >= spare
                and vertices >= VERTICES_PER_CLUSTER * wanted
            ):
                break
            seed = self._take_bordering()
            while seed < 0 and self.may_scatter and self.count < clustering.clusters:
                seed = self.light_cluster(1 + self.effort.below(3))
                seed = -1 if self.is_chosen[seed] else seed
        while self.borders:
            self.borders -= 1
            self.link[self.bordering[self.borders]] = 0

    def _note_borders(self, leader: int) -> int:
        """Add the cluster's edges to `link`, and return its number of vertices."""
        clustering = self.clustering
        v, vertices = leader, 0
        while v >= 0:
            for arc in range(clustering.start[v], clustering.start[v + 1]):
                other = clustering.leader[clustering.head[arc]]
                if other >= 0 and not self.is_chosen[other]:
                    self.bordering[self.borders] = other
                    self.borders += self.link[other] == 0
                    self.link[other] += clustering.weight[arc]
            self.effort.steps += 2 + 2 * (clustering.start[v + 1] - clustering.start[v])
            vertices += 1
            v = clustering.next_member[v]
        return vertices

    def _take_bordering(self) -> int:
        """Of a few bordering clusters, the one with most of its cut towards the region, or −1."""
        best, best_share = -1, 0.0
        for _ in range(min(self.borders, 3)):
            i = self.effort.below(self.borders)
            other = self.bordering[i]
            share = (self.link[other] + 0.0) / self.clustering.cut[other]
            if share > best_share:
                best, best_share = i, share
        if best < 0:
            return -1
        other = self.bordering[best]
        self.borders -= 1
        self.bordering[best] = self.bordering[self.borders]
        self.link[other] = 0
        return other

    def cut_out(self) -> None:
        """Make the chosen clusters the region."""
        region = self.clustering.region
        self.clustering.cut_out(self.chosen, self.count)
        self.effort.spend(200 + 4 * region.n + 3 * region.start[region.n])
