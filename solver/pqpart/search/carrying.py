"""Carry refutations and flows from one point of a frontier to the next, around one vertex.

What the tree rules out at (p, q) stays ruled out for lower p and q. So it first finds the smallest
p at a q some points ahead, and searches below that p at the present q. It keeps each node at which
a cluster shows, and every point on the way needs only those nodes. The range is halved again and
again, so the nodes get few and deep, and their flow is all but ready.
"""

from __future__ import annotations

from dataclasses import dataclass

from pqpart.core.finder import Found
from pqpart.core.task import Task
from pqpart.search.setup import build_tree, capped_p
from pqpart.search.snapshot import Snapshot, open_nodes, resume, snapshot_of

__all__ = ["Carry"]

FIRST_POINTS, MOST_POINTS = 8, 256  # That one search from the root looks ahead.


@dataclass
class Stretch:
    """At `bottom` the smallest p is `high`. Below that p, and up to `top`, only these nodes count."""

    top: int
    bottom: int
    best: Found | None
    high: int
    nodes: list[Snapshot]


class Carry:
    """Answers for one vertex, while q falls, `low` rises, and `high` stays."""

    def __init__(self, task: Task, v: int, q: int, high: int) -> None:
        self._task, self._tree = task, build_tree(task)
        self._tree.start_at(v, capped_p(task, high - 1), q, True)
        self._stretches = [Stretch(q, -1, None, high, [snapshot_of(self._tree)])]
        self._last_q, self._steps, self._points = q, list[int](), FIRST_POINTS

    def smallest(self, q: int, low: int) -> Found | None:
        """The cluster within q of the least measure, or any within `low`."""
        stretches = self._stretches
        self._steps = [*self._steps[-4:], self._last_q - q]
        self._last_q, step = q, sorted(self._steps)[(len(self._steps) - 1) // 2]
        while stretches[-1].bottom > q:
            stretches.pop()
        try:
            if len(stretches) == 1:
                self._narrow(q, max(0, q - self._points * step), low)
                self._points = min(4 * self._points, MOST_POINTS)
            while q - stretches[-1].bottom > 4 * step and stretches[-1].high > low:
                self._narrow(q, (q + stretches[-1].bottom) // 2, low)
            if q < stretches[-1].top - step and q > stretches[-1].bottom + step:
                self._refine(stretches[-1], q, low)
            return self._best(stretches[-1], q, low)
        finally:
            self._task.run.counts["search_nodes"] += self._tree.nodes
            self._tree.nodes = 0

    def _narrow(self, q: int, bottom: int, low: int) -> None:
        outer = self._stretches[-1]
        if q < outer.top and len(self._stretches) > 1:
            self._refine(outer, q, low)
        best = self._best(outer, bottom, low)
        inner = Stretch(q, bottom, best, outer.high if best is None else best.cost, outer.nodes)
        self._refine(inner, q, low)
        self._stretches.append(inner)

    def _refine(self, stretch: Stretch, q: int, low: int) -> None:
        nodes, stretch.nodes, stretch.top = stretch.nodes, [], q
        for node in nodes if stretch.high > low else []:
            resume(self._tree, node._replace(p=capped_p(self._task, stretch.high - 1), limit=q))
            stretch.nodes += open_nodes(self._tree)

    def _best(self, stretch: Stretch, q: int, low: int) -> Found | None:
        """The node that has it moves to the front, as it may well have the next."""
        tree, best, high, first = self._tree, stretch.best, stretch.high, 0
        for i, node in enumerate(stretch.nodes if q > stretch.bottom else []):
            if high > low:
                resume(tree, node._replace(p=capped_p(self._task, high - 1), limit=q))
            while high > low and not tree.is_exhausted:
                if members := tree.advance(2**60):
                    high, first = tree.bound() + 1, i
                    best = Found(members, high)
        if first:
            stretch.nodes.insert(0, stretch.nodes.pop(first))
        return best
