"""The relaxation at a node: the packing of trees, with rows that start from the clusters."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

from pqpart.core.adjacency import zeros
from pqpart.objectives.assignment.steiner import SteinerTrees

if TYPE_CHECKING:
    from array import array

    from pqpart.objectives.assignment.node import Node
    from pqpart.objectives.tree_packing.packing import Packing

# The centre of the lengths; and the rows' top, those in use, and their weights.
WarmStart: TypeAlias = "tuple[array[float], tuple[int, array[int], array[float]]]"

MOST_TERMINALS = 32  # Rows start from no more clusters, as each takes a table of distances.
PASSES = 2  # In one round.
FREE_TREES = 3.0  # One pass grows so many from free vertices,
TREES_PER_UNOPENED = 1.7  # and so many more for each cluster that has no member yet.


class Relaxation:
    """It follows one node through the search. About `clusters` of them will be needed."""

    def __init__(self, node: Node, packing: Packing, clusters: int) -> None:
        self.node, self.packing, self.clusters = node, packing, clusters
        terminals = min(self.node.most, MOST_TERMINALS)
        self.steiner = SteinerTrees(self.packing.tree, self.packing.rows, terminals)
        self.roots = zeros(self.node.n)

    def saved(self) -> WarmStart:
        return self.packing.lengths.saved(), self.packing.rows.saved()

    def start_from(self, start: WarmStart) -> None:
        """Take up the node as it now stands, with the rows and lengths of an ancestor."""
        node, packing, count = self.node, self.packing, 0
        centre, (top, active, weights) = start
        packing.lengths.reset(centre, node.home)
        packing.rows.restore(top, active, weights)
        packing.tree.contract(node.home, node.used)
        self.steiner.terminals = min(node.used, MOST_TERMINALS)
        for v in range(node.n):
            if not node.home[v] and node.start[v] < node.start[v + 1]:
                self.roots[count] = v
                count += 1
        packing.set_roots(self.roots, count)
        packing.effort.spend(6 * (node.n + packing.lengths.m))

    def improve(self) -> float:
        """Do one round, and return an estimate of the bound."""
        packing, steiner, tree = self.packing, self.steiner, self.packing.tree
        unopened = max(0, self.clusters - steiner.terminals)
        for _ in range(PASSES):
            for cluster in range(steiner.terminals):
                tree.spread(tree.leader[cluster + 1], -1)
                steiner.keep_paths(cluster)
                for j in range(tree.sums):
                    packing.rows.add_tree(tree, j)
            steiner.add_rows()
            packing.add_trees(int(FREE_TREES + TREES_PER_UNOPENED * unopened))
            packing.rows.sweep()
        packing.effort.spend(1000)
        return packing.end_round()
