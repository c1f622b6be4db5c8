"""The relaxation at a node: the packing of trees, with rows that start from the clusters."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from pqpart.core.adjacency import zeros
from pqpart.objectives.assignment.steiner import SteinerTrees

if TYPE_CHECKING:
    from array import array

    from pqpart.objectives.assignment.node import Node
    from pqpart.objectives.tree_packing.packing import Packing

TOTAL = -1  # The focus is on the total cut, or else on the cut of one cluster.
MOST_TERMINALS = 32  # Rows start from no more clusters, as each takes a table of distances.
PASSES = 2  # In one round.
FREE_TREES = 3.0  # One pass grows so many from free vertices,
TREES_PER_UNOPENED = 1.7  # and so many more for each cluster that has no member yet.


class WarmStart(NamedTuple):
    """The centre of the lengths, the top of the stack of rows, and the rows in use."""

    centre: array[float]
    top: int
    active: array[int]
    weights: array[float]


class Relaxation:
    """It follows one node through the search. About `clusters` of them will be needed.

    A row that starts from a cluster holds for that cluster's own cut too. So with the `focus` on a
    cluster, and only such rows, the same packing bounds that cut.
    """

    def __init__(self, node: Node, packing: Packing, clusters: int) -> None:
        self.node, self.packing, self.clusters = node, packing, clusters
        terminals = min(self.node.most, MOST_TERMINALS)
        self.steiner = SteinerTrees(self.packing.tree, self.packing.rows, terminals)
        self.roots, self.focus = zeros(self.node.n), TOTAL

    def saved(self) -> WarmStart:
        return WarmStart(self.packing.lengths.saved(), *self.packing.rows.saved())

    def contract(self) -> int:
        """Take up the node as it now stands. Return how many clusters can have the focus."""
        node, packing, count = self.node, self.packing, 0
        packing.tree.contract(node.home, node.used)
        self.steiner.terminals = min(node.used, MOST_TERMINALS)
        for v in range(node.n):
            if not node.home[v] and node.start[v] < node.start[v + 1]:
                self.roots[count] = v
                count += 1
        packing.set_roots(self.roots, count)
        packing.effort.spend(6 * node.n)
        return self.steiner.terminals

    def start_from(self, start: WarmStart, focus: int, top: int) -> None:
        """Go on from where an ancestor left this focus. The rows below `top` must be kept."""
        self.focus = focus
        self.packing.lengths.reset(start.centre, self.node.home, focus + 1)
        self.packing.rows.restore(top, start.active, start.weights)
        self.packing.effort.spend(6 * self.packing.lengths.m)

    def improve(self) -> float:
        """Do one round, and return an estimate of the bound."""
        packing, steiner = self.packing, self.steiner
        unopened = max(0, self.clusters - steiner.terminals)
        for _ in range(PASSES):
            if self.focus == TOTAL:
                for cluster in range(steiner.terminals):
                    self._spread_from(cluster)
                steiner.add_rows()
                packing.add_trees(int(FREE_TREES + TREES_PER_UNOPENED * unopened))
            else:
                self._spread_from(self.focus)
                steiner.add_paths(self.focus)
            packing.rows.sweep()
        packing.effort.spend(1000)
        return packing.end_round()

    def _spread_from(self, cluster: int) -> None:
        tree = self.packing.tree
        tree.spread(tree.leader[cluster + 1], -1)
        self.steiner.keep_paths(cluster)
        for j in range(tree.sums):
            self.packing.rows.add_tree(tree, j)
        self.packing.effort.spend(50)
