"""The two ways to price: by searching all clusters of a part, or by scanning a list of them."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple
from weakref import proxy

import numpy as np

from pqpart.core.task import Budget, Run
from pqpart.objectives.exact.duals import ColumnPool, Duals
from pqpart.objectives.exact.part import Column, Columns, Decisions, Part
from pqpart.objectives.exact.pricing.tabu import Tabu
from pqpart.objectives.exact.pricing.tree import PricingTree
from pqpart.objectives.exact.subset_rows import SubsetRowIndex

__all__ = ["ListPricer", "SearchPricer"]

MOVES, MOST_MOVES = 20, 400  # Tabu search makes so many from a start, and two more for each member.
QUOTA = 4  # After so many columns around one root, only better ones count.
NODES_PER_LISTED = 20


class SearchPricer:
    """Prices every cluster of a part that keeps to the decisions."""

    def __init__(self, part: Part, decisions: Decisions, budget: Budget, keeps_proof: bool) -> None:
        self._part, self._decisions, self._budget = part, decisions, budget
        check = partial(SearchPricer._check, proxy(self))  # A cycle would keep large proofs alive.
        self._tree = PricingTree(part, decisions, budget.run.tuning, check, keeps_proof)
        self._tabu = Tabu(part, decisions, budget.check)
        self._charged = 0
        self.nodes = budget.run.tuning.first_pricing_nodes  # A pass gives so many to each root.
        self.is_complete = False  # Whether the last pass saw all clusters.

    def price_near(self, duals: Duals, starts: Iterable[Column]) -> Columns:
        """Some columns of negative reduced cost, by tabu search from these starts."""
        tabu, found, checked = self._tabu, {}, self._tabu.steps
        _load(tabu, self._part, self._evened(duals))
        for start in starts:
            column, cost, profit = tabu.improved(start, min(MOST_MOVES, MOVES + 2 * len(start)))
            if profit > self._part.scale >> 16:
                found[column] = cost
            if tabu.steps > checked + 1_000_000:
                checked = tabu.steps
                self._check()
        self._charge()
        return found

    def price(self, duals: Duals) -> tuple[Columns, Duals]:
        """Columns of negative reduced cost, and the duals lowered until they are feasible."""
        tree, part, budget = self._tree, self._part, self._budget
        values = _load(tree, part, self._evened(duals))
        # A worker cannot heed the budget, and cannot be sent a measure function.
        may_share = not budget.is_limited and not part.caps.tests
        steps_alone = budget.run.tuning.steps_until_shared // 4 if may_share else 2**62
        tree.price(self.nodes, QUOTA, range(part.graph.n), steps_alone)
        self._charge()
        if tree.next_root < part.graph.n:
            self._finish_in_blocks(duals, values)
        self.is_complete = tree.is_complete
        feasible = replace(duals, values=np.asarray(values), proof=tree.proof, entries=tree.entries)
        return tree.found, feasible

    def list_within(self, duals: Duals, gap: int, most: int) -> tuple[Columns, Duals] | None:
        """Every column of reduced cost up to the gap, with the proof; or None if there are many."""
        tree = self._tree
        _load(tree, self._part, duals)
        tree.list_all(gap, most, NODES_PER_LISTED * most)
        self._charge()
        if not tree.is_complete:
            return None
        return tree.found, replace(duals, proof=tree.proof, entries=tree.entries)

    def _finish_in_blocks(self, duals: Duals, values: array[int]) -> None:
        """Price the remaining roots of a long pass in blocks, which workers can take at once.

        A block sees the values as all but the last few blocks before it have lowered them. Lowering
        them further only makes each of its steps safer, so they still end feasible.
        """
        tree, part, run = self._tree, self._part, self._budget.run
        length = max(1, tree.next_root // 32)

        def requests() -> Iterator[tuple[Any, ...]]:
            first = tree.next_root
            while left := part.graph.n - first:
                # Later roots have more candidates, so the last blocks are short.
                roots = range(first, first + min(length, 1 + left // (2 * run.tuning.calls_ahead)))
                lowered = replace(duals, values=np.array(values), proof=None)
                yield part, self._decisions, lowered, self.nodes, roots, tree.proof is not None
                first = roots.stop

        for block in run.in_order(_priced, requests()):
            values[block.roots.start : block.roots.stop] = block.values
            tree.add(block.found, block.is_complete, block.proof, block.entries)
            self._budget.spend("pricing_steps", block.steps)
            self._budget.check()
            fitting = len(block.roots) * run.tuning.call_steps // (2 * block.steps + 1)
            length = max(1, min(fitting, 2 * len(block.roots)))

    def _charge(self) -> None:
        steps = self._tree.steps + self._tabu.steps
        self._budget.spend("pricing_steps", steps - self._charged)
        self._charged = steps

    def _check(self) -> None:
        """One pass may take hours, so the budget must see its steps as they are spent."""
        self._charge()
        self._budget.check()

    def _evened(self, duals: Duals) -> Duals:
        """Spread each bundle's sum over its vertices, since the searches look at one at a time."""
        values = duals.values.copy()
        for bundle in map(sorted, set(self._decisions.bundle_of.values())):
            values[bundle], rest = divmod(int(values[bundle].sum()), len(bundle))
            values[bundle[0]] += rest
        return replace(duals, values=values)


