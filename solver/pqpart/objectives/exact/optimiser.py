"""Run branch and price on each part of the graph, and add up their partitions and bounds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from pqpart.core.grouping import uncollected
from pqpart.core.task import Budget
from pqpart.objectives.exact.branch_and_price import BranchAndPrice, IndependentTrees
from pqpart.objectives.exact.decomposition import Decomposition
from pqpart.objectives.exact.part import Columns, Part
from pqpart.objectives.exact.proof import proof_of
from pqpart.objectives.exact.subproblem import Subproblem, even_duals
from pqpart.objectives.incumbent import Incumbent

__all__ = ["ExactOptimiser"]

REPORT_STEPS = 1000  # For each vertex, between two reports. The incumbent rechecks each in full.


class ExactOptimiser:
    """Improves an incumbent and its bound by branch and price. Equal parts share one tree."""

    def __init__(self, incumbent: Incumbent, budget: Budget, keeps_proof: bool) -> None:
        self._incumbent, self._budget = incumbent, budget
        self._has_better = True  # Whether a part's partition has improved since the last report.
        self._known_cost: int | None = None
        task, objective = incumbent.task, incumbent.objective
        with uncollected():
            self._decomposition = Decomposition(task, incumbent.q, objective)
        self._tree_of: dict[Part, BranchAndPrice] = {}
        by_key: dict[object, BranchAndPrice] = {}
        for part, known in self._incumbent_columns().items():
            budget.check()
            if part.key in by_key:
                by_key[part.key].subproblem.offer(known)
            else:
                centre = even_duals(part, known)
                subproblem = Subproblem(part, budget, range(part.graph.n), known, centre, {})
                subproblem.keeps_proof, subproblem.on_better = keeps_proof, self._note_better
                by_key[part.key] = BranchAndPrice(subproblem, centre_is_feasible=False)
            self._tree_of[part] = by_key[part.key]
        self._trees = IndependentTrees(list(self._tree_of.values()))
        # The objective's value is this offset plus the costs of the parts.
        self._offset = objective.offset(task.graph) + sum(x for _, x in self._decomposition.whole)
        self._next_report = 0

    def advance(self) -> None:
        """Work until a report is due or every part is solved, and then report."""
        while True:
            self._trees.step(self._cost)
            if self._trees.bound >= self._cost or self._budget.spent >= self._next_report:
                break
        self.report()
        self._next_report = self._budget.spent + REPORT_STEPS * self._incumbent.task.graph.n

    def report(self) -> None:
        """Give the incumbent the best partition and the bound as they stand."""
        if self._has_better:
            clusters = [component for component, _ in self._decomposition.whole]
            for part, tree in self._tree_of.items():
                clusters += ([part.vertices[v] for v in column] for column in tree.subproblem.best)
            self._incumbent.offer(clusters)
            self._has_better = False
        bounds = (min(x.bound, x.subproblem.value) * k for x, k in self._trees.copies.items())
        self._incumbent.prove(self._offset + sum(bounds), "branch-and-price")

    def take_incumbent(self) -> None:
        """Use the clusters that another search has given the incumbent."""
        for part, known in self._incumbent_columns().items():
            self._tree_of[part].subproblem.offer(known)
        self.report()

    def proof_steps(self, label: Sequence[int]) -> tuple[int, list[Any]]:
        """A bound and the steps that prove it, with `label` numbering the graph's vertices.

        It is the reported bound, unless a part's proof was too long to keep.
        """

        def labelled(vertices: Sequence[int]) -> list[int]:
            return [label[v] for v in vertices]

        parts = [[labelled(component), cost, 1] for component, cost in self._decomposition.whole]
        twins = [[labelled(each), kept] for each, kept in self._decomposition.twins]
        steps, total = [["parts", twins, parts]], self._offset
        proofs = {tree: proof_of(tree) for tree in self._trees.copies}
        for part, tree in self._tree_of.items():
            bound, own_steps = proofs[tree]
            parts.append([labelled(part.vertices), bound, part.scale])
            steps += own_steps
            total += bound
        return total, steps

    def _note_better(self) -> None:
        self._has_better = True
        self._known_cost = None

    @property
    def _cost(self) -> int:
        """The sum of the costs of the parts' best partitions."""
        if self._known_cost is None:
            copies = self._trees.copies.items()
            self._known_cost = sum(tree.subproblem.value * count for tree, count in copies)
        return self._known_cost

    def _incumbent_columns(self) -> dict[Part, Columns]:
        """The incumbent's clusters in each part. Twins trade places, to use those in a part."""
        groups, linked = self._incumbent.best.groups, self._incumbent.task.linked
        if self._incumbent.objective.splits:
            groups = [each for group in groups for each in linked.parts_of(group)]
        label = {v: i for i, group in enumerate(groups) if len(group) > 1 for v in group}
        for twins, _ in self._decomposition.twins:
            labels = [label.pop(v) for v in twins if v in label]
            label.update(zip(twins, labels, strict=False))
        result = {}
        for part in self._decomposition.parts:
            clusters = defaultdict(list)
            for i, v in enumerate(part.vertices):
                clusters[label.get(v, ~i)].append(i)
            result[part] = {tuple(each): part.cost(each) for each in clusters.values()}
        return result
