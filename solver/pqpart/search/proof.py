"""A proof that a vertex lies in no cluster: the search once more, at that limit, written down."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, zip_longest
from typing import Any

from pqpart.core.grouping import uncollected
from pqpart.core.task import Task
from pqpart.errors import InternalError
from pqpart.search.dolls.table import dolls_for
from pqpart.search.setup import build_tree, capped_p

__all__ = ["refutation"]

Turns = Iterator[list[Any] | None]  # They end with a proof, unless it gets too long.


def refutation(task: Task, v: int, q: int, label: list[int]) -> list[Any] | None:
    """The steps, with `label` numbering the vertices; None if they pass the limit on entries."""
    if not task.fits((v,)):
        return [["exceeded"]]
    turns = zip_longest(_by_tree(task, v, q, label), _by_dolls(task, v, q, label))
    with uncollected():
        return next(filter(None, chain.from_iterable(turns)), None)


def _by_tree(task: Task, v: int, q: int, label: list[int]) -> Turns:
    tree, tuning = build_tree(task), task.run.tuning
    tree.start_at(v, capped_p(task, task.p), q, False)
    recorder = tree.record(label)
    while True:
        _expect_none(task.linked.degree[v] <= q or tree.advance(tuning.probe_steps))
        if recorder.length > tuning.proof_entries:
            return
        yield recorder.steps if tree.is_exhausted else None


def _by_dolls(task: Task, v: int, q: int, label: list[int]) -> Turns:
    """Each node counts as an entry, as the checker goes through it."""
    yield None  # Most trees end in their first turn.
    dolls = dolls_for(task, v)
    while dolls is not None:
        _expect_none(dolls.advance(q))
        if dolls.nodes > task.run.tuning.proof_entries:
            return
        yield dolls.proof_steps(label) if dolls.is_exhausted else None


def _expect_none(cluster: object) -> None:
    if cluster:
        raise InternalError("the search found a cluster where it was to prove that none exists")
