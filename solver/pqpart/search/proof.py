"""A proof that a vertex lies in no cluster: the search once more, at that limit, written down."""

from __future__ import annotations

from typing import Any

from pqpart.core.grouping import uncollected
from pqpart.core.task import Task
from pqpart.errors import InternalError
from pqpart.search.helpers import Helpers
from pqpart.search.setup import build_tree, capped_p

__all__ = ["refutation"]


def refutation(task: Task, v: int, q: int, label: list[int]) -> list[Any] | None:
    """The steps, with `label` numbering the vertices; None if they pass the limit on entries."""
    if not task.fits((v,)):
        return [["exceeded"]]
    _expect_none(task.linked.degree[v] <= q)
    p, tuning = capped_p(task, task.p), task.run.tuning
    tree, helpers = build_tree(task), Helpers(task)
    tree.start_at(v, p, q, False)
    recorder, pause = tree.record(label), tuning.turn_steps
    with uncollected():
        while recorder.length <= tuning.proof_entries and not tree.is_exhausted:
            _expect_none(tree.advance(tuning.probe_steps))
            if tree.state.work >= pause and not tree.is_exhausted:
                pause += tuning.turn_steps
                _expect_none(helpers.advance(v, p, q, tree.is_large))
                if steps := helpers.proof_steps(label):
                    return steps
    if recorder.length <= tuning.proof_entries:
        return recorder.steps
    while True:
        _expect_none(helpers.advance(v, p, q, tree.is_large))
        if helpers.refuter or not helpers.may_prove():
            return helpers.proof_steps(label)


def _expect_none(cluster: object) -> None:
    if cluster:
        raise InternalError("the search found a cluster where it was to prove that none exists")
