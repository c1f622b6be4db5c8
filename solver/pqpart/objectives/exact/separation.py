"""Rounds of cutting at one node: find violated subset rows, and decide when to stop."""

from __future__ import annotations

from collections import Counter
from collections.abc import Generator, Iterator
from itertools import combinations, islice

from pqpart.core.task import Budget
from pqpart.objectives.exact.generation import ColumnGeneration
from pqpart.objectives.exact.master import MasterSolution
from pqpart.objectives.exact.part import Column, SubsetRow
from pqpart.objectives.exact.subproblem import Subproblem
from pqpart.objectives.exact.subset_rows import GreedySeparator

__all__ = ["CuttingRounds", "fractional_pairs"]

STALL = 0.1  # Cutting stops when two rounds gain less than about this share of the gap.
DENSEST = 4.0  # Rows are withdrawn if they multiply the entries by more and leave most of the gap.
IDLE_ROUNDS = 4  # A row is dropped after so many rounds without a penalty.
WHOLE = 0.9999  # A smaller share is fractional.
LEAST_VIOLATION = 0.02
LARGEST_SET = 100
MOST_AT_A_VERTEX = 8
MOST_PAIRS = 500  # Only so many pairs of one column are looked at.
MOST_STEPS = 30_000_000


class CuttingRounds:
    """The rounds at one node. The root has many, and any other node at most one."""

    def __init__(self, generation: ColumnGeneration) -> None:
        self._generation, self._subproblem = generation, generation.subproblem
        self._is_root = generation.branch.depth == 0
        most = self._subproblem.run.tuning.cut_rounds if self._subproblem.takes_rows else 0
        self._most = most if self._is_root else min(most, 1)
        self._totals: list[int] = []  # The master's value in each round.
        self._next_proof = 0

    def separate(self, solution: MasterSolution) -> list[SubsetRow]:
        """Violated rows; or none, if the rounds are used up or have stalled."""
        totals, subproblem = self._totals, self._subproblem
        totals.append(solution.duals.total)
        gap, spacing = subproblem.gap(totals[-1]), subproblem.spacing
        # A wide gap may be the partition's fault, so less of it is asked for.
        needed = STALL * min(gap + spacing / 4, gap / 4 + 3 * spacing)
        has_stalled = len(totals) > 3 and totals[-1] - totals[-3] < needed
        if gap < 0 or has_stalled or len(totals) > self._most:
            return []
        return _violated_rows(subproblem, solution.shares)

    def prove_bound_if_due(
        self, solution: MasterSolution, *, is_last: bool
    ) -> Generator[None, None, MasterSolution]:
        """Price exactly, in the last round or where that may close the node.

        The root also does so in a third of its steps, so that a run that is stopped has a bound.
        """
        budget, start = self._subproblem.budget, self._subproblem.budget.spent
        may_close = self._subproblem.gap(self._totals[-1]) < 0
        is_due = is_last or may_close or (self._is_root and start > self._next_proof)
        if is_due and not self._generation.is_nearly_feasible:
            solution = (yield from self._generation.price(exactly=True)) or solution
            self._next_proof = budget.spent + 2 * (budget.spent - start)
        return solution

    def add(self, rows: list[SubsetRow], solution: MasterSolution) -> None:
        if not self._generation.is_closed:
            self._subproblem.master.purge(solution.duals, IDLE_ROUNDS)
            self._subproblem.master.add_rows(rows)

    def withdraw_if_futile(self, solution: MasterSolution) -> bool:
        """Do without subset rows from now on, if at the root they cost much and gained little."""
        subproblem, first, last = self._subproblem, self._totals[0], self._totals[-1]
        is_futile = last - first < subproblem.gap(last) and subproblem.master.density > DENSEST
        if not (self._is_root and self._most and is_futile):
            return False
        subproblem.takes_rows, self._most = False, 0
        subproblem.master.purge(solution.duals, 0)
        return True


def fractional_pairs(shares: dict[Column, float], budget: Budget) -> list[tuple[int, int]]:
    """The pairs that share a cluster only in part, those nearest to a half first."""
    together: dict[tuple[int, int], float] = {}
    for column, share in shares.items():
        budget.check()
        if share < WHOLE:
            for pair in islice(combinations(column, 2), MOST_PAIRS):
                together[pair] = together.get(pair, 0) + share
    off = {pair: round(abs(share - 0.5), 4) for pair, share in together.items() if share < WHOLE}
    return sorted(off, key=off.__getitem__)


def _violated_rows(subproblem: Subproblem, shares: dict[Column, float]) -> list[SubsetRow]:
    """The most violated rows for their size, spread over the vertices."""
    budget, fractional = subproblem.budget, {c: x for c, x in shares.items() if x < WHOLE}
    separator = GreedySeparator(subproblem.n, list(fractional), list(fractional.values()))
    largest = max(map(len, fractional), default=0)
    found: dict[SubsetRow, float] = {}
    for u, v in fractional_pairs(fractional, budget):
        for k in range(2, min(largest, 6) + 1):
            violation, members = separator.grown(u, v, k, LARGEST_SET)
            if violation > LEAST_VIOLATION:
                found[members, k] = violation / (10 + len(members))
        if separator.steps > MOST_STEPS:
            break
    for members, violation in _odd_sets(fractional, budget):
        found[members, 2] = violation / (10 + len(members))
    budget.spend("separation_steps", separator.steps)
    rows, load = [], Counter[int]()
    for members, k in sorted(found.keys() - subproblem.master.rows, key=lambda x: (-found[x], x)):
        if sum(map(load.__getitem__, members)) < MOST_AT_A_VERTEX * len(members) / 2:
            rows.append((members, k))
            load.update(members)
    return rows


def _odd_sets(shares: dict[Column, float], budget: Budget) -> Iterator[tuple[Column, float]]:
    """Odd sets that the largest shares meet evenly, by Gaussian elimination modulo 2."""
    columns = sorted(shares, key=shares.__getitem__)
    rows: dict[int, int] = {}  # For each vertex, its columns as bits.
    for bit, column in enumerate(columns):
        for v in column:
            rows[v] = rows.get(v, 0) | 1 << bit
    vertices, pivots = list(rows), dict[int, tuple[int, int]]()
    for i, row in enumerate(rows.values()):
        budget.check()
        members = 1 << i
        while (top := row.bit_length()) in pivots:
            row, members = row ^ pivots[top][0], members ^ pivots[top][1]
        if row:
            pivots[top] = row, members
        if members.bit_count() % 2 and row.bit_count() < 20:
            violation = (1 - sum(shares[columns[bit]] for bit in _bits(row))) / 2
            if violation > LEAST_VIOLATION:
                yield tuple(sorted(vertices[bit] for bit in _bits(members))), violation


def _bits(word: int) -> Iterator[int]:
    while word:
        yield word.bit_length() - 1
        word ^= 1 << word.bit_length() - 1
