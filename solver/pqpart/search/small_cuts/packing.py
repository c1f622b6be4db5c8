"""Leave out the disjoint pieces of the most weight, by branch and bound on a knapsack's table."""

from __future__ import annotations

from typing import Any

from pqpart.core.task import Task
from pqpart.search.small_cuts.listing import Listing

__all__ = ["MOST_CUT", "SmallCuts"]

MOST_CUT = 64  # The checker's too.
FIRST_VERTICES = 16  # The listing may start with the steps of so many.
STEPS_PER_CHOICE = 100


class _TooMany(Exception):
    """The steps of one turn did not suffice to pack the pieces."""


class SmallCuts:
    """The pieces around one root, which answer for any p and any q up to the limit."""

    def __init__(self, task: Task, root: int, limit: int) -> None:
        self._task, self._root, self._limit = task, root, limit
        self._listing = Listing(task.graph, root, limit)
        [self._order] = task.graph.components([root])
        self._done = 1
        self._pieces: dict[int, list[tuple[int, list[int]]]] = {}  # By cut, the heaviest first.
        self.is_exhausted = self.has_failed = False

    @property
    def is_listed(self) -> bool:
        return self._done == len(self._order) and not self.has_failed

    def serves(self, root: int, limit: int) -> bool:
        """Where the pieces were too many, those of a lower limit may not be."""
        is_lower = limit < self._limit and not self.has_failed
        return root == self._root and (limit == self._limit or is_lower)

    def advance(self, p: int, limit: int) -> list[int] | None:
        """One turn. Return a cluster within both bounds, of the least measure."""
        self.is_exhausted = False
        if not (self.is_listed or self.has_failed):
            self._list_more()
        if not self.is_listed:
            return None
        try:
            left_out = self._packed(limit)
        except _TooMany:
            self.has_failed = True
            return None
        members = [v for v in self._order if v not in left_out]
        self.is_exhausted = self._task.measure.of(members) > p
        return None if self.is_exhausted else members

    def proof_steps(self, label: list[int]) -> list[Any] | None:
        """The checker lists the pieces again, so they count as a proof's entries."""
        count = sum(map(len, self._pieces.values()))
        return [["pieces", count]] if count <= self._task.run.tuning.proof_entries else None

    def _list_more(self) -> None:
        listing, run = self._listing, self._task.run
        pause = listing.steps + max(run.tuning.turn_steps, run.tuning.piece_steps)
        while self._done < len(self._order) and listing.steps < pause:
            allowed = (self._done + FIRST_VERTICES) * run.tuning.piece_steps
            if not listing.add_pieces_of(self._order[self._done], allowed):
                self.has_failed = True
                return
            self._done += 1
        run.check_time()
        for cut, pieces in listing.pieces.items() if self.is_listed else ():
            weighed = [(int(self._task.measure.of(piece)), piece) for piece in pieces]
            self._pieces[cut] = sorted(weighed, key=lambda each: -each[0])
            run.counts["pieces"] += len(pieces)

    def _packed(self, limit: int) -> set[int]:
        pieces, best, best_weight = self._pieces, set[int](), 0
        most = [0] * (limit + 1)  # For each cut, the most weight if pieces could overlap.
        for spare in range(1, limit + 1):
            fitting = (pieces[cut][0][0] + most[spare - cut] for cut in pieces if cut <= spare)
            most[spare] = max(fitting, default=0)
        steps = FIRST_VERTICES * self._task.run.tuning.piece_steps + self._listing.steps

        def extend(taken: set[int], weight: int, spare: int, last: tuple[int, int]) -> None:
            """By falling cut, and within one cut in their order: `last` is the cut and place."""
            nonlocal best, best_weight, steps
            if weight > best_weight:
                best, best_weight = taken, weight
            for cut in range(min(spare, last[0]), 0, -1):
                for i in range(last[1] if cut == last[0] else 0, len(pieces.get(cut, ()))):
                    own, piece = pieces[cut][i]
                    if weight + own + most[spare - cut] <= best_weight:
                        break
                    if (steps := steps - STEPS_PER_CHOICE - len(taken) - len(piece)) < 0:
                        raise _TooMany
                    if taken.isdisjoint(piece):
                        extend(taken.union(piece), weight + own, spare - cut, (cut, i))

        extend(set(), 0, limit, (limit, 0))
        return best
