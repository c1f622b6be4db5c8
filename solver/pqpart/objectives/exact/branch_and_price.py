"""The branch-and-price tree. `BranchAndPrice._solve` is the loop that runs at each of its nodes.

A node is closed by its duals, or reduced to a list of columns, or split on a pair of vertices. A
list falls into independent subproblems, each with a tree of its own. After every step a tree has a
bound that can be certified.
"""

from __future__ import annotations

import heapq
from collections import Counter, deque
from collections.abc import Generator, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from pqpart.objectives.exact.branching import children_of
from pqpart.objectives.exact.diving import round_off
from pqpart.objectives.exact.duals import Duals
from pqpart.objectives.exact.generation import ColumnGeneration
from pqpart.objectives.exact.listing import pieces
from pqpart.objectives.exact.opening import open_root
from pqpart.objectives.exact.part import Decisions
from pqpart.objectives.exact.primal import PrimalSearch
from pqpart.objectives.exact.separation import CuttingRounds
from pqpart.objectives.exact.subproblem import UNCOVERED, Branch, Subproblem

__all__ = ["BranchAndPrice", "IndependentTrees"]

STEPS_PER_TURN = 30
STEPS_PER_REGION = 100


class BranchAndPrice:
    """The tree of one subproblem. It takes the node of least bound, and among equals the newest.

    With `centre_is_feasible`, the subproblem's starting duals bound the root without pricing.
    """

    def __init__(self, subproblem: Subproblem, *, centre_is_feasible: bool) -> None:
        self.subproblem, part = subproblem, subproblem.part
        if centre_is_feasible:
            self.root = Branch(Decisions(), -UNCOVERED, subproblem.centre)
            self.root.raise_bound(subproblem.centre, part)
        else:
            self.root = Branch(part.decisions, part.least_cost, subproblem.centre)
        self.bound, self._current = self.root.bound, self.root
        self.lists: dict[Branch, ListedBranch] = {}
        self._open = [(self.bound, 0, self.root)]
        self._least_closed = UNCOVERED  # The least bound of a leaf.
        self._work = self._search()

    def step(self) -> None:
        try:
            next(self._work)
        finally:
            least_open = self._open[0][0] if self._open else UNCOVERED
            self.bound = max(self.bound, min(self._least_closed, least_open, self._current.bound))

    def release(self) -> None:
        """End the search, and keep only what a proof needs. A long run makes many trees."""
        self._work.close()
        self.subproblem.release()
        if (listed := self.lists.get(self._current)) is not None:
            listed.trees.release()

    def _search(self) -> Generator[None, None, None]:
        subproblem, serial, entries = self.subproblem, count(1), 0
        self._primal = PrimalSearch(subproblem, _search_briefly)
        while True:
            branch = self._current = self._open[0][2]
            heapq.heappop(self._open)  # Only now, so that no interrupt can lose the node's bound.
            if branch.bound < subproblem.cutoff:
                subproblem.run.counts["branches"] += 1
                yield from self._solve(branch)
            entries += branch.duals.entries if branch.duals else 0
            subproblem.keeps_proof &= entries <= subproblem.run.tuning.proof_entries
            if not branch.children:
                self._least_closed = min(self._least_closed, branch.bound)
            for child in branch.children:
                heapq.heappush(self._open, (child.bound, -next(serial), child))
            yield

    def _solve(self, branch: Branch) -> Iterator[None]:
        """Price, cut, list and branch. Each stage does nothing once the node is closed."""
        generation = ColumnGeneration(self.subproblem, branch)
        self._gap_at_last_list = float("inf")
        if branch.depth:
            self.subproblem.master.allow(branch.decisions)
        elif self.subproblem.listed is None:
            yield from open_root(generation)
            yield from self._list(generation, is_last=False)
            if generation.is_cover:  # Its root bound is mostly final, so it is proved at once.
                yield from generation.price(exactly=True)
        rounds = CuttingRounds(generation)
        while (solution := (yield from generation.price(exactly=False))) is not None:
            round_off(generation, solution)
            violated = rounds.separate(solution)
            yield from self._primal.steps(generation, solution)
            solution = yield from rounds.prove_bound_if_due(solution, is_last=not violated)
            if violated:
                yield from self._list(generation, is_last=False)
                rounds.add(violated, solution)
            elif not rounds.withdraw_if_futile(solution):
                break
        yield from self._list(generation, is_last=True)
        if not generation.is_closed:
            branch.pair, branch.children = children_of(generation, solution)

    def _list(self, generation: ColumnGeneration, *, is_last: bool) -> Iterator[None]:
        """Reduced-cost fixing: a better partition uses only columns within the gap.

        If those are few, list them all, and close the node by solving the list. `is_last` says
        that the node will otherwise branch, which makes a longer list worth its cost.
        """
        subproblem, branch = self.subproblem, generation.branch
        if generation.is_closed or branch.duals is None:
            return
        gap = int(subproblem.gap(branch.duals.total))
        if subproblem.listed is None and not is_last and gap > 0.6 * self._gap_at_last_list:
            return
        self._gap_at_last_list = gap
        most = _longest_list(subproblem, branch, gap, is_last)
        found = generation.pricer.list_within(branch.duals, gap, most) if gap < 2**60 else None
        if found is None:
            return
        (columns, duals), cutoff = found, subproblem.cutoff
        trees = IndependentTrees(
            [BranchAndPrice(x, centre_is_feasible=True) for x in pieces(subproblem, columns, duals)]
        )
        self.lists[branch] = ListedBranch(duals, trees)
        while True:
            branch.bound = max(branch.bound, min(cutoff, trees.bound))
            yield
            if generation.is_closed:
                break
            trees.step(subproblem.cutoff)
        trees.release()


