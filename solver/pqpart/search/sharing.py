"""A long search as calls that workers can make, with the same outcome for any number of them.

A call goes on from a snapshot for a count of steps, and then halves what is left. Outcomes are
taken in depth-first order, and each depends only on its snapshot and the bound that is sought.
Workers run ahead in that order, and what they did is dropped whenever the bound falls.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from pqpart.core.task import Run, Task
from pqpart.core.workers import Call
from pqpart.search.setup import build_tree
from pqpart.search.snapshot import Snapshot, resume, snapshot_of
from pqpart.search.tree import SearchTree

__all__ = ["SharedSearch"]

SHORT = 16  # A second half soon splits again, or a run of small siblings would go to one worker.


class Progress(NamedTuple):
    """What one call did."""

    members: list[int] | None
    bound: int
    nodes: int
    steps: int
    is_large: bool
    left: list[Piece]


@dataclass
class Piece:
    """A part of the tree that is still to be searched."""

    snapshot: Snapshot
    call: Call[Progress] | None = None


class SharedSearch:
    """It takes over from a paused tree, whose bound and counts it keeps up to date."""

    def __init__(self, task: Task, tree: SearchTree) -> None:
        self._task, self._tree, self._bound = task, tree, tree.bound()
        self._pieces = _pieces(tree, task.run)[::-1]  # The next comes last.

    def advance(self) -> list[int] | None:
        """As `SearchTree.advance`, for one call."""
        tree, run, first = self._tree, self._task.run, self._pieces[-1]
        if self._bound != tree.bound():
            self.drop_calls()
            self._bound = tree.bound()
        while run.workers.are_ready:
            calls = self._run_ahead()
            if first.call is not None and first.call not in calls:
                break
            run.workers.wait(calls, run.check_time)
        progress = self._call(first).result()
        self._pieces[-1:] = progress.left[::-1]
        tree.tighten(progress.bound)
        tree.nodes += progress.nodes
        tree.state.work += progress.steps
        tree.is_large |= progress.is_large
        tree.is_exhausted = not self._pieces
        return progress.members

    def drop_calls(self) -> None:
        for piece in list(self._ahead()):
            if piece.call is not None:
                piece.call.drop()
                piece.call = None

    def _call(self, piece: Piece) -> Call[Progress]:
        if piece.call is None:
            piece.call = self._task.run.call(_go_on, self._task, piece.snapshot, self._bound)
        return piece.call

    def _run_ahead(self) -> list[Call[Progress]]:
        """Return the first calls that are not done: one for each worker, and one in waiting."""
        calls: list[Call[Progress]] = []
        for piece in self._ahead():
            call = self._call(piece)
            if not call.is_done:
                calls.append(call)
            if len(calls) > self._task.run.workers.jobs:
                break
        return calls

    def _ahead(self) -> Iterator[Piece]:
        """The pieces in order, as far as calls have told them."""
        stack = self._pieces.copy()
        while stack:
            yield (piece := stack.pop())
            if piece.call is not None and piece.call.is_done:
                stack += piece.call.result().left[::-1]


def _pieces(tree: SearchTree, run: Run) -> list[Piece]:
    halves = [] if tree.is_exhausted else snapshot_of(tree).halves(run.tuning.call_steps // 4)
    return [Piece(half) for half in halves]


def _go_on(task: Task, run: Run, snapshot: Snapshot, bound: int) -> Progress:
    tree = build_tree(replace(task, run=run))
    resume(tree, snapshot._replace(p=bound) if snapshot.seeks_p else snapshot._replace(limit=bound))
    members = tree.advance(1)
    last = run.tuning.call_steps // (SHORT if snapshot.is_closed else 1)
    if tree.is_large:  # Its first flow was cold.
        last = max(last, run.tuning.call_nodes * tree.state.work)
    while tree.state.work < last and not tree.is_exhausted:
        members = tree.advance(last - tree.state.work) or members
    left = _pieces(tree, run)
    return Progress(members, tree.bound(), tree.nodes, tree.state.work, tree.is_large, left)
