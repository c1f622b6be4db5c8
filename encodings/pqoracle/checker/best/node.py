"""A node of a search: the members, and the free vertices that may still join them."""

from bisect import bisect
from collections.abc import Sequence
from itertools import accumulate, chain
from math import isqrt
from typing import Any, NamedTuple

from pqoracle.checker.best.parts import Part

Decision = tuple[int, int, bool]  # Two vertices, and whether they share a cluster.


class Duals(NamedTuple):
    """A value for each vertex, a bonus for each cluster, and cuts as (S, k, penalty)."""

    values: dict[int, int]
    bonus: int
    cuts: list[Any]
    cuts_at: dict[int, list[int]]


class Node:
    """Vertices that must be together form a bundle, which is a member or free as a whole."""

    def __init__(self, part: Part, decisions: Sequence[Decision], duals: Duals) -> None:
        self.part, self.duals, n = part, duals, part.n
        self.bundle = [{v} for v in range(n)]
        for u, v in [*part.links, *((u, v) for u, v, is_together in decisions if is_together)]:
            small, large = sorted((self.bundle[u], self.bundle[v]), key=len)
            for t in small - large if u not in self.bundle[v] else ():
                large.add(t)
                self.bundle[t] = large
        self.tied = {v for v in range(n) if len(self.bundle[v]) > 1}
        last = {id(bundle): v for v, bundle in enumerate(self.bundle)}
        self.last = [last[id(bundle)] for bundle in self.bundle]  # It stands for its bundle.
        self.apart: list[list[set[int]]] = [[] for _ in range(n)]
        for group in [*part.apart, *({u, v} for u, v, is_together in decisions if not is_together)]:
            for v in group:
                self.apart[v].append(group)
        self.members: list[int] = []
        self.free: set[int] = set()
        self.link, self.contacts = [0] * n, [0] * n  # A vertex's weight and edges to the members.
        self.met = [0] * len(duals.cuts)  # The members in each cut's S.
        self.sums = [(sizes, min(sizes), max(sizes)) for sizes, _ in part.sums]
        self.spare, self.spare_pairs = [bound for _, bound in part.sums], part.nonedge
        self.kept = self.cut = 0
        self.factor = part.scale * part.objective.per_edge  # What a unit of kept weight earns.
        self.profit = duals.bonus - part.scale * part.objective.per_cluster

    def admit(self, u: int) -> bool:
        """Make members of u's bundle, and return whether the limits allow that."""
        fits, inside = True, set(self.members)
        for t in self.bundle[u]:
            fits = fits and all(group.isdisjoint(inside) for group in self.apart[t])
            inside.add(t)
            self._count_in(t, 1)
            self.members.append(t)
        allowances = map(self.allowance, self.members if self.part.counts_misses else ())
        return fits and min([0, *self.spare, *allowances]) == 0

    def shrink_to(self, count: int) -> None:
        while len(self.members) > count:
            self._count_in(self.members.pop(), -1)

    def _count_in(self, u: int, sign: int) -> None:
        link, contacts, met, cuts = self.link, self.contacts, self.met, self.duals.cuts
        self.kept += sign * link[u]
        self.cut += sign * (self.part.degree[u] - 2 * link[u])
        self.spare_pairs -= sign * (len(self.members) - contacts[u])
        self.profit += sign * (self.duals.values[u] + self.factor * link[u])
        for t, weight in self.part.weights[u].items():
            link[t] += sign * weight
            contacts[t] += sign
        for j, (sizes, _, _) in enumerate(self.sums):
            self.spare[j] -= sign * sizes[u]
        for i in self.duals.cuts_at[u]:
            met[i] += sign
            if (met[i] + (sign < 0)) % cuts[i][1] == 0:
                self.profit -= sign * cuts[i][2]

    @property
    def slack(self) -> int:
        """No newcomer misses more of its cluster, and no member more newcomers."""
        return min(self.part.nondeg, self.spare_pairs)

    def allowance(self, member: int) -> int:
        """How many newcomers it may miss."""
        misses = len(self.members) - 1 - self.contacts[member]
        return min(self.part.nondeg - misses, self.spare_pairs)

    def narrow(self, among: set[int]) -> None:
        """Set free those of them that could each join, and that a cluster could reach."""
        sums = zip(self.sums, self.spare, strict=True)
        depth = min([len(among), *(spare // low for (_, low, _), spare in sums if low)])
        if not self.part.whole.is_connected:
            self.free = self._fitting(among) if depth > 0 else set()
            return
        near, layer = self.part.near, set(self.members)
        self.free = set()
        for _ in range(min(depth, self.slack + 1)):  # Layers after the first miss the members.
            if len(among) > 2 * len(layer):  # Either way it is their neighbours, from the fewer.
                layer = among.intersection(chain.from_iterable(map(near.__getitem__, layer)))
            else:
                layer = {u for u in among if not layer.isdisjoint(near[u])}
            layer = layer - self.free
            layer = self._fitting(layer.union(*self._bundles_in(layer)))
            self.free |= layer
            if not layer or among <= self.free:
                break

    def _bundles_in(self, vertices: set[int]) -> list[set[int]]:
        """Those of two or more that hold any of the vertices, once each."""
        return [self.bundle[last] for last in {self.last[u] for u in vertices & self.tied}]

    def _fitting(self, layer: set[int]) -> set[int]:
        for (sizes, _, high), spare in zip(self.sums, self.spare, strict=True):
            layer = {u for u in layer if sizes[u] <= spare} if spare < high else layer
        for u in self.members:
            layer = layer.difference(*self.apart[u]) if self.apart[u] else layer
        if self.part.counts_misses:
            least, contacts = len(self.members) - self.slack, self.contacts
            layer = {u for u in layer if contacts[u] >= least}
            for u in self.members if self.slack else ():
                layer = layer if self.allowance(u) else layer & self.part.near[u]
        return layer.difference(*(each for each in self._bundles_in(layer) if not each <= layer))

    def room(self) -> int:
        """No more vertices can join."""
        free, room = self.free, len(self.free)
        for (sizes, low, high), spare in zip(self.sums, self.spare, strict=True):
            if low < high:
                loads = list(accumulate(sorted(map(sizes.__getitem__, free))))
                room = min(room, bisect(loads, spare))
            elif low:
                room = min(room, spare // low)
        for u in self.members if self.part.counts_misses and self.slack else ():
            room = min(room, len(self.part.near[u] & free) + self.allowance(u))
        return max(0, room)

    def capacity(self, group: set[int]) -> int:
        """No more of these free vertices can join: they miss each other, or they miss members."""
        near, most = self.part.near, len(group)
        if all(near[u].isdisjoint(group) for u in group):
            most = min(most, self.slack + 1, (1 + isqrt(1 + 8 * self.spare_pairs)) // 2)
        if self.slack:  # Otherwise no free vertex misses a member.
            missing = (u for u in self.members if near[u].isdisjoint(group))
            most = min([most, *map(self.allowance, missing)])
            if all(self.contacts[u] < len(self.members) for u in group):
                most = min(most, self.spare_pairs)
        return most

    def support(self, vertices: Sequence[int], others: int) -> list[int]:
        """For each, the most weight that it has to so many free vertices."""
        part, free, weight = self.part, self.free, self.part.only_weight
        if others <= 0:
            return [0] * len(vertices)
        if weight is not None:
            counts = map(len, map(free.intersection, map(part.near.__getitem__, vertices)))
            return [weight * (count if count < others else others) for count in counts]
        rows = map(part.weights.__getitem__, vertices)
        return [sum([w for t, w in row.items() if t in free][:others]) for row in rows]
