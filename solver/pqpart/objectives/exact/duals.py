"""Dual values in integers, and the two ways to test them: by the search, or against a list."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any
from weakref import proxy

import numpy as np
from numpy.typing import NDArray

from pqpart.core.task import Run
from pqpart.objectives.exact.cuts import CutIndex, flattened, transposed
from pqpart.objectives.exact.part import Column, Columns, Pairs, Part
from pqpart.objectives.exact.pricing.sharing import Pass, price_rest
from pqpart.objectives.exact.pricing.tabu import Tabu
from pqpart.objectives.exact.pricing.tree import PricingTree

if TYPE_CHECKING:
    from pqpart.objectives.exact.cuts import Cut

__all__ = ["Duals", "Integers", "ListPricing", "SearchPricing", "Table"]

Integers = NDArray[np.int64]

MOVES, MOST_MOVES = 20, 400  # Of tabu search from one start, with two for each member.
QUOTA = 4  # Columns around one root, after which only better ones count.
NODES_PER_LISTED = 20


@dataclass(frozen=True, eq=False)
class Duals:
    """A value for each vertex, a bonus for each of `fewest` clusters, and a penalty for each cut.

    They *hold* if no cluster has a negative reduced cost. Then `total` bounds every partition.
    """

    values: Integers
    fewest: int
    bonus: int = 0
    cuts: Sequence[Cut] = ()
    penalties: Sequence[int] = ()
    proof: list[Any] | None = None  # The steps of the search that found them to hold,
    entries: int = 0  # and their size.

    @cached_property
    def total(self) -> int:
        paid = sum(len(s) // k * x for (s, k), x in zip(self.cuts, self.penalties, strict=True))
        return sum(self.values.tolist()) + self.fewest * self.bonus - paid


class Table:
    """Columns in flat arrays, so that all can be priced at once."""

    def __init__(self, n: int, columns: Columns) -> None:
        self.n, self.columns, self.keys = n, columns, list(columns)
        self.start, self.members = flattened(self.keys)
        self.costs = np.fromiter(columns.values(), np.int64, len(columns))

    def __len__(self) -> int:
        return len(self.keys)

    def sums(self, values: Integers) -> Integers:
        """Of each column's members."""
        if not self.keys:
            return self.costs
        return np.add.reduceat(values[np.asarray(self.members)], np.asarray(self.start)[:-1])

    def reduced_costs(self, duals: Duals, scale: int) -> Integers:
        costs = self.costs * scale - self.sums(duals.values) - duals.bonus
        if duals.cuts:
            index = CutIndex(self.n, duals.cuts)
            costs += np.asarray(
                index.charges(self.start, self.members, array("q", duals.penalties))
            )
        return costs

    def allowed(self, pairs: Pairs) -> NDArray[np.bool_]:
        """Which columns keep to the decisions."""
        allowed = np.ones(len(self), bool)
        for groups, is_together in (pairs.together, True), (pairs.apart, False):
            for group in groups:
                count = np.bincount(np.concatenate(list(self._holders(group))), minlength=len(self))
                allowed &= count != 1 if is_together else count < 2
        return allowed

    def _holders(self, vertices: Sequence[int]) -> Iterator[Integers]:
        first, holders = self._by_vertex
        return (holders[first[v] : first[v + 1]] for v in vertices)

    @cached_property
    def _by_vertex(self) -> tuple[array[int], Integers]:
        first, holders = transposed(self.n, self.start, self.members)
        return first, np.asarray(holders)

    def picked(self, chosen: Integers) -> Columns:
        keys: list[Column] = list(map(self.keys.__getitem__, chosen.tolist()))
        return dict(zip(keys, self.costs[chosen].tolist(), strict=True))


