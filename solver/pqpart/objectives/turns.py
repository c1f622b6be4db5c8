"""Let the search over assignments take turns with branch and price.

One step of branch and price can take any time where clusters are large, and cannot pause. But it
checks its budget often, so the other search has its turns from within that check.
"""

from __future__ import annotations

from pqpart.core.task import Budget, OutOfSteps
from pqpart.objectives.assignment.prover import AssignmentProver
from pqpart.objectives.incumbent import Incumbent

__all__ = ["SharedBudget"]


PROMISING_SHARE = 10.0


class SharedBudget(Budget):
    """A budget that ends when the prover is done.

    For each of its steps the prover gets the first of two shares, and the second once it has had as
    many as a lead. While it is likely to end, it gets far more.
    """

    def __init__(
        self, incumbent: Incumbent, prover: AssignmentProver, first: float, later: float
    ) -> None:
        super().__init__(incumbent.task.run)
        self._incumbent, self._prover, self._shares = incumbent, prover, (first, later)
        self._due, self._matched = float(prover.steps), self.run.tuning.steps_until_turns

    def check(self) -> None:
        super().check()
        prover = self._prover
        usual = self._shares[prover.steps >= self.run.tuning.lead_steps]
        share = PROMISING_SHARE if prover.is_promising else usual
        self._due += share * max(0, self.spent - self._matched)
        self._matched = max(self._matched, self.spent)
        if self._due > prover.steps:
            prover.improve(self._due)
            if self._incumbent.is_close_enough:
                raise OutOfSteps
