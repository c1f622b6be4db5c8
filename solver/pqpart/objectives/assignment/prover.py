"""Prove an incumbent best by searches over assignments, and raise its bound on the way.

A depth-first search proves nothing until it ends. So a second one takes turns with it, and climbs
a ladder of lower targets: each that it finishes is a bound, with a proof of its own.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pqpart.objectives.assignment.search import AssignmentSearch
from pqpart.objectives.fewest import with_at_most
from pqpart.objectives.incumbent import Incumbent

__all__ = ["AssignmentProver"]

TURN_STEPS = 5_000_000
# A search is promising if it got through so much of its tree while its steps last doubled.
PROMISING_PROGRESS = 0.02
# The ladder's share of the steps. It is slight beside a promising search, until that is so long
# that its proof may not be kept.
LADDER_SHARE, SLIGHT_SHARE, LONG = 0.25, 0.05, 4 * 10**9
FIRST_STRIDE = 1 / 8  # Of the gap.


class _Attempt:
    """A search for a partition whose objective is below a target."""

    def __init__(
        self, incumbent: Incumbent, target: int, keeps_proof: bool, by_pairs: bool | None
    ) -> None:
        self._counts_edges, self._most = incumbent.objective.per_edge > 0, target - 1
        task, q = incumbent.task, incumbent.q
        if self._counts_edges:
            self.search = AssignmentSearch(task, q, target, keeps_proof, by_pairs)
        else:
            self.search = AssignmentSearch(with_at_most(task, self._most), q, None, keeps_proof)

    @property
    def target(self) -> int:
        return self.search.target if self._counts_edges else self._most + 1


class AssignmentProver:
    """Improves an incumbent and its bound, for either objective."""

    def __init__(self, incumbent: Incumbent, keeps_proof: bool) -> None:
        self._incumbent, self._keeps_proof = incumbent, keeps_proof
        self._main: _Attempt | None = None
        self._rung: _Attempt | None = None
        self._stride = 0.0
        self.steps = self._ladder_steps = 0
        self._ladder_due = 0.0
        self.is_promising = False  # Whether the main search is likely to end soon.
        self._review_at, self._done = TURN_STEPS, 0.0
        # The highest bound with a proof, and its search: one value, as Ctrl-C may come any time.
        self._proved: tuple[int, AssignmentSearch | None] = 0, None

    @property
    def proved_bound(self) -> int:
        return self._proved[0]

    def proof_steps(self, label: Sequence[int]) -> tuple[int, list[Any]]:
        """That bound and its steps, with `label` numbering the graph's vertices."""
        bound, search = self._proved
        return bound, (search and search.proof_steps(label)) or []

    def improve(self, steps: float) -> None:
        """Go on until so many steps are spent in all, or the incumbent is close enough."""
        incumbent = self._incumbent
        while self.steps < steps and not incumbent.is_close_enough:
            turn = min(TURN_STEPS, steps - self.steps)
            is_late = self.steps >= incumbent.task.run.tuning.steps_until_ladder
            if is_late and self._ladder_steps <= self._ladder_due and (rung := self._next_rung()):
                spent = self._climb(rung, turn)
            else:
                spent = self._advance(main := self._main_attempt(), turn)
                self._review(main.search)
            share = SLIGHT_SHARE if self.is_promising and self.steps < LONG else LADDER_SHARE
            self._ladder_due += spent * share * is_late

    def _review(self, search: AssignmentSearch) -> None:
        if self.steps >= self._review_at:
            self.is_promising = search.share_done - self._done >= PROMISING_PROGRESS
            self._review_at, self._done = 2 * self.steps, search.share_done

    def _main_attempt(self) -> _Attempt:
        incumbent, main = self._incumbent, self._main
        if main is not None and incumbent.objective.per_edge:
            main.search.lower_target(incumbent.sufficient_bound)
        elif main is None or main.target > incumbent.sufficient_bound:
            main = _Attempt(incumbent, incumbent.sufficient_bound, self._keeps_proof, None)
            self._main = main
        return main

    def _next_rung(self) -> _Attempt | None:
        """None if it would repeat the work of the main search, whose relaxation it follows."""
        incumbent, main, rung = self._incumbent, self._main_attempt().search, self._rung
        by_pairs = main.by_pairs if incumbent.objective.per_edge else None
        if (
            rung is None
            or rung.target <= incumbent.bound
            or (by_pairs and not rung.search.by_pairs)
        ):
            gap = incumbent.sufficient_bound - incumbent.bound
            self._stride = min(self._stride or FIRST_STRIDE * gap, gap / 2)
            target = incumbent.bound + max(1, int(self._stride))
            if by_pairs:  # No rung below its root's bound is worth a search.
                target = max(target, min(int(main.first_estimate), incumbent.sufficient_bound - 1))
            rung = self._rung = _Attempt(incumbent, target, self._keeps_proof, by_pairs)
        return rung if rung.target < incumbent.sufficient_bound else None

    def _climb(self, rung: _Attempt, turn: float) -> int:
        """As `_advance`. The stride aims at a rung that costs about as much as all before it."""
        spent = self._advance(rung, turn)
        self._ladder_steps += spent
        if rung.search.is_finished:
            earlier = self._ladder_steps - rung.search.steps
            if rung.search.steps < earlier / 2 or rung.search.steps < TURN_STEPS:
                self._stride = 2 * max(1.0, self._stride)
            elif rung.search.steps > 4 * earlier:
                self._stride /= 2
        return spent

    def _advance(self, attempt: _Attempt, turn: float) -> int:
        """Give it a turn, and report what comes of it. Return the steps that it took."""
        incumbent, search = self._incumbent, attempt.search
        before = search.steps
        if (clusters := search.advance(before + turn)) is not None:
            incumbent.offer(clusters)
        elif search.is_finished:
            if search.has_proof and attempt.target > self.proved_bound:
                self._proved = attempt.target, search
            incumbent.prove(attempt.target, "assignments")
        self.steps += search.steps - before
        return search.steps - before
