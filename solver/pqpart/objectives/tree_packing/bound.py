"""Pack trees with no vertex assigned, report each better bound, and write down its proof."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from itertools import compress
from math import sqrt
from typing import Any

from pqpart.core.measures.base import Sum
from pqpart.objectives.incumbent import Incumbent
from pqpart.objectives.multilevel.effort import Effort
from pqpart.objectives.tree_packing.lengths import Lengths
from pqpart.objectives.tree_packing.packing import Packing
from pqpart.objectives.tree_packing.writing import edge_numbers, written_rows

__all__ = ["TreePacking"]

# See `Lengths`. The step grows with the root of the share of the weight that is cut. The centre
# moves slowly, as on a large graph one round has trees from only a few of the roots.
STEP, PULL = 1.7, 0.06
PASSES = 2  # In one round. Each grows some trees, and corrects all weights.
TREES_PER_CLUSTER = 3  # In one pass.
TREES_AT_ONCE = 50  # Between two looks at the steps.
PROOF_SHARE = 0.3  # Of the limit on entries, as each takes longer to check than a search's.
ENTRIES_PER_EDGE = 2000


class TreePacking:
    """The bound for one limit on a sum. It ignores q and the other limits."""

    def __init__(self, incumbent: Incumbent, limit: Sum, keeps_proof: bool) -> None:
        self._incumbent, self._limit, self._keeps_proof = incumbent, limit, keeps_proof
        graph, run = incumbent.task.graph, incumbent.task.run
        room = min(int(PROOF_SHARE * run.tuning.proof_entries), ENTRIES_PER_EDGE * graph.m) + 1
        self._effort = Effort(run.seed, run.check_time)
        step = STEP * sqrt((incumbent.value + 1) / (graph.total + 1))
        self._packing = Packing(graph, [limit], Lengths(graph, step, PULL), self._effort, room)
        roots, size = array("q"), 0
        for component in graph.components(compress(range(graph.n), graph.degree)):
            run.check_time()
            if (own := sum(map(limit.weights.__getitem__, component))) > limit.bound:
                roots.extend(component)
                size += own
        self._packing.set_roots(roots, len(roots))
        self._trees = min(len(roots), TREES_PER_CLUSTER * -(-size // max(1, limit.bound)))
        # The bound, the unit of its weights, and its trees: one value, as Ctrl-C may come any time.
        self._best: tuple[int, int, Sequence[int]] = 0, 1, ()

    @property
    def bound(self) -> int:
        return self._best[0]

    def improve(self, steps: float) -> None:
        """Go on until so many steps are spent in all, or the incumbent is close enough."""
        incumbent, effort, weights = self._incumbent, self._effort, self._packing.weights
        while self._trees and effort.steps < steps and not incumbent.is_close_enough:
            for _ in range(PASSES):
                for grown in range(0, self._trees, TREES_AT_ONCE):
                    if effort.steps < steps:
                        self._packing.add_trees(min(TREES_AT_ONCE, self._trees - grown))
                self._packing.rows.sweep()
            if self._packing.end_round() > self.bound and (bound := weights.bound()) > self.bound:
                self._best = bound, weights.unit, weights.written(True) if self._keeps_proof else ()
                incumbent.prove(bound, "trees")
            incumbent.task.run.counts["packing_steps"] = effort.steps

    def proof_steps(self, label: Sequence[int]) -> tuple[int, list[Any]]:
        """The bound and its one step, with `label` numbering the graph's vertices."""
        bound, unit, entries = self._best
        number = edge_numbers(self._incumbent.task.graph, label)
        trees = [
            [row.weight, label[row.root], [number[e] for e in row.edges]]
            for row in written_rows(entries)
        ]
        return bound, [["trees", self._limit.name, unit, trees]]
