"""A proof that a vertex lies in no cluster: the search once more, at that limit, written down."""

from __future__ import annotations

from typing import Any

from pqpart.core.grouping import uncollected
from pqpart.core.task import Task
from pqpart.errors import InternalError
from pqpart.search.setup import build_tree, capped_p

__all__ = ["refutation"]


def refutation(task: Task, v: int, q: int, label: list[int]) -> list[Any] | None:
    """The steps, with `label` numbering the vertices; None if they pass the limit on entries."""
    if not task.fits((v,)):
        return [["exceeded"]]
    tree = build_tree(task)
    tree.start_at(v, capped_p(task, task.p), q, False)
    recorder = tree.record(label)
    with uncollected():
        while not tree.is_exhausted:
            if task.linked.degree[v] <= q or tree.advance(task.run.tuning.probe_steps):
                raise InternalError(
                    "the search found a cluster where it was to prove that none exists"
                )
            if recorder.length > task.run.tuning.proof_entries:
                return None
    return recorder.steps
