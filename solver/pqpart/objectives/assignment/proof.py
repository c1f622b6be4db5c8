"""Keep the search's tree as it grows, and write it as a proof; see docs/certificates.md."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from typing import Any, NamedTuple

from pqpart.core.grouping import uncollected
from pqpart.objectives.assignment.node import Obstacle
from pqpart.objectives.assignment.relaxation import TOTAL
from pqpart.objectives.tree_packing.lengths import Lengths
from pqpart.objectives.tree_packing.writing import WrittenRow, edge_numbers, written_rows

__all__ = ["ProofLog"]


class _Visit(NamedTuple):
    """The start of a node. The rows that it makes have serial numbers from `first` on."""

    depth: int
    first: int


class _Branch(NamedTuple):
    """A vertex, and the clusters that it joins in turn."""

    vertex: int
    clusters: Sequence[int]


class _Leaf(NamedTuple):
    """A node that weighted rows close, by the total cut or by that of one cluster."""

    focus: int
    unit: int
    entries: Sequence[int]


class ProofLog:
    """The nodes in preorder. A leaf that needs no rows is its obstacle.

    A row is logged with the first leaf that gives it a weight. `steps` moves it up to the node that
    made it, so the many rows that no leaf uses cost nothing.
    """

    def __init__(self, lengths: Lengths, names: Sequence[str | None], room: int) -> None:
        """It keeps nothing once it has had more than `room` entries."""
        self._lengths, self._names, self._room = lengths, names, room
        self._events: list[_Visit | _Branch | _Leaf | int] = []

    @property
    def is_kept(self) -> bool:
        return self._room >= 0

    def visit(self, depth: int, first: int) -> None:
        self._add(_Visit(depth, first), 0)

    def branch(self, vertex: int, clusters: Sequence[int]) -> None:
        self._add(_Branch(vertex, clusters), 2 + len(clusters))

    def close_by_obstacle(self, obstacle: int) -> None:
        self._add(obstacle, 3)

    def close_by_rows(self, focus: int, unit: int, entries: Sequence[int]) -> None:
        self._add(_Leaf(focus, unit, entries), len(entries))

    def _add(self, event: _Visit | _Branch | _Leaf | int, entries: int) -> None:
        self._room -= entries
        if self.is_kept:
            self._events.append(event)
        else:
            self._events.clear()

    @uncollected()
    def steps(self, label: Sequence[int]) -> list[Any]:
        """Of a finished search that was kept, with `label` numbering the graph's vertices."""
        edge_number, rows_made = edge_numbers(self._lengths, label), iter(self._rows_by_node())
        steps: list[Any] = []
        rule: list[Any]
        number: dict[
            int, int
        ] = {}  # For each serial number, the row's place among those that hold.
        scopes = [(-1, 0)]  # For each ancestor, its depth and how many rows hold at it.
        for event in self._events:
            if isinstance(event, _Visit):
                while scopes[-1][0] >= event.depth:
                    scopes.pop()
                inherited, rows = scopes[-1][1], next(rows_made)
                scopes.append((event.depth, inherited + len(rows)))
                for place, row in enumerate(rows, inherited):
                    number[row.serial] = place
                    rule = ["steiner"] if row.kind < 0 else ["tree", self._names[row.kind]]
                    steps.append([*rule, label[row.root], [edge_number[e] for e in row.edges]])
            elif isinstance(event, _Branch):
                steps.append(["branch", label[event.vertex], list(event.clusters)])
            elif isinstance(event, _Leaf):
                used = list(written_rows(event.entries))
                numbers = [number[row.serial] for row in used]
                rule = ["total"] if event.focus == TOTAL else ["cut", event.focus]
                steps.append([*rule, event.unit, numbers, [row.weight for row in used]])
            else:
                steps.append(_plain_leaf(event))
        return steps

    def _rows_by_node(self) -> list[list[WrittenRow]]:
        firsts = [event.first for event in self._events if isinstance(event, _Visit)]
        rows: list[list[WrittenRow]] = [[] for _ in firsts]
        for event in self._events:
            for row in written_rows(event.entries) if isinstance(event, _Leaf) else ():
                if row.edges:
                    rows[bisect_right(firsts, row.serial) - 1].append(row)
        return rows


def _plain_leaf(obstacle: int) -> list[Any]:
    if obstacle == Obstacle.COSTLY:
        return ["total", 1, [], []]
    if obstacle >= 0:
        return ["cut", obstacle, 1, [], []]
    return ["exceeded" if obstacle == Obstacle.EXCEEDED else "short"]
