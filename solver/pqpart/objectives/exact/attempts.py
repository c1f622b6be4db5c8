"""Give each of many independent parts one call, in which most are proved, perhaps by workers.

A part that outlasts its call is begun again from the partition found, and shares its pricing.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from pqpart.core.task import OutOfSteps, Run
from pqpart.objectives.exact.branching import Tree
from pqpart.objectives.exact.part import Columns, Part
from pqpart.objectives.exact.proof import written
from pqpart.objectives.exact.subproblem import Subproblem, even_duals

__all__ = ["Attempt", "attempts", "tree_for"]


class Attempt(NamedTuple):
    """What a call came to. If that is the optimum, its proof is that of `written`."""

    best: Columns
    bound: int
    proof: tuple[int, list[Any]] | None
    counts: dict[str, int]


def tree_for(part: Part, run: Run, known: Columns, records: bool) -> Tree:
    everyone, centre = range(part.graph.n), even_duals(part, known)
    return Tree(Subproblem(part, run, everyone, known, centre, {}, records=records), holds=False)


def attempts(trees: Sequence[Tree], run: Run) -> Iterator[tuple[Tree, Attempt]]:
    subproblems = (tree.subproblem for tree in trees)
    requests = ((each.part, each.best, each.records) for each in subproblems)
    return zip(trees, run.in_order(_attempt, requests), strict=True)


def _attempt(part: Part, run: Run, known: Columns, records: bool) -> Attempt:
    tree, run.last_step = tree_for(part, run, known, records), run.tuning.attempt_steps
    with suppress(OutOfSteps):
        while tree.bound < tree.subproblem.value:
            run.check_time()
            tree.step()
    best, bound = tree.subproblem.best, min(tree.bound, tree.subproblem.value)
    proof = written(tree) if records and bound == tree.subproblem.value else None
    return Attempt(best, bound, proof, dict(run.counts))
