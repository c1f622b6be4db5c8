"""Definition 8 of Lokshtanov and Marx: the important sets, listed as in the proof of Lemma 10.

A set X without v is important if it is connected, d(X) ≤ q, and no larger connected set without v
has as small a cut. These are the sides of the important u–v separators, over all u. There are at
most 4^q·n of them, and listing them takes O(4^q·q·n·(n + m)).

Two steps, each taken once for all v, save most of that. Vertices that no cut of weight q separates
are merged. And a flow tree gives the size of the minimum cut between any two. If u lies behind
another vertex's furthest minimum cut from v and has no smaller one, their separators are the same.
"""

from __future__ import annotations

from pqpart.core.graph import Graph
from pqpart.core.task import Run
from pqpart.paper.flow import Cut, furthest_minimum_cut
from pqpart.paper.room import check_room
from pqpart.paper.separators import important_cuts

__all__ = ["ImportantSets"]

KEPT_MEMBERS = 500_000  # Of the sets that are kept for other vertices, and for other p.


class ImportantSets:
    """The important sets of one graph at one q, for any v."""

    def __init__(self, graph: Graph, q: int, run: Run) -> None:
        self.q = q
        self._run = run
        self._classes = _inseparable_classes(graph, q, run)
        self._class_of = {u: c for c, members in enumerate(self._classes) for u in members}
        edges = ((self._class_of[u], self._class_of[t], weight) for u, t, weight in graph.edges())
        self._merged = Graph.from_edges(len(self._classes), edges)
        parts = list(self._merged.components(range(self._merged.n)))
        self._component = {u: whole for whole in map(frozenset, parts) for u in whole}
        self._tree = _flow_tree(self._merged, parts, q, run)
        self._kept: dict[int, list[Cut]] = {}
        self._kept_members = 0

    def avoiding(self, v: int) -> list[Cut]:
        """Each important set with respect to v, once, with its cut. A class shares them."""
        sink = self._class_of[v]
        if sink not in self._kept:
            sets = self._avoiding_class(sink)
            members = sum(len(cut.side) for cut in sets) + len(sets)
            if self._kept_members + members > KEPT_MEMBERS:
                self._kept, self._kept_members = {}, 0
            self._kept[sink] = sets
            self._kept_members += members
        return self._kept[sink]

    def _avoiding_class(self, sink: int) -> list[Cut]:
        merged, run = self._merged, self._run
        pending = self._minimum_cut_sizes(sink)
        found: dict[Cut, frozenset[int]] = {}
        stored = 0
        while pending:
            u, size = pending.popitem()
            first = self._furthest(u, sink, size)
            for w in first.side:
                if pending.get(w) == size:
                    del pending[w]
            for cut in important_cuts(merged, first.side, sink, self.q, run) if size else [first]:
                if cut not in found:
                    found[cut] = frozenset(w for c in cut.side for w in self._classes[c])
                    stored += len(cut.side) + len(found[cut])
                    check_room(run, states=len(found), members=stored)
        return [Cut(members, cut.size) for cut, members in found.items()]

    def _furthest(self, u: int, sink: int, size: int) -> Cut:
        """Another component needs no flow, which would cost a pass over the whole graph."""
        if size == 0:
            return Cut(self._component[u], 0)
        cut = furthest_minimum_cut(self._merged, {u}, {sink}, size, self._run)
        assert cut is not None
        return cut

    def _minimum_cut_sizes(self, sink: int) -> dict[int, int]:
        """For each other class, the lightest edge on its path to the sink in the flow tree."""
        sizes, reached = {sink: self.q}, [sink]
        for u in reached:
            for t, size in self._tree[u]:
                if t not in sizes:
                    sizes[t] = min(sizes[u], size)
                    reached.append(t)
        del sizes[sink]
        return sizes


def _inseparable_classes(graph: Graph, q: int, run: Run) -> list[set[int]]:
    """The (q + 1)-edge-connected classes, in fewer than 2n flows."""
    classes = [{u} for u in range(graph.n) if graph.degree[u] <= q]
    heavy = [u for u in range(graph.n) if graph.degree[u] > q]
    groups = [heavy] if heavy else []  # Each is a union of classes.
    while groups:
        undecided = groups.pop()
        joined = {undecided.pop()}
        while undecided:
            run.check_time()
            cut = furthest_minimum_cut(graph, {undecided[-1]}, joined, q, run)
            if cut is None:
                joined.add(undecided.pop())
            else:
                groups.append([u for u in undecided if u in cut.side])
                undecided = [u for u in undecided if u not in cut.side]
        classes.append(joined)
    return classes


def _flow_tree(
    graph: Graph, parts: list[list[int]], q: int, run: Run
) -> list[list[tuple[int, int]]]:
    """Gusfield's equivalent flow tree, as lists of (neighbour, size). No minimum cut exceeds q."""
    parent = [0] * graph.n
    for part in parts:
        first = min(part)
        for u in part:
            parent[u] = first
    tree: list[list[tuple[int, int]]] = [[] for _ in range(graph.n)]
    cut: Cut | None
    for u in range(1, graph.n):
        run.check_time()
        t = parent[u]
        if t == u:  # The first of its component hangs on vertex 0 by an empty cut.
            t, cut = 0, Cut(frozenset(), 0)
        else:
            cut = furthest_minimum_cut(graph, {u}, {t}, q, run)
        assert cut is not None
        tree[u].append((t, cut.size))
        tree[t].append((u, cut.size))
        for w in cut.side:
            if w > u and parent[w] == t:
                parent[w] = u
    return tree
