"""A long search for a cluster, as calls that workers can make; see core/subtrees.py."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from pqpart.core.subtrees import Subtree, Subtrees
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
    left: list[Subtree[Snapshot]]


class SharedSearch:
    """It takes over from a paused tree, whose bound and counts it keeps up to date."""

    def __init__(self, task: Task, tree: SearchTree) -> None:
        self._task, self._tree, self._bound = task, tree, tree.bound()
        self._subtrees = Subtrees(task.run, _halves(tree, task.run), self._call)
        self.drop_calls = self._subtrees.drop_calls

    def advance(self) -> list[int] | None:
        """As `SearchTree.advance`, for one call."""
        tree = self._tree
        if self._bound != tree.bound():
            self.drop_calls()
            self._bound = tree.bound()
        progress = self._subtrees.take()
        tree.tighten(progress.bound)
        tree.nodes += progress.nodes
        tree.state.work += progress.steps
        tree.is_large |= progress.is_large
        tree.is_exhausted = not self._subtrees
        return progress.members

    def _call(self, snapshot: Snapshot) -> Call[Progress]:
        return self._task.run.call(_go_on, self._task, snapshot, self._bound)


def _halves(tree: SearchTree, run: Run) -> list[Snapshot]:
    return [] if tree.is_exhausted else snapshot_of(tree).halves(run.tuning.call_steps // 4)


def _go_on(task: Task, run: Run, snapshot: Snapshot, bound: int) -> Progress:
    tree = build_tree(replace(task, run=run))
    resume(tree, snapshot._replace(p=bound) if snapshot.seeks_p else snapshot._replace(limit=bound))
    members = tree.advance(1)
    last = run.tuning.call_steps // (SHORT if snapshot.is_closed else 1)
    if tree.is_large:  # Its first flow was cold.
        last = max(last, run.tuning.call_nodes * tree.state.work)
    while tree.state.work < last and not tree.is_exhausted:
        members = tree.advance(last - tree.state.work) or members
    left = list(map(Subtree, _halves(tree, run)))
    return Progress(members, tree.bound(), tree.nodes, tree.state.work, tree.is_large, left)
