"""Decide whether a task has any valid partition, with none in hand."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import Any, NamedTuple

from pqpart.core.recheck import Partition
from pqpart.core.task import Task
from pqpart.objectives.assignment.search import AssignmentSearch

__all__ = ["Decision", "brief_steps", "decide", "refutation_steps"]

SMALL = 1000  # A question with more vertices and edges is not settled in a brief search.


class Decision(NamedTuple):
    """A valid partition, or that there is none. With neither, the steps ran out."""

    partition: Partition | None
    is_refuted: bool
    steps: int


def brief_steps(task: Task, effort: float) -> float:
    """The steps that settle most small questions, and that no user notices."""
    return effort * task.run.tuning.brief_steps if task.graph.n + task.graph.m <= SMALL else 0


def decide(task: Task, q: int, steps: float = inf) -> Decision:
    """Search for at most about so many steps. Raises OutOfTime past the deadline."""
    search = AssignmentSearch(task, q, None, keeps_proof=False)
    if (clusters := search.advance(steps)) is None:
        return Decision(None, search.is_finished, search.steps)
    partition = Partition(task, q, [each for each in clusters if len(each) > 1])
    return Decision(partition, False, search.steps)


def refutation_steps(task: Task, q: int, label: Sequence[int]) -> list[Any] | None:
    """The proof of what `decide` has refuted, by the same search again. None if it is too long."""
    search = AssignmentSearch(task, q, None, keeps_proof=True)
    search.advance(inf)
    return search.proof_steps(label)
