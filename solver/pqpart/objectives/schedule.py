"""Share a run of `optimise` among the local search, the tree packing and the two exact searches.

The size of the clusters decides. Small ones suit column generation, which also recombines them far
better than moves do. Large ones suit the multilevel search and the bound from packing trees, and if
they are few, the search over assignments.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

from pqpart.core.mishaps import check_room_for_numpy, surviving
from pqpart.core.recheck import Partition
from pqpart.core.task import Budget, OutOfSteps
from pqpart.objectives import kway
from pqpart.objectives.assignment.decision import brief_steps
from pqpart.objectives.assignment.prover import AssignmentProver
from pqpart.objectives.best import local_steps, search_locally
from pqpart.objectives.fewest import lower_count_with_cardinality, lower_cut_of_fewest
from pqpart.objectives.incumbent import Incumbent
from pqpart.objectives.lower_bounds import fewest_clusters, least_total_cut
from pqpart.objectives.tree_packing.bound import TreePacking
from pqpart.objectives.turns import SharedBudget

if TYPE_CHECKING:
    from pqpart.objectives.exact.optimiser import ExactOptimiser

__all__ = ["BoundProof", "Schedule"]

FIRST_EFFORT = 1 / 32  # The local search spends this share of its effort before anything else.
LARGE = 10_000  # From so many vertices a proof is unlikely, so it spends all of it first.
FEW_MISSES = 8  # Clusters that miss no more are nearly cliques, which suit pricing at any size.
MOST_EXACT_STEPS, MOST_EXACT_EDGES = 7 * 10**8, 250_000  # These apply without `exact`.
PATIENCE = 10**9  # After so many exact steps a proof is in doubt, and the partition matters more.
PACKING_SHARE = 0.1  # The trees get this share of the local search's steps.
WORTH_DOUBLING = 0.01  # With `exact`, their steps double while they gain this share of the value.
BRIEF_EFFORT = 1 / 8  # Under k, the local search spends this share before a brief exact search.
VERY_FEW = 6  # With no more clusters, and large ones, that search has a lead on pricing.
VERY_LARGE = 16  # Pricing is slow for clusters of more vertices.
LARGE_SHARE, SMALL_SHARE, LEAST_SHARE = 2.0, 0.25, 0.1  # That search's steps for one of pricing.


class BoundProof(NamedTuple):
    """A bound on the objective, with the steps and the kind of a certificate's proof."""

    bound: int
    steps: list[Any]
    kind: str = "branch-and-price"


