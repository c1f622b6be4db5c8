"""Share a run of `optimise` among the local search, the tree packing and the exact optimiser.

The size of the clusters decides. Small ones suit column generation, which also recombines them far
better than moves do. Large ones suit the multilevel search, and trees.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from pqpart.core.mishaps import check_room_for_numpy, surviving
from pqpart.core.objectives import TOTAL_CUT
from pqpart.core.task import OutOfSteps
from pqpart.objectives.best import local_steps, search_locally
from pqpart.objectives.incumbent import Incumbent
from pqpart.objectives.lower_bounds import fewest_clusters, least_total_cut
from pqpart.objectives.tree_packing.bound import TreePacking

if TYPE_CHECKING:
    from pqpart.objectives.exact.prover import Prover

__all__ = ["Schedule"]

FIRST_EFFORT = 1 / 32  # Of the local search, before the exact optimiser begins;
LARGE = 10_000  # but all of it, from so many vertices, where a proof is unlikely.
FEW_MISSES = 8  # Clusters that miss no more are nearly cliques, which suit pricing at any size.
MOST_EXACT_STEPS, MOST_EXACT_EDGES = 7 * 10**8, 250_000  # Where no proof is asked for.
PACKING_SHARE = 0.1  # Of the local search's steps.
WORTH_DOUBLING = 0.01  # Of the value: what the trees must gain, to get as many steps again.


class Schedule:
    """One run of the method `search`. With `records`, it keeps a proof of each bound."""

    def __init__(self, incumbent: Incumbent, effort: float, records: bool) -> None:
        self._incumbent, self._effort, self._records = incumbent, effort, records
        self._task, self._caps = incumbent.task, incumbent.task.caps()
        self._is_total_cut = incumbent.objective == TOTAL_CUT
        self._counted = 0
        self._packing: TreePacking | None = None
        self._prover: Prover | None = None

    def run(self, exact: bool) -> None:
        """Spend the effort; or if `exact`, go on until the incumbent is close enough."""
        incumbent, effort = self._incumbent, self._effort
        self._counted = (least_total_cut if self._is_total_cut else fewest_clusters)(self._task)
        incumbent.prove(self._counted)
        is_brief = self._task.graph.n < LARGE
        spent = effort * (FIRST_EFFORT if is_brief else 1)
        self._search_locally(spent)
        if not self._has_small_clusters():
            self._search_locally(effort - spent)
            self._pack_trees(exact)
            spent = effort
        elif not is_brief:
            self._pack_trees(False)
        elif not exact and effort:
            self._recombine(spent)
            self._search_locally(effort - spent)
        if exact:
            self._prove(spent, effort)

    def proof_steps(self, label: Sequence[int]) -> tuple[int, list[Any]]:
        """The highest bound that has a proof, and its steps. Counting needs none."""
        proofs: list[tuple[int, list[Any]]] = [(self._counted, [])]
        if self._prover is not None:
            proofs.append(self._prover.proof_steps(label))
        best = max(proofs, key=lambda proof: proof[0])
        if self._packing is not None and self._packing.bound > best[0]:
            return self._packing.proof_steps(label)
        return best

    def _has_small_clusters(self) -> bool:
        """Or others that the exact optimiser does well: near-cliques, and bins with no q."""
        misses, groups = self._caps.most_misses, self._incumbent.best.groups
        if misses is not None and misses <= FEW_MISSES:
            return True
        if not self._is_total_cut and self._incumbent.q >= self._task.graph.total:
            return True
        return max(map(len, groups), default=1) <= self._task.run.tuning.small_cluster

    def _search_locally(self, effort: float) -> None:
        if effort and not self._incumbent.is_settled:
            search_locally(self._incumbent, effort)

    def _pack_trees(self, is_thorough: bool) -> None:
        incumbent = self._incumbent
        limits = [each for each in self._caps.sums if each.bound]
        if not (self._is_total_cut and limits) or incumbent.is_close_enough:
            return
        tightest = max(limits, key=lambda each: sum(each.weights) / each.bound)
        packing = self._packing = TreePacking(incumbent, tightest, self._records)
        steps = PACKING_SHARE * local_steps(self._task.graph, 1 if is_thorough else self._effort)
        packing.improve(steps)
        before = -incumbent.value
        while is_thorough and packing.bound - before > WORTH_DOUBLING * incumbent.value:
            before, steps = packing.bound, 2 * steps
            packing.improve(steps)

    def _recombine(self, spent: float) -> None:
        """Some steps of the exact optimiser, unless each would call a measure function."""
        graph, run = self._task.graph, self._task.run
        if self._caps.tests or graph.m > MOST_EXACT_EDGES:
            return
        steps = run.tuning.recombining_steps * (graph.n + 2 * graph.m)
        run.last_step = self._effort * min(MOST_EXACT_STEPS, steps)
        try:
            with surviving(run.counts), suppress(OutOfSteps):
                self._prove(spent, spent)
        finally:
            run.last_step = None

    def _prove(self, spent: float, effort: float) -> None:
        if self._incumbent.is_close_enough:
            return
        check_room_for_numpy()
        from pqpart.objectives.exact.prover import Prover

        self._prover = Prover(self._incumbent, self._records)
        self._prover.run(spent, effort)
