"""Definition 8 of Lokshtanov and Marx: the important sets, listed as in the proof of Lemma 10.

A set X without v is important if it is connected, d(X) ≤ q, and no larger connected set without v
has as small a cut. These are the sides of the important u–v separators, over all u. There are at
most 4^q·n of them, and listing them takes O(4^q·q·n·(n + m)).

Two steps save work. Vertices that no cut of weight q separates are merged, once for all v. And
vertices with the same furthest minimum cut from v have the same important separators.
"""

from __future__ import annotations

from pqpart.graph import Graph
from pqpart.paper.flow import Cut, furthest_minimum_cut
from pqpart.paper.room import check_room
from pqpart.paper.separators import important_cuts
from pqpart.task import Run

__all__ = ["ImportantSets"]


class ImportantSets:
    """The important sets of one graph at one q, for any v."""

    def __init__(self, graph: Graph, q: int, run: Run) -> None:
        self.q = q
        self._run = run
        self._classes = _inseparable_classes(graph, q, run)
        self._class_of = {u: c for c, members in enumerate(self._classes) for u in members}
        edges = ((self._class_of[u], self._class_of[t], weight) for u, t, weight in graph.edges())
        self._merged = Graph.from_edges(len(self._classes), edges)

    def avoiding(self, v: int) -> list[Cut]:
        """Each important set with respect to v, once, with its cut."""
        merged, run, sink = self._merged, self._run, self._class_of[v]
        branched: set[Cut] = set()
        found: dict[Cut, frozenset[int]] = {}
        stored = 0
        for u in range(merged.n):
            run.check_time()
            first = None if u == sink else furthest_minimum_cut(merged, {u}, {sink}, self.q, run)
            if first is None or first in branched:
                continue
            branched.add(first)
            for cut in important_cuts(merged, first.side, sink, self.q, run):
                if cut not in found:
                    found[cut] = frozenset(w for c in cut.side for w in self._classes[c])
                    stored += len(cut.side) + len(found[cut])
                    check_room(run, states=len(found), members=stored)
        return [Cut(members, cut.size) for cut, members in found.items()]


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
