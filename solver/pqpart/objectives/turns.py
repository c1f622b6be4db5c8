"""Let the search over assignments take turns with branch and price.

One step of branch and price can take any time where clusters are large, and cannot pause. But it
checks its budget often, so the other search has its turns from within that check.
"""

from __future__ import annotations

from pqpart.core.task import Budget, OutOfSteps
from pqpart.objectives.assignment.prover import AssignmentProver
from pqpart.objectives.incumbent import Incumbent

__all__ = ["SharedBudget"]


class SharedBudget(Budget):
    """A budget that ends when the prover, with `share` steps for each of its own, is done."""

    def __init__(self, incumbent: Incumbent, prover: AssignmentProver, share: float) -> None:
        super().__init__(incumbent.task.run)
        self._incumbent, self._prover, self._share = incumbent, prover, share
        self._lead = prover.steps

    def check(self) -> None:
        super().check()
        due = self._lead + self._share * (self.spent - self.run.tuning.steps_until_turns)
        if due > self._prover.steps:
            self._prover.improve(due)
            if self._incumbent.is_close_enough:
                raise OutOfSteps
