"""Set the multilevel search up for a task with a number of clusters, and take its partition out."""

from __future__ import annotations

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from math import ceil

from pqpart.core.adjacency import zeros
from pqpart.core.measures import Caps
from pqpart.core.recheck import Partition
from pqpart.core.tally import Tally
from pqpart.core.task import Task
from pqpart.objectives.ejection import Ejection
from pqpart.objectives.improvement import by_node, contracted
from pqpart.objectives.multilevel.clustering import Clustering
from pqpart.objectives.multilevel.coarsening import Coarsening
from pqpart.objectives.multilevel.effort import Effort
from pqpart.objectives.multilevel.feasibility import Feasibility
from pqpart.objectives.multilevel.growth import Growth
from pqpart.objectives.multilevel.hierarchy import Hierarchy
from pqpart.objectives.multilevel.kway.balance import Balance
from pqpart.objectives.multilevel.kway.clashes import Clashes
from pqpart.objectives.multilevel.kway.cycle import KwayCycle
from pqpart.objectives.multilevel.kway.refinement import Refinement
from pqpart.objectives.multilevel.kway.regions import KwayRegionSearch
from pqpart.objectives.multilevel.kway.seeding import Seeding

__all__ = ["KwaySearch"]

MEAN_SIZE = 16  # Of a node, in each sum. Sizes only guide contraction and growth.
NO_LABEL = -1


