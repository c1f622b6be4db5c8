"""Follow a search that lists every cluster whose profit, minus its reduced cost, reaches a floor.

`weak` and `drop` take it that no cluster has a positive profit. If one has, they do not lose a
smallest such, so it is listed, and the caller must reject the list.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from pqoracle.checker.best.gain import Gain
from pqoracle.checker.best.node import Decision, Duals, Node
from pqoracle.checker.best.parts import Part
from pqoracle.checker.best.reading import distinct, name_of, shaped
from pqoracle.claims.rejection import require

Columns = dict[tuple[int, ...], int]  # Clusters, with their costs.


class Pricing:
    """The members are listed as they arise, so a step speaks only of clusters with newcomers."""

    def __init__(self, part: Part, decisions: Sequence[Decision], duals: Duals, floor: int) -> None:
        self.part, self.q, self.floor = part, part.whole.q, floor
        self.node = node = Node(part, decisions, duals)
        self.profit = Gain(node, duals.values, node.factor)
        losses = {u: -part.scale * degree for u, degree in enumerate(part.degree)}
        self.saving = Gain(node, losses, 2 * part.scale)  # In the cut.
        self.found: Columns = {}
        # The open nodes: how many members each has, and who is free.
        self.stack: list[tuple[int, set[int]]] = []

    def listed(self, steps: list[Any]) -> Columns:
        rest = iter(steps)
        for _ in self.roots():
            while self.stack:
                self.take(next(rest, None))
        require(next(rest, rest) is rest, "a search goes on after its end")
        return self.found

    def roots(self) -> Iterator[int]:
        """Open a node for each vertex in turn, with the clusters in which it comes last."""
        before: set[int] = set()
        for root, bundle in enumerate(self.node.bundle):
            if root == self.node.last[root]:
                self.stack.append((0, set()))
                self._join(root, before)
                yield root
                before |= bundle

    def take(self, step: Any) -> None:
        node = self.node
        if type(step) is int:
            require(0 <= step < self.part.n and step not in node.members, "it admits no newcomer")
            self.stack.append((len(node.members), node.free - node.bundle[step]))
            self._join(step, self.stack[-1][1])
        elif name_of(step) == "drop":
            named = distinct(shaped(step, "drop", list)[0], range(self.part.n))
            dropped = [u for u in named if u in node.free]
            require(self._are_weak(dropped, node.room() - 1), "a drop may lose a cluster")
            node.narrow(node.free.difference(dropped))
        else:
            require(self._is_closed(step), "a leaf of its search may hold a cluster")
            count, free = self.stack.pop()
            node.shrink_to(count)
            node.narrow(free)

    def _join(self, u: int, free: set[int]) -> None:
        node = self.node
        fits = node.admit(u)
        if fits and node.profit >= self.floor and (self.q is None or node.cut <= self.q):
            self.found[tuple(sorted(node.members))] = self.part.objective.cost(node.kept)
        node.narrow(free if fits else set())

    def _are_weak(self, vertices: list[int], others: int) -> bool:
        """Whether each adds less than the floor to a cluster, which would be valid without it."""
        node, degree = self.node, self.part.degree
        for u, support in zip(vertices, node.support(vertices, others), strict=True):
            weight = node.link[u] + support
            may_leave = u not in node.tied and (self.q is None or 2 * weight <= degree[u])
            if not may_leave or node.duals.values[u] + node.factor * weight >= self.floor:
                return False
        return True

    def _is_closed(self, step: Any) -> bool:
        node, rule = self.node, name_of(step)
        if rule == "weak":
            return self._are_weak(distinct(shaped(step, "weak", int), node.members), node.room())
        if rule == "cut" and self.q is not None:
            gain, enough = self.saving, self.part.scale * (node.cut - self.q)
        else:
            rule, gain, enough = "profit", self.profit, self.floor - node.profit
        hints = shaped(step, rule, *[list] * (min(len(step), 3) - 1 if type(step) is list else 0))
        groups = []
        if hints and hints[0]:
            listed = [v for each in hints[0] for v in (each if type(each) is list else [None])]
            distinct(listed, range(self.part.n))
            groups = [(x, node.capacity(x)) for x in map(node.free.intersection, hints[0]) if x]
        if len(hints) == 2:
            gain.change_shares(hints[1])
        return not node.free or gain.stays_below(enough, groups, by_shares=len(hints) == 2)
