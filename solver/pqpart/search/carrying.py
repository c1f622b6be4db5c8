"""Carry refutations and flows from one point of a frontier to the next, around one vertex.

What the tree rules out at (p, q) stays ruled out for lower p and q. So it first finds the smallest
p at a q some points ahead, and searches below that p at the present q. It keeps each node at which
a cluster shows, and every point on the way needs only those nodes. The range is halved again and
again, so the nodes get few and deep. Each keeps the bound of its flow, which dismisses most.
"""

from __future__ import annotations

from dataclasses import dataclass

from pqpart.core.finder import Found
from pqpart.core.task import Task
from pqpart.search.setup import build_tree
from pqpart.search.snapshot import OpenNode, open_nodes, resume, snapshot_of

__all__ = ["Carry"]

MOST_GROWTH = 16  # Of how far a search from the root looks ahead.


@dataclass
class Stretch:
    """At `bottom` the smallest p is `high`. Below it, and up to `top`, only these nodes count."""

    top: int
    bottom: int
    best: Found | None
    high: int
    nodes: list[OpenNode]


class Carry:
    """Answers for one vertex, while q falls, `low` rises, and `high` stays."""

    def __init__(self, task: Task, v: int, q: int, high: int) -> None:
        self._task, self._tree = task, build_tree(task)
        self._tree.start_at(v, high - 1, q, True)
        self._stretches = [Stretch(q, -1, None, high, [OpenNode(snapshot_of(self._tree))])]
        self._last_q, self._steps, self._points = q, list[int](), task.run.tuning.carried_points

    def smallest(self, q: int, low: int) -> Found | None:
        """The cluster within q of the least measure, or any within `low`."""
        stretches, points = self._stretches, self._task.run.tuning.carried_points
        self._steps = [*self._steps[-4:], self._last_q - q]
        self._last_q, step = q, sorted(self._steps)[(len(self._steps) - 1) // 2]
        while stretches[-1].bottom > q:
            stretches.pop()
        try:
            if len(stretches) == 1:
                self._narrow(q, max(0, q - self._points * step), low)
                self._points = min(4 * self._points, MOST_GROWTH * points)
            while q - stretches[-1].bottom > points // 2 * step and stretches[-1].high > low:
                self._narrow(q, (q + stretches[-1].bottom) // 2, low)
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
        """A node that would fall into very many stays whole, until the stretch is shorter."""
        nodes, stretch.nodes, stretch.top = stretch.nodes, [], q
        most = 2 * self._task.run.tuning.carried_points
        for node in nodes:
            if max(low, node.least_p(q)) < stretch.high:
                is_cluster = self._resume(node, stretch.high, q) is not None
                below = None if is_cluster else open_nodes(self._tree, most)
                stretch.nodes += [node] if below is None else below

    def _best(self, stretch: Stretch, q: int, low: int) -> Found | None:
        """Search the nodes by rising bound."""
        tree, best, high = self._tree, stretch.best, stretch.high
        nodes = stretch.nodes if q > stretch.bottom else []
        for node in sorted(nodes, key=lambda node: node.least_p(q)):
            least = max(low, node.least_p(q))
            if least >= high:
                break
            members = self._resume(node, high, q) or tree.advance(2**60)
            while members is not None:
                high = tree.bound() + 1
                best = Found(members, high)
                members = tree.advance(2**60) if least < high else None
        return best

    def _resume(self, node: OpenNode, high: int, q: int) -> list[int] | None:
        """Return the node's members if they are a cluster, which a tree asks only as they join."""
        resume(self._tree, node.snapshot._replace(p=high - 1, limit=q))
        return self._tree.keep()
