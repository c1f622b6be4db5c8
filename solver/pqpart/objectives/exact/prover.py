"""Run the parts in turn, and keep the incumbent up to date with their values and bounds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from pqpart.core.grouping import uncollected
from pqpart.core.objectives import TOTAL_CUT
from pqpart.objectives.best import search_locally
from pqpart.objectives.exact.attempts import attempts, tree_for
from pqpart.objectives.exact.branching import Forest, Tree
from pqpart.objectives.exact.part import Columns, Part
from pqpart.objectives.exact.parts import Parts
from pqpart.objectives.exact.proof import written
from pqpart.objectives.incumbent import Incumbent

__all__ = ["Prover"]

PATIENCE = 10**9  # After so many steps a proof is in doubt, and the partition matters more.
REPORT_STEPS = 1000  # For each vertex, as the incumbent rechecks every partition in full.


class Prover:
    """Parts that are alike share one tree. With `records`, the searches keep their steps."""

    def __init__(self, incumbent: Incumbent, records: bool) -> None:
        self._incumbent, self._task, run = incumbent, incumbent.task, incumbent.task.run
        self._is_total_cut = incumbent.objective == TOTAL_CUT
        with uncollected():
            self.parts = Parts(self._task, incumbent.q, self._is_total_cut)
        self.tree_of: dict[Part, Tree] = {}
        self._proofs: dict[Tree, tuple[int, list[Any]]] = {}  # Of the trees that a call settled.
        self._note()
        alike: dict[object, Tree] = {}
        for part, known in zip(self.parts.parts, self._known_columns(), strict=True):
            run.check_time()
            if part.key in alike:
                alike[part.key].subproblem.offer(known)
            else:
                alike[part.key] = tree_for(part, run, known, records)
                alike[part.key].subproblem.on_better = self._note
            self.tree_of[part] = alike[part.key]
        self._forest = Forest(list(self.tree_of.values()))
        # What the objective has beyond the costs of the parts.
        self.offset = sum(cost for _, cost in self.whole_costs())
        self.offset += self._task.graph.total * self._is_total_cut

    def whole_costs(self) -> Iterator[tuple[list[int], int]]:
        """The components that are one cluster, each with its cost."""
        degree = self._task.graph.degree
        for component in self.parts.whole:
            yield component, -sum(degree[v] for v in component) // 2 if self._is_total_cut else 1

    @property
    def bound(self) -> int:
        copies = self._forest.copies.items()
        return self.offset + sum(min(x.bound, x.subproblem.value) * count for x, count in copies)

    def run(self, spent: float, effort: float) -> None:
        """End with the incumbent close enough to its bound, or with OutOfTime.

        The local search has `spent` some of its effort. It gets more, in step with the proof.
        """
        incumbent, run = self._incumbent, self._task.run
        next_report, work = 0, self._work()
        try:
            self._report()
            while not incumbent.is_close_enough:
                next(work)
                steps, is_done = run.exact_steps, self._forest.bound >= self._cost
                if is_done or steps >= next_report:
                    self._report()
                    next_report = steps + REPORT_STEPS * self._task.graph.n
                    share = run.tuning.search_share * (1 if steps < PATIENCE else 4)
                    is_due = spent < effort and 2 * run.counts["steps"] < share * steps
                    if is_due and not incumbent.is_close_enough:
                        search_locally(incumbent, spent)
                        spent *= 2
                        for part, known in zip(self.tree_of, self._known_columns(), strict=True):
                            self.tree_of[part].subproblem.offer(known)
                        self._report()
        finally:
            self._report()

    def proof_steps(self, label: Sequence[int]) -> tuple[int, list[Any]]:
        """A bound and its steps, with `label` numbering the graph's vertices.

        It is the prover's bound, unless a part's proof is too long.
        """

        def labelled(vertices: Sequence[int]) -> list[int]:
            return [label[v] for v in vertices]

        parts = [[labelled(each), cost, 1] for each, cost in self.whole_costs()]
        steps = [["parts", [[labelled(each), kept] for each, kept in self.parts.twins], parts]]
        proofs = {tree: self._proofs.get(tree) or written(tree) for tree in self._forest.copies}
        total = self.offset
        for part, tree in self.tree_of.items():
            bound, own = proofs[tree]
            parts.append([labelled(part.vertices), bound, part.scale])
            steps += own
            total += bound
        return total, steps

    def _work(self) -> Iterator[None]:
        """Steps of the forest. In a long run, each part but the largest gets a call first."""
        run, forest = self._task.run, self._forest
        is_shared = run.last_step is None and self._task.measure.is_compiled
        while not is_shared or run.exact_steps < run.tuning.steps_until_shared // 8:
            forest.step(self._cost)
            yield
        trees = sorted(forest.copies, key=lambda tree: tree.subproblem.n)[:-1]
        waiting = [x for x in trees if not x.has_begun and x.bound < x.subproblem.value]
        for tree, attempt in attempts(waiting, run):
            run.counts.update(attempt.counts)
            tree.subproblem.offer(attempt.best)
            if attempt.bound == tree.subproblem.value:
                if attempt.proof is not None:
                    self._proofs[tree] = attempt.proof
                forest.settle(tree)
            yield
        while True:
            forest.step(self._cost)
            yield

    def _note(self) -> None:
        self._is_better = True
        self._known_cost: int | None = None

    @property
    def _cost(self) -> int:
        """Of the best partitions of all parts."""
        if self._known_cost is None:
            copies = self._forest.copies.items()
            self._known_cost = sum(tree.subproblem.value * count for tree, count in copies)
        return self._known_cost

    def _report(self) -> None:
        if self._is_better:
            found = (
                [part.vertices[v] for v in column]
                for part, tree in self.tree_of.items()
                for column in tree.subproblem.best
            )
            self._incumbent.offer([*self.parts.whole, *found])
            self._is_better = False
        self._incumbent.prove(self.bound)

    def _known_columns(self) -> list[Columns]:
        """The incumbent's clusters in each part, with twins in the places that the parts have."""
        groups = self._incumbent.best.groups
        if self._is_total_cut:
            groups = [each for group in groups for each in self._task.linked.parts_of(group)]
        label = {v: i for i, group in enumerate(groups) if len(group) > 1 for v in group}
        for twins, _ in self.parts.twins:
            labels = [label.pop(v) for v in twins if v in label]
            label.update(zip(twins, labels, strict=False))
        result = []
        for part in self.parts.parts:
            clusters = defaultdict(list)
            for i, v in enumerate(part.vertices):
                clusters[label.get(v, ~i)].append(i)
            result.append({tuple(each): part.cost(each) for each in clusters.values()})
        return result
