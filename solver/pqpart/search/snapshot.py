"""A paused search as plain data, from which any process can go on."""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from pqpart.search.tree import SearchTree


class Pace(NamedTuple):
    """The fields of a `SearchTree` that decide when it turns to its costlier rules."""

    age: int
    long_branch: int
    since_twins: int
    is_large: bool
    aim: tuple[int, int] | None  # The hull's `aim` and `last`.


class Snapshot(NamedTuple):
    """What is left of a tree, and what it has learnt of the bounds that are worth trying."""

    p: int
    limit: int
    seeks_p: bool
    trail: array[int]  # A member as u, and a barred vertex as ~u.
    sizes: tuple[int, int]  # The least and the most.
    branches: list[tuple[int, ...]]  # As in `Stack`, but with the steps taken since each.
    failures: list[list[int]]  # Of each `Backoff`.
    pace: Pace
    is_closed: bool = False  # Whether the search goes on by leaving the deepest branch.

    def halves(self, steps: int) -> list[Snapshot]:
        """The two sides of the shallowest branch, the first of which may yet take so many steps."""
        if not self.branches:
            return [self]
        decisions, least, most, split, age = self.branches[0]
        branch = decisions, least, most, split, max(age, steps)
        second = self._replace(trail=self.trail[: decisions + 1], branches=[branch], is_closed=True)
        return [self._replace(branches=self.branches[1:]), second]


class OpenNode(NamedTuple):
    """A node, with the gap that its flow left, and what one less of q or of p takes off that."""

    snapshot: Snapshot
    gap: int = 0
    per_q: int = 0
    per_p: int = 0

    def least_p(self, q: int) -> int:
        """The same flow rules out any smaller p at this q, which is no more than the snapshot's."""
        gap = self.gap - self.per_q * (self.snapshot.limit - q)
        if gap < 0:
            return self.snapshot.p + 1
        return self.snapshot.p - gap // self.per_p if self.per_p else 0


def snapshot_of(tree: SearchTree) -> Snapshot:
    state, trail, failures = tree.state, array("q"), []
    for i in range(state.decisions):
        trail.append(state.trail[i] if state.inside[state.trail[i]] else ~state.trail[i])
    for backoff in tree.backoffs():
        failures.append(backoff.learnt(state.count))
    sizes, branches = (state.least, state.most), tree.stack.listed(state.work - tree.symmetry_steps)
    hull = None if tree.relaxation is None else tree.relaxation.hull
    aim = None if hull is None else (hull.aim, hull.last)
    pace = Pace(state.work - tree.started, tree.long_branch, tree.since_twins, tree.is_large, aim)
    return Snapshot(
        tree.rules.p, state.limit, state.seeks_p, trail, sizes, branches, failures, pace
    )


def resume(tree: SearchTree, snapshot: Snapshot) -> None:
    """Put the tree where the snapshot was taken. It keeps whatever flow it has."""
    state = tree.state
    tree.return_to(snapshot.trail[0], snapshot.p, snapshot.limit, snapshot.seeks_p)
    for u in snapshot.trail[1:]:
        if u >= 0:
            state.admit(u)
        else:
            state.bar(~u)
    state.least, state.most = snapshot.sizes
    tree.stack.restore(snapshot.branches, state.work)
    for backoff, failures in zip(tree.backoffs(), snapshot.failures, strict=True):
        backoff.recall(failures)
    age, tree.long_branch, tree.since_twins, tree.is_large, aim = snapshot.pace
    tree.started = state.work - age
    if aim is not None:
        hull = tree.large_relaxation().hull
        hull.aim, hull.last = aim
    if snapshot.is_closed:
        tree.backtrack()


def open_nodes(tree: SearchTree, most: int) -> list[OpenNode] | None:
    """End a search for p without lowering it: leave each node that shows a cluster, and list it.

    None if there are more than so many.
    """
    p, nodes = tree.rules.p, []
    while not tree.is_exhausted:
        if (found := tree.advance(2**60)) is not None:
            gap = per_q = per_p = 0
            if tree.relaxation is not None and found is tree.relaxation.found and p > 0:
                hull = tree.relaxation.hull
                tree.rules.set_bound(p - 1)
                budget = hull.budget()
                tree.rules.set_bound(p)
                gap, per_q, per_p = (
                    hull.gap,
                    tree.network.unit,
                    hull.last * (hull.budget() - budget),
                )
            tree.rules.set_bound(p)
            nodes.append(OpenNode(snapshot_of(tree)._replace(branches=[]), gap, per_q, per_p))
            if len(nodes) > most:
                return None
            if tree.stack.depth == 0:
                break
            tree.backtrack()
    return nodes