class ListPricer:
    """Prices the columns of a list, which holds every cluster that could be of use."""

    is_complete = True
    nodes = 0

    def __init__(self, pool: ColumnPool, decisions: Decisions, scale: int) -> None:
        self._pool, self._scale, self._allowed = pool, scale, pool.allowed(decisions)

    def price(self, duals: Duals) -> tuple[Columns, Duals]:
        """As `SearchPricer.price`. A column's first vertex is lowered by its reduced cost."""
        pool = self._pool
        costs = pool.reduced_costs(duals, self._scale)
        cheap = np.flatnonzero((costs < 0) & self._allowed)
        cheap = cheap[np.argsort(costs[cheap], kind="stable")]
        firsts = np.asarray(pool.members)[np.asarray(pool.start)[cheap]]
        change = np.zeros(pool.n, np.int64)
        np.minimum.at(change, firsts, costs[cheap])
        return pool.picked(cheap[: 200 + 2 * pool.n]), replace(duals, values=duals.values + change)

    def list_within(self, duals: Duals, gap: int, most: int) -> tuple[Columns, Duals] | None:
        costs = self._pool.reduced_costs(duals, self._scale)
        within = np.flatnonzero((costs <= gap) & self._allowed)
        return (self._pool.picked(within), duals) if len(within) <= most else None


class PricedBlock(NamedTuple):
    """What the search of some roots has found, and their values after it."""

    roots: range
    values: array[int]
    found: Columns
    is_complete: bool
    proof: list[Any] | None
    entries: int
    steps: int


def _priced(
    part: Part, run: Run, decisions: Decisions, duals: Duals, nodes: int, roots: range, proves: bool
) -> PricedBlock:
    tree = PricingTree(part, decisions, run.tuning, run.check_time, proves)
    values = _load(tree, part, duals)
    tree.price(nodes, QUOTA, roots, 2**62)
    own = values[roots.start : roots.stop]
    return PricedBlock(
        roots, own, tree.found, tree.is_complete, tree.proof, tree.entries, tree.steps
    )


def _load(search: Tabu | PricingTree, part: Part, duals: Duals) -> array[int]:
    """Give a search these duals. Return its copy of the values, which a pass lowers in place."""
    values, penalties = array("q", duals.values.tobytes()), array("q", duals.penalties)
    constant = duals.bonus - part.objective.per_cluster * part.scale
    search.set_duals(values, constant, SubsetRowIndex(part.graph.n, duals.rows), penalties)
    return values
