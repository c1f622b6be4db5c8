"""The tree of a proof. A branch is closed by duals, reduced to a list, or split on a pair.

A list falls into independent subproblems, each with a tree of its own. Open trees take turns in
short steps, and each step leaves a bound that can be certified.
"""

from __future__ import annotations

import heapq
from collections import Counter, deque
from collections.abc import Generator, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from pqpart.objectives.exact.diving import round_off
from pqpart.objectives.exact.duals import Duals
from pqpart.objectives.exact.generation import ColumnGeneration
from pqpart.objectives.exact.listing import pieces
from pqpart.objectives.exact.master import Relaxation
from pqpart.objectives.exact.opening import open_root
from pqpart.objectives.exact.pairs import chosen_pair
from pqpart.objectives.exact.part import Pairs
from pqpart.objectives.exact.primal import PrimalSearch
from pqpart.objectives.exact.separation import violated_cuts
from pqpart.objectives.exact.subproblem import UNCOVERED, Branch, Subproblem

__all__ = ["Forest", "Tree"]

TURN = 30  # Steps of one tree, before the next has its turn.
STALL = 0.1  # Of the gap.
DENSEST = 4.0  # Cuts that multiply the entries by more, and leave most of the gap, are dropped.
REGION_STEPS = 100
IDLE_ROUNDS = 4  # With no penalty, after which a cut is dropped.


class Listed(NamedTuple):
    """By these duals, any partition below the cutoff uses only the clusters that the trees have."""

    duals: Duals
    cutoff: int
    forest: Forest


class Forest:
    """The trees of independent subproblems, whose bounds add up. A tree may come many times."""

    def __init__(self, trees: Sequence[Tree]) -> None:
        self.copies = Counter(trees)
        self.bound = sum(tree.bound for tree in trees)
        self._turns = deque(sorted(self.copies, key=lambda tree: tree.subproblem.n))
        self._taken = 0

    def settle(self, tree: Tree) -> None:
        """The best partition of a tree that has not begun was proved elsewhere."""
        self.bound += (tree.subproblem.value - tree.bound) * self.copies[tree]
        tree.bound = tree.subproblem.value

    def step(self, cutoff: int) -> None:
        """The bound is below the cutoff, which is at most the sum of the best partitions."""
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
        self._taken = (self._taken + 1) % TURN
        if not self._taken:
            self._turns.rotate(-1)

    def release(self) -> None:
        """Its work is over: keep only what a proof needs, as a long run makes many lists."""
        for tree in self.copies:
            tree.release()