class IndependentTrees:
    """The trees of independent subproblems, which take turns, and whose bounds add up.

    A tree that is given several times stands for so many equal subproblems.
    """

    def __init__(self, trees: Sequence[BranchAndPrice]) -> None:
        self.copies = Counter(trees)
        self.bound = sum(tree.bound for tree in trees)
        self._turns = deque(sorted(self.copies, key=lambda tree: tree.subproblem.n))
        self._taken = 0

    def step(self, cutoff: int) -> None:
        """Work towards a cutoff above the bound, and at most the sum of the best partitions."""
        while self._turns[0].bound >= self._turns[0].subproblem.value:
            self._turns.popleft()
            self._taken = 0
        tree = self._turns[0]
        others = self.bound - tree.bound * self.copies[tree]
        tree.subproblem.wanted_below = -((others - cutoff) // self.copies[tree])
        try:
            tree.step()
        finally:
            self.bound = others + tree.bound * self.copies[tree]
        self._taken = (self._taken + 1) % STEPS_PER_TURN
        if not self._taken:
            self._turns.rotate(-1)

    def release(self) -> None:
        for tree in self.copies:
            tree.release()


class ListedBranch(NamedTuple):
    """The duals that reduced a node to a list, and the trees of the list's pieces."""

    duals: Duals
    trees: IndependentTrees


def _longest_list(subproblem: Subproblem, branch: Branch, gap: int, is_last: bool) -> int:
    """The most columns that are worth listing."""
    if subproblem.listed is None:
        most = subproblem.run.tuning.listed_columns
        if branch.depth or not is_last:
            most = min(most, 2000 + 2 * subproblem.n)
        return most + subproblem.n
    # A list of a list must be much shorter. Any shorter one will do if its master would have a
    # finer unit, or if it is so short that it may well fall apart.
    most, unit = len(subproblem.listed) * 6 // 10, subproblem.master.unit
    is_coarse = unit > 10 * subproblem.spacing and gap < unit / 1000
    return len(subproblem.listed) - 1 if is_last and (is_coarse or most < 60) else most


def _search_briefly(region: Subproblem) -> None:
    """Look for a better partition of a region. Its bound is of no use."""
    tree = BranchAndPrice(region, centre_is_feasible=True)
    for _ in range(STEPS_PER_REGION):
        if tree.bound >= region.value:
            break
        tree.step()