class SearchPricing:
    """Tests duals against every cluster of one branch of a part."""

    def __init__(self, part: Part, pairs: Pairs, run: Run, records: bool) -> None:
        self._part, self._pairs, self._run = part, pairs, run
        check = partial(SearchPricing._check, proxy(self))  # A cycle would keep large proofs alive.
        self._tree = PricingTree(part, pairs, run.tuning, check, records)
        self._tabu = Tabu(part, pairs, run.check_time)
        self._counted = 0
        self.nodes = run.tuning.first_pricing_nodes
        self.is_complete = False  # Whether the last pass saw all clusters.

    def guessed(self, duals: Duals, starts: Iterable[Column]) -> Columns:
        """Some columns of a negative reduced cost, near these."""
        tabu, found, checked = self._tabu, {}, self._tabu.steps
        self._load(self._evened(duals), tabu)
        for start in starts:
            column, cost, profit = tabu.improved(start, min(MOST_MOVES, MOVES + 2 * len(start)))
            if profit > self._part.scale >> 16:
                found[column] = cost
            if tabu.steps > checked + 1_000_000:
                checked = tabu.steps
                self._check()
        self._count()
        return found

    def price(self, duals: Duals) -> tuple[Columns, Duals]:
        """Columns of a negative reduced cost, and the duals lowered until they hold."""
        tree, part, run = self._tree, self._part, self._run
        values = self._load(self._evened(duals), tree)
        # A call cannot heed a limit on the run's steps, and a function cannot go to a worker.
        is_shared = run.last_step is None and not part.caps.tests
        steps = run.tuning.steps_until_shared // 4 if is_shared else 2**62
        tree.price(self.nodes, QUOTA, range(part.graph.n), steps)
        self._count()
        if tree.next_root < part.graph.n:
            earnings = values, self._constant(duals), duals.cuts, array("q", duals.penalties)
            price_rest(tree, part, run, Pass(self._pairs, *earnings, self.nodes, QUOTA))
        self.is_complete = tree.is_complete
        return tree.found, replace(
            duals, values=np.asarray(values), proof=tree.proof, entries=tree.entries
        )

    def listed(self, duals: Duals, gap: int, most: int) -> tuple[Columns, Duals] | None:
        """Every column of a reduced cost up to the gap, and the duals with that proof."""
        tree = self._tree
        self._load(duals, tree)
        tree.list_all(gap, most, NODES_PER_LISTED * most)
        self._count()
        return (
            (tree.found, replace(duals, proof=tree.proof, entries=tree.entries))
            if tree.is_complete
            else None
        )

    def _count(self) -> None:
        steps = self._tree.steps + self._tabu.steps
        self._run.counts["pricing_steps"] += steps - self._counted
        self._counted = steps

    def _check(self) -> None:
        """One pass may take hours, so a limit on steps must see them as they are spent."""
        self._count()
        self._run.check_time()

    def _evened(self, duals: Duals) -> Duals:
        """Only a bundle's sum matters to a cluster, but the searches look at single vertices."""
        values = duals.values.copy()
        for bundle in map(sorted, set(self._pairs.bundle_of.values())):
            values[bundle], rest = divmod(int(values[bundle].sum()), len(bundle))
            values[bundle[0]] += rest
        return replace(duals, values=values)

    def _load(self, duals: Duals, into: Tabu | PricingTree) -> array[int]:
        values, cuts = array("q", duals.values.tobytes()), CutIndex(self._part.graph.n, duals.cuts)
        into.set_duals(values, self._constant(duals), cuts, array("q", duals.penalties))
        return values

    def _constant(self, duals: Duals) -> int:
        return duals.bonus - (0 if self._part.is_total_cut else self._part.scale)


class ListPricing:
    """The same, where a list holds every cluster that could be of use."""

    is_complete = True

    def __init__(self, table: Table, pairs: Pairs, scale: int) -> None:
        self._table, self._scale = table, scale
        self._allowed = table.allowed(pairs)
        self.nodes = 0

    def price(self, duals: Duals) -> tuple[Columns, Duals]:
        table = self._table
        costs = table.reduced_costs(duals, self._scale)
        cheap = np.flatnonzero((costs < 0) & self._allowed)
        cheap = cheap[np.argsort(costs[cheap], kind="stable")]
        lowered = np.zeros(table.n, np.int64)
        np.minimum.at(
            lowered, np.asarray(table.members)[np.asarray(table.start)[cheap]], costs[cheap]
        )
        return table.picked(cheap[: 200 + 2 * table.n]), replace(
            duals, values=duals.values + lowered
        )

    def listed(self, duals: Duals, gap: int, most: int) -> tuple[Columns, Duals] | None:
        costs = self._table.reduced_costs(duals, self._scale)
        within = np.flatnonzero((costs <= gap) & self._allowed)
        return (self._table.picked(within), duals) if len(within) <= most else None
