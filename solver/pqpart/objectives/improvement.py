"""Set the multilevel search up on a valid partition, and take the better one out."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import compress, pairwise

from pqpart.core.adjacency import zeros
from pqpart.core.graph import Graph
from pqpart.core.recheck import Partition
from pqpart.core.tally import Tally
from pqpart.core.task import Task
from pqpart.objectives.incumbent import Incumbent
from pqpart.objectives.multilevel.annealing import Annealing
from pqpart.objectives.multilevel.clustering import Clustering
from pqpart.objectives.multilevel.coarsening import Coarsening
from pqpart.objectives.multilevel.cycle import Cycle
from pqpart.objectives.multilevel.effort import Effort
from pqpart.objectives.multilevel.feasibility import Feasibility
from pqpart.objectives.multilevel.growth import Growth
from pqpart.objectives.multilevel.regions import RegionSearch

__all__ = ["Improvement", "by_node", "contracted"]

LEFT_OUT = -1


class Improvement:
    """`regions` does the work. `partition` may be called at any time, also after OutOfTime.

    The search sees each bundle as one node, so that it never separates one.
    """

    def __init__(self, start: Partition, q: int, *, with_isolated: bool = False) -> None:
        task, caps = start.task, start.task.caps()
        self.start, self.q = start, q
        self._with_isolated = with_isolated
        # Annealing penalises one sum. Every other limit is tested at each move.
        penalised = caps.sums.pop(0) if caps.sums else None
        sizes = array("q", [1]) * task.graph.n if penalised is None else penalised.weights
        graph, node_of, bundles = contracted(task)
        self._graph, self._bundles = graph, bundles
        sizes = sizes if bundles is None else by_node(sizes, node_of, graph.n)
        self.leader = array("q", [LEFT_OUT]) * graph.n
        for v in self._nodes():
            self.leader[v] = v
        for v in start.left_out:
            self.leader[node_of[v]] = LEFT_OUT
        for group in start.groups:
            nodes = group if graph is task.graph else [node_of[v] for v in group]
            first = max(nodes, key=graph.degree.__getitem__)
            for v in nodes:
                self.leader[v] = first if with_isolated or graph.degree[v] else LEFT_OUT
        self.on_poll: Callable[[Clustering], None] = lambda _: None
        self.effort = Effort(task.run.seed + task.run.counts.get("steps", 0), self._poll)
        self.clustering = clustering = Clustering(graph, sizes, self.leader)
        coarsening, feasibility = Coarsening(graph.n, self.effort), None
        if not caps.is_empty:
            bottom = (clustering.region, clustering.origin, coarsening.following)
            tally = Tally(task.graph, caps, graph.n, task.run.check_time)
            vertices = bundles or (array("q", range(graph.n)), array("q", [-1]) * graph.n)
            feasibility = Feasibility(*bottom, vertices, tally, self.effort)
        largest = task.graph.n if penalised is None else penalised.bound
        repairs = task.run.tuning.repair_sweeps
        annealing = Annealing(graph.n, largest, q, feasibility, self.effort, repairs)
        cycle = Cycle(clustering.region, coarsening, annealing)
        self.regions = RegionSearch(clustering, cycle, Growth(graph.n, feasibility, self.effort))

    def _poll(self) -> None:
        self.on_poll(self.clustering)
        self.start.task.run.check_time()

    def _nodes(self) -> Iterable[int]:
        """One without edges has no bearing on the cut, and there may be millions."""
        graph = self._graph
        return range(graph.n) if self._with_isolated else compress(range(graph.n), graph.degree)

    def hand_in(self, incumbent: Incumbent) -> Partition:
        """Give it the best so far, and count the steps."""
        incumbent.task.run.counts["steps"] += self.effort.steps
        partition = self.partition()
        incumbent.take(partition)
        return partition

    def partition(self) -> Partition:
        """The best so far, rechecked."""
        members: defaultdict[int, list[int]] = defaultdict(list)
        for v in self._nodes():
            if (leader := self.leader[v]) not in (v, LEFT_OUT):
                members[leader].append(v)
        groups = [[leader, *others] for leader, others in members.items()]
        task, left_out = self.start.task, self.start.left_out
        if self._bundles is not None:
            first = self._bundles[0]
            groups = [[v for u in group for v in task.bundle(first[u])] for group in groups]
            placed = set(left_out).union(*groups)
            groups += [bundle for bundle in task.conditions.bundles if bundle[0] not in placed]
        return Partition(task, self.q, groups, left_out)


def contracted(task: Task) -> tuple[Graph, Sequence[int], tuple[array[int], array[int]] | None]:
    """The graph with a node for each bundle, each vertex's node, and the bundles as
    `Feasibility` takes them."""
    graph = task.graph
    if not task.conditions.together:
        return graph, range(graph.n), None
    first = array("q", (v for v in range(graph.n) if task.bundle(v)[0] == v))
    node_of, following = zeros(graph.n), array("q", [-1]) * graph.n
    for node, leader in enumerate(first):
        for v, after in pairwise([*task.bundle(leader), -1]):
            node_of[v], following[v] = node, after
    edges = ((node_of[u], node_of[v], weight) for u, v, weight in graph.edges())
    return Graph.from_edges(len(first), edges), node_of, (first, following)


def by_node(weights: array[int], node_of: Sequence[int], nodes: int) -> array[int]:
    """The sum of the weights of each node's vertices."""
    summed = zeros(nodes)
    for node, weight in zip(node_of, weights, strict=True):
        summed[node] += weight
    return summed
