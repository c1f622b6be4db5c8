"""The packing of trees, in rounds: grow new ones, correct all weights, and move the centre."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import real_scratch, scratch
from pqpart.objectives.tree_packing.rows import Rows
from pqpart.objectives.tree_packing.tree import ShortestPathTree
from pqpart.objectives.tree_packing.weights import IntegerWeights

if TYPE_CHECKING:
    from array import array
    from collections.abc import Sequence

    from pqpart.core.graph import Graph
    from pqpart.core.measures.base import Sum
    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.tree_packing.lengths import Lengths

RIVALS = 3  # A root is the most promising of one vertex and so many others.


class Packing:
    """Weighted rows on the edges of a graph, for some limits on sums."""

    def __init__(
        self, graph: Graph, sums: Sequence[Sum], lengths: Lengths, effort: Effort, room: int
    ) -> None:
        """There is room for so many entries of rows."""
        self.lengths, self.effort = lengths, effort
        self.tree = ShortestPathTree(graph, sums, self.lengths, effort)
        self.rows = Rows(
            self.lengths.unclipped, self.lengths.rate, self.lengths.is_open, effort, room
        )
        self.weights = IntegerWeights(self.rows, lengths, graph.total)
        self.roots, self.root_count = scratch(graph.n), 0
        self.ratio = real_scratch(graph.n)  # Of the last tree from each root.

    def set_roots(self, roots: array[int], count: int) -> None:
        """Trees grow from the first so many of these."""
        self.roots, self.root_count = roots, count

    def add_trees(self, count: int) -> None:
        """Grow so many, mostly from roots whose last tree was the shortest."""
        tree, effort = self.tree, self.effort
        for _ in range(count if tree.sums and self.root_count else 0):
            root = self.roots[effort.below(self.root_count)]
            for _ in range(RIVALS):
                rival = self.roots[effort.below(self.root_count)]
                if self.ratio[rival] < self.ratio[root]:
                    root = rival
            j = effort.below(tree.sums)
            tree.spread(root, j)
            self.rows.add_tree(tree, j)
            self.ratio[root] = tree.ratio
            effort.spend(50)

    def end_round(self) -> float:
        """Return an estimate of the bound, which `weights.bound` can make exact."""
        self.rows.drop_idle()
        self.lengths.recentre()
        return self.weights.estimate()