class KwaySearch:
    """`regions` does the work, on a graph with one node for each bundle.

    Labels can be exchanged, so the members of one group apart are pinned to a label each. The
    search takes the largest group, which is that of the anchors if the clusters have names.
    """

    def __init__(
        self,
        task: Task,
        q: int,
        start: Partition | None = None,
        show: Callable[[int], None] = lambda _: None,
    ) -> None:
        """Without a `start`, which must be valid but for q, `regions` has yet to find one.

        `show` is told the total cut every so often.
        """
        assert task.cardinality is not None
        self.task, self.cardinality = task, task.cardinality
        self.graph, self._node_of, self._bundles = contracted(task)
        n, caps = self.graph.n, task.caps()
        self.most = min(self.cardinality.most, n)
        groups = sorted(([self._node_of[v] for v in group] for group in caps.apart), key=self._rank)
        self.pins = groups.pop() if groups else []

        def poll() -> None:  # As a method it would make a cycle, and keep the levels in memory.
            show(clustering.cuts // 2)
            task.run.check_time()

        self.effort = effort = Effort(task.run.seed + task.run.counts["steps"], poll)
        self.balance, sizes = self._balance(caps)
        self.balance.q = min(q, self.graph.total)
        self.leader = zeros(n) if start is None else self._leaders(start)
        self.clustering = clustering = Clustering(self.graph, sizes, self.leader)
        coarsening = Coarsening(n, effort)
        clashes = None
        if groups:
            clashes = Clashes(groups, clustering.origin, coarsening.following, effort)
        self.cycle = cycle = KwayCycle(
            Hierarchy(clustering.region, coarsening),
            Seeding(n, Growth(n, None, effort), self.balance, effort),
            Refinement(n, self.balance, clashes, effort),
            self._feasibility(replace(caps, sums=[], apart=()), coarsening),
            task.run.tuning.repair_sweeps,
        )
        is_pinned = bytearray(n)
        for u in self.pins:
            is_pinned[u] = 1
        self.regions = KwayRegionSearch(
            clustering, cycle, is_pinned, self.cardinality.fewest, self.most
        )

    def _rank(self, group: Sequence[int]) -> tuple[int, int]:
        """Of two groups of one length, the anchors' comes later in the graph."""
        return len(group), min(group)

    def _balance(self, caps: Caps) -> tuple[Balance, array[int]]:
        """The sums that can bind, and a size for each node that stands for all of them."""
        n, least = self.graph.n, self.cardinality.min_size
        sums = [each for each in caps.sums if sum(each.weights) > each.bound]
        columns = [self._by_node(each.weights) for each in sums]
        columns.append(self._by_node(self.cardinality.sizes) if least else array("q", [1]) * n)
        bounds = array("q", [*(each.bound for each in sums), max(least, 1)])
        amounts, scales, sizes = zeros(n * len(columns)), array("d"), array("q", [1]) * n
        for j, column in enumerate(columns):
            amounts[j :: len(columns)] = column
            scale = MEAN_SIZE * n / max(1, sum(column) - sum(column[u] for u in self.pins))
            scales.append(scale)
            size_of = {amount: ceil(min(amount * scale, MEAN_SIZE * n)) for amount in set(column)}
            sizes = array("q", map(max, sizes, map(size_of.__getitem__, column)))
        for u in self.pins:
            sizes[u] = 1
        return Balance(amounts, bounds, scales, self.most, self.effort), sizes

    def _by_node(self, weights: array[int]) -> array[int]:
        return weights if self._bundles is None else by_node(weights, self._node_of, self.graph.n)

    def _feasibility(self, caps: Caps, coarsening: Coarsening) -> Feasibility | None:
        """The test of each move, for limits on misses and measure functions."""
        if caps.is_empty:
            return None
        n, task, clustering = self.graph.n, self.task, self.clustering
        tally = Tally(task.graph, caps, n, task.run.check_time)
        vertices = self._bundles or (array("q", range(n)), array("q", [-1]) * n)
        bottom = (clustering.region, clustering.origin, coarsening.following)
        return Feasibility(*bottom, vertices, tally, self.effort)

    def _leaders(self, partition: Partition) -> array[int]:
        leader = array("q", range(self.graph.n))
        for group in partition.groups:
            nodes = group if self._bundles is None else [self._node_of[v] for v in group]
            first = min(nodes)
            for u in nodes:
                leader[u] = first
        return leader

    def labels_from(self, clusters: Iterable[Collection[int]]) -> array[int]:
        """Labels for `start_from`. The largest clusters keep theirs, and no two pins share one.

        A vertex that is in no cluster stands alone, and a bundle goes with most of its vertices.
        """
        n = self.graph.n
        home = array("q", range(-n, 0))
        votes = Counter((self._node_of[v], i) for i, group in enumerate(clusters) for v in group)
        for (u, i), _ in reversed(votes.most_common()):
            home[u] = i
        kept = Counter(home).most_common(self.most)
        label_of = {cluster: label for label, (cluster, _) in enumerate(kept)}
        labels = array("q", (label_of.get(cluster, NO_LABEL) for cluster in home))
        placed = {labels[u]: u for u in self.pins if labels[u] != NO_LABEL}
        displaced = [u for u in self.pins if placed.get(labels[u]) != u]
        free = (label for label in range(self.most) if label not in placed)
        for u, label in zip(displaced, free, strict=False):
            labels[u] = label
        return labels

    def ejected(self, steps: int) -> list[list[int]]:
        """Clusters within the limits, as few as `Ejection` makes them in so many steps, down to the
        most that are allowed. It is far better than penalties at packing near-cliques."""
        task, n = self.task, self.task.graph.n
        label = array("q", range(n))
        ejection = Ejection(
            Tally(task.graph, task.caps(), n, task.run.check_time), label, self.effort
        )
        ejection.lower_count(self.effort.steps + steps, self.most)
        return _grouped(label)

    def partition(self, q: int) -> Partition:
        """The partition in hand, rechecked."""
        labels = self.leader if self._bundles is None else (self.leader[u] for u in self._node_of)
        return Partition(self.task, q, _grouped(labels))

    def count_steps(self) -> None:
        """Add the steps to the run's, so that the next search draws other random numbers."""
        self.task.run.counts["steps"] += self.effort.steps


def _grouped(labels: Iterable[int]) -> list[list[int]]:
    """The clusters of two or more vertices."""
    members: defaultdict[int, list[int]] = defaultdict(list)
    for v, label in enumerate(labels):
        members[label].append(v)
    return [group for group in members.values() if len(group) > 1]
