"""A proof that a vertex lies in no cluster: the search once more, at that limit, written down."""

from __future__ import annotations

from typing import Any

from pqpart.core.task import Task
from pqpart.errors import InternalError
from pqpart.search.finder import SCOUT_TURN
from pqpart.search.setup import build_tree, capped_p

__all__ = ["refutation"]


def refutation(task: Task, v: int, q: int, label: list[int], longest: int) -> list[Any] | None:
    """The steps, with `label` numbering the vertices; None if they pass `longest` entries."""
    if not task.fits((v,)):
        return [["exceeded"]]
    tree = build_tree(task)
    tree.plant(v, capped_p(task, task.p), q, False)
    recorder = tree.record(label)
    while not tree.is_exhausted:
        if task.graph.degree[v] <= q or tree.advance(SCOUT_TURN):
            raise InternalError("the search found a cluster where it was to prove that none exists")
        if recorder.length > longest:
            return None
    return recorder.steps