class Schedule:
    """One run of the method `search`, which improves the incumbent's partition and its bound."""

    def __init__(self, incumbent: Incumbent, effort: float, keeps_proof: bool) -> None:
        self._incumbent, self._effort, self._keeps_proof = incumbent, effort, keeps_proof
        self._task, self._caps = incumbent.task, incumbent.task.caps()
        self._counts_edges = incumbent.objective.per_edge > 0
        self._bound_by_counting = self._local_steps = 0
        self._packing: TreePacking | None = None
        self._optimiser: ExactOptimiser | None = None
        self._assignments = AssignmentProver(incumbent, keeps_proof)
        self._relaxed: Schedule | None = None  # Of the question without its cardinality.

    def run(self, exact: bool) -> None:
        """Spend the effort; or if `exact`, go on until the incumbent is close enough."""
        effort, count = self._effort, least_total_cut if self._counts_edges else fewest_clusters
        self._bound_by_counting = count(self._task)
        self._incumbent.prove(self._bound_by_counting, "counting")
        if self._task.cardinality is not None:
            self._run_with_cardinality(exact)
            return
        is_large = self._task.graph.n >= LARGE
        spent = effort if is_large else effort * FIRST_EFFORT
        self._search_locally(spent)
        if not self._suits_pricing():
            self._search_locally(effort - spent)
            self._pack_trees(is_thorough=exact)
            spent = effort
        elif is_large:
            self._pack_trees(is_thorough=False)
        elif not exact and effort:
            self._recombine()
            self._search_locally(effort - spent)
        with self._lowering_the_cut():
            if exact:
                self._branch_and_price(self._shared_budget(), spent)

    def _run_with_cardinality(self, exact: bool) -> None:
        """Pricing knows no number of clusters, so only the search over assignments is complete."""
        effort, suits_pricing = self._effort, self._suits_pricing()
        brief = brief_steps(self._task, 1 if exact else effort)
        spent = effort * BRIEF_EFFORT if brief and self._counts_edges else 0
        if spent:  # Most small questions end here.
            self._search_locally(spent)
            self._assignments.improve(brief)
        self._search_locally(effort - spent)
        self._pack_trees(is_thorough=exact and not self._has_few_clusters())
        with self._lowering_the_cut():
            self._assignments.improve(brief)
            if exact and (suits_pricing or not self._has_few_clusters()):
                self._price_without_cardinality(self._shared_budget())
            elif effort and not exact and suits_pricing and self._task.graph.n < LARGE:
                self._price_without_cardinality(None)
            if exact:
                self._search_assignments()

    def _search_assignments(self) -> None:
        """Go on until the incumbent is close enough, with turns of local search that double."""
        effort, share = self._effort, self._task.run.tuning.search_share
        while not self._incumbent.is_close_enough:
            steps = kway.kway_steps(self._task, effort) / share if effort and share else inf
            self._assignments.improve(self._assignments.steps + steps)
            if not self._incumbent.is_close_enough:
                self._search_locally(effort)
                effort *= 2

    def _price_without_cardinality(self, budget: Budget | None) -> None:
        """The best partition into any number of clusters gives a bound, and a start.

        Without a budget, it spends only the effort.
        """
        incumbent, task = self._incumbent, self._task
        if incumbent.is_close_enough:
            return

        def report(bound: int, _: int) -> None:
            incumbent.prove(bound, "branch-and-price")

        start = Partition(task.relaxed, incumbent.q, incumbent.best.groups)
        free = Incumbent(incumbent.objective, start, incumbent.q, report, 0)
        free.prove(self._bound_by_counting if self._counts_edges else 0)
        self._relaxed = Schedule(free, self._effort, self._keeps_proof)
        if budget is None:
            self._relaxed._recombine()
        else:
            self._relaxed._branch_and_price(budget, self._effort)
        if free.value < incumbent.value and not incumbent.is_close_enough:
            found = kway.first_partition(task, incumbent.q, FIRST_EFFORT, free.best.groups)
            if found is not None:
                incumbent.take(found)

    def _has_few_clusters(self) -> bool:
        return len(self._incumbent.best.groups) <= self._task.run.tuning.few_clusters > 0

    def _shared_budget(self) -> Budget:
        """That of branch and price, after the search over assignments has had any lead."""
        run, is_few = self._task.run, self._has_few_clusters()
        if not is_few and self._task.cardinality is None:
            return Budget(run)
        groups = self._incumbent.best.groups
        is_very_large = max(map(len, groups), default=1) > VERY_LARGE
        later = LEAST_SHARE if self._task.cardinality is None else SMALL_SHARE
        if is_few and len(groups) <= VERY_FEW and not self._suits_pricing():
            self._assignments.improve(run.tuning.lead_steps)
            later = LARGE_SHARE if is_very_large else later
        first = LARGE_SHARE if is_very_large else SMALL_SHARE
        return SharedBudget(self._incumbent, self._assignments, first, later)

    @contextmanager
    def _lowering_the_cut(self) -> Iterator[None]:
        """For the fewest clusters, lower the total cut before a proof, and if need be after it."""
        incumbent = self._incumbent
        if self._counts_edges:
            yield
            return
        lower_cut_of_fewest(incumbent, self._effort)
        lowered, count = incumbent.best, incumbent.value
        try:
            yield
        finally:
            incumbent.take(lowered)  # It is passed over if the proof has found fewer.
        if incumbent.value < count:
            lower_cut_of_fewest(incumbent, self._effort)

    def proof(self, label: Sequence[int]) -> BoundProof:
        """Of the highest bound that has one. Counting needs no steps."""
        proofs = [BoundProof(self._bound_by_counting, [])]
        if self._optimiser is not None:
            proofs.append(BoundProof(*self._optimiser.proof_steps(label)))
        if self._relaxed is not None:
            proofs.append(self._relaxed.proof(label))
        best = max(proofs, key=lambda proof: proof.bound)
        packed = 0 if self._packing is None else self._packing.bound
        if self._assignments.proved_bound > max(best.bound, packed):
            return BoundProof(*self._assignments.proof_steps(label), "assignments")
        if self._packing is not None and packed > best.bound:
            return BoundProof(*self._packing.proof_steps(label))
        return best

    def _suits_pricing(self) -> bool:
        """Whether the clusters are nearly cliques, or bins with no q, or small."""
        misses, groups = self._caps.most_misses, self._incumbent.best.groups
        if misses is not None and misses <= FEW_MISSES:
            return True
        if not self._counts_edges and self._incumbent.q >= self._task.graph.total:
            return True
        return max(map(len, groups), default=1) <= self._task.run.tuning.small_cluster

    def _search_locally(self, effort: float) -> None:
        if not effort or self._incumbent.is_settled:
            return
        if self._task.cardinality is None:
            self._local_steps += search_locally(self._incumbent, effort)
        elif self._counts_edges:
            kway.lower_total_cut(self._incumbent, effort)
        else:
            lower_count_with_cardinality(self._incumbent, effort)

    def _pack_trees(self, *, is_thorough: bool) -> None:
        """Bound the total cut by the tightest limit on a sum."""
        incumbent = self._incumbent
        limits = [each for each in self._caps.sums if each.bound]
        if not (self._counts_edges and limits) or incumbent.is_close_enough:
            return
        tightest = max(limits, key=lambda each: sum(each.weights) / each.bound)
        packing = self._packing = TreePacking(incumbent, tightest, self._keeps_proof)
        if self._task.cardinality is None or is_thorough:
            steps = PACKING_SHARE * local_steps(
                self._task.graph, 1 if is_thorough else self._effort
            )
        else:
            steps = PACKING_SHARE * kway.kway_steps(self._task, self._effort)
        packing.improve(steps)
        before = -incumbent.value
        while is_thorough and packing.bound - before > WORTH_DOUBLING * incumbent.value:
            before, steps = packing.bound, 2 * steps
            packing.improve(steps)

    def _recombine(self) -> None:
        """Use branch and price as a heuristic, unless each step would call a measure function."""
        graph, run = self._task.graph, self._task.run
        if self._caps.tests or graph.m > MOST_EXACT_EDGES:
            return
        steps = min(MOST_EXACT_STEPS, run.tuning.recombining_steps * (graph.n + 2 * graph.m))
        with surviving(run.counts):
            self._branch_and_price(Budget(run, self._effort * steps), self._effort)

    def _branch_and_price(self, budget: Budget, spent: float) -> None:
        """Go on until the incumbent is close enough, or the budget or the time runs out.

        The local search has `spent` so much of its effort. It gets the rest in turns that double.
        """
        incumbent = self._incumbent
        if incumbent.is_close_enough:
            return
        check_room_for_numpy()
        from pqpart.objectives.exact.optimiser import ExactOptimiser

        with suppress(OutOfSteps):
            self._optimiser = ExactOptimiser(incumbent, budget, self._keeps_proof)
            self._price(self._optimiser, budget, spent)

    def _price(self, optimiser: ExactOptimiser, budget: Budget, spent: float) -> None:
        incumbent = self._incumbent
        try:
            optimiser.report()
            while not incumbent.is_close_enough:
                optimiser.advance()
                share = budget.run.tuning.search_share * (1 if budget.spent < PATIENCE else 4)
                is_due = spent < self._effort and 2 * self._local_steps < share * budget.spent
                if is_due and not incumbent.is_close_enough:
                    self._search_locally(spent)
                    spent *= 2
                    optimiser.take_incumbent()
        finally:
            optimiser.report()