class Tree:
    """Works on the branch of the least bound, and among equals on the newest."""

    def __init__(self, subproblem: Subproblem, *, holds: bool) -> None:
        """`holds` says that the subproblem's centre does."""
        self.subproblem, part = subproblem, subproblem.part
        if holds:
            self.root = Branch(Pairs(), -UNCOVERED, subproblem.centre)
            self.root.hold(subproblem.centre, part)
        else:
            self.root = Branch(part.pairs, part.least_cost, subproblem.centre)
        self.bound, self._current, self._closed = self.root.bound, self.root, UNCOVERED
        self.lists: dict[Branch, Listed] = {}
        self._open = [(self.bound, 0, self.root)]
        self._work = self._search()
        self.has_begun = False

    def step(self) -> None:
        self.has_begun = True
        try:
            next(self._work)
        finally:
            waiting = self._open[0][0] if self._open else UNCOVERED
            self.bound = max(self.bound, min(self._closed, waiting, self._current.bound))

    def release(self) -> None:
        self._work.close()
        self.subproblem.release()
        if (listed := self.lists.get(self._current)) is not None:
            listed.forest.release()

    def _search(self) -> Generator[None, None, None]:
        subproblem, serial, entries = self.subproblem, count(1), 0
        self._primal = PrimalSearch(subproblem, _work_on)
        while True:
            branch = self._current = self._open[0][2]
            heapq.heappop(self._open)
            if branch.bound < subproblem.cutoff:
                subproblem.run.counts["branches"] += 1
                yield from self._solve(ColumnGeneration(subproblem, branch))
            entries += branch.duals.entries if branch.duals else 0
            subproblem.records &= entries <= subproblem.run.tuning.proof_entries
            if not branch.children:
                self._closed = min(self._closed, branch.bound)
            for child in branch.children:
                heapq.heappush(self._open, (child.bound, -next(serial), child))
            yield

    def _solve(self, generation: ColumnGeneration) -> Iterator[None]:
        """End with the branch closed, or with its children."""
        subproblem, branch = generation.subproblem, generation.branch
        self._listing_gap = float("inf")
        if branch.depth:
            subproblem.master.allow(branch.pairs)
        elif subproblem.listed is None:
            yield from open_root(generation)
            yield from self._try_list(generation, is_last=False)
        relaxation = yield from self._cut(generation)
        yield from self._try_list(generation, is_last=True)
        if not generation.is_closed:
            branch.pair = pair = chosen_pair(generation, relaxation)
            centre = branch.duals or branch.centre
            branch.children = [
                Branch(branch.pairs.decided(pair, side), branch.bound, centre, branch.depth + 1)
                for side in (False, True)
            ]

    def _cut(self, generation: ColumnGeneration) -> Generator[None, None, Relaxation | None]:
        """Rounds of cuts, until they stall. Duals are tested in full only now and then."""
        subproblem, is_root = generation.subproblem, generation.branch.depth == 0
        run, master, totals = subproblem.run, subproblem.master, []
        rounds = min(run.tuning.cut_rounds, 2**30 if is_root else 1) * subproblem.takes_cuts
        next_test = 0
        if is_root and generation.is_cover:  # Its bound is mostly final, so it comes first.
            yield from generation.solved(is_tested=True)
        while (relaxation := (yield from generation.solved(is_tested=False))) is not None:
            round_off(generation, relaxation)
            totals.append(total := relaxation.duals.total)
            cuts = []
            if len(totals) <= rounds and not _has_stalled(subproblem, totals):
                cuts = violated_cuts(subproblem.n, relaxation.shares, master.cuts, run)
            yield from self._primal.steps(generation, relaxation)
            steps = run.exact_steps
            is_due = not cuts or subproblem.gap(total) < 0 or (is_root and steps > next_test)
            if is_due and not generation.is_tested:
                relaxation = (yield from generation.solved(is_tested=True)) or relaxation
                next_test = run.exact_steps + 2 * (run.exact_steps - steps)
            if not cuts:
                is_futile = total - totals[0] < subproblem.gap(total) and master.density > DENSEST
                if not (is_root and rounds and is_futile):
                    break
                subproblem.takes_cuts, rounds = False, 0
                master.replace_cuts([], relaxation, 0)
                continue
            yield from self._try_list(generation, is_last=False)
            if not generation.is_closed:
                master.replace_cuts(cuts, relaxation, IDLE_ROUNDS)
        return relaxation

    def _try_list(self, generation: ColumnGeneration, *, is_last: bool) -> Iterator[None]:
        """Close the branch through a list, if that is short enough."""
        subproblem, branch = self.subproblem, generation.branch
        if generation.is_closed or branch.duals is None:
            return
        gap, most = int(subproblem.gap(branch.duals.total)), subproblem.run.tuning.listed_columns
        if subproblem.listed is not None:
            most = len(subproblem.listed) * 6 // 10
            # A shorter list has a finer unit, and a short one may well fall apart.
            unit = subproblem.master.unit
            is_coarse = unit > 10 * subproblem.step and gap < unit / 1000
            if is_last and (is_coarse or most < 60):
                most = len(subproblem.listed) - 1
        elif not is_last and gap > 0.6 * self._listing_gap:
            return
        elif not is_last or branch.depth:
            most = min(most, 2000 + 2 * subproblem.n) + subproblem.n
        else:
            most += subproblem.n
        self._listing_gap = gap
        found = generation.pricing.listed(branch.duals, gap, most) if gap < 2**60 else None
        if found is None:
            return
        cutoff = subproblem.cutoff
        forest = Forest([Tree(piece, holds=True) for piece in pieces(subproblem, *found)])
        self.lists[branch] = Listed(found[1], cutoff, forest)
        while True:
            branch.bound = max(branch.bound, min(cutoff, forest.bound))
            yield
            if generation.is_closed:
                break
            forest.step(subproblem.cutoff)
        forest.release()


def _has_stalled(subproblem: Subproblem, totals: list[int]) -> bool:
    """Whether the last two rounds gained little. A wide gap may be the partition's fault."""
    gap, step = subproblem.gap(totals[-1]), subproblem.step
    needed = STALL * min(gap + step / 4, gap / 4 + 3 * step)
    return gap < 0 or (len(totals) > 3 and totals[-1] - totals[-3] < needed)


def _work_on(region: Subproblem) -> None:
    """Some steps of a tree whose bound is of no account."""
    tree = Tree(region, holds=True)
    for _ in range(REGION_STEPS):
        if tree.bound >= region.value:
            break
        tree.step()
