"""Keep the search's tree as it grows, and write it as a proof; see docs/certificates.md."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from pqpart.core.graph import Graph
from pqpart.core.grouping import uncollected
from pqpart.objectives.assignment.node import Obstacle
from pqpart.objectives.assignment.relaxation import TOTAL
from pqpart.objectives.tree_packing.writing import WrittenRow, edge_numbers, written_rows

if TYPE_CHECKING:
    from pqpart.objectives.assignment.semidefinite.leaf import PairLeaf

__all__ = ["Events", "ProofLog", "first_serial"]

SERIALS = 2**32  # For each depth.


def first_serial(depth: int) -> int:
    """A node numbers its rows from here on. So a row's number tells which ancestor has made it."""
    return depth * SERIALS


class _Visit(NamedTuple):
    """The start of a node."""

    depth: int


class _Branch(NamedTuple):
    """A vertex, and the clusters that it joins in turn."""

    vertex: int
    clusters: Sequence[int]


class _Leaf(NamedTuple):
    """A node that weighted rows close, by the total cut or by that of one cluster."""

    focus: int
    unit: int
    entries: Sequence[int]


_Event: TypeAlias = "_Visit | _Branch | _Leaf | PairLeaf | int"  # The last is an obstacle.


@dataclass
class Events:
    """What a search has done, in preorder, and how many entries a proof needs for it."""

    kept: list[_Event] = field(default_factory=list)
    entries: int = 0


class ProofLog:
    """The nodes of a search.

    A row is logged with the first leaf that gives it a weight. `steps` moves it up to the node that
    made it, so the many rows that no leaf uses cost nothing.
    """

    def __init__(self, graph: Graph, names: Sequence[str | None], room: int) -> None:
        """It keeps nothing once it has had `room` entries."""
        self._graph, self._names, self._room, self.events = graph, names, room, Events()

    @property
    def is_kept(self) -> bool:
        return self.events.entries < self._room

    def visit(self, depth: int) -> None:
        self._add(_Visit(depth), 0)

    def branch(self, vertex: int, clusters: Sequence[int]) -> None:
        self._add(_Branch(vertex, clusters), 2 + len(clusters))

    def close_by_obstacle(self, obstacle: int) -> None:
        self._add(obstacle, 3)

    def close_by_rows(self, focus: int, unit: int, entries: Sequence[int]) -> None:
        self._add(_Leaf(focus, unit, entries), len(entries))

    def close_by_pairs(self, leaf: PairLeaf) -> None:
        self._add(leaf, leaf.entries)

    def extend(self, events: Events) -> None:
        """Add what another search has made of the next subtree."""
        self.events.kept += events.kept
        self._count(events.entries)

    def _add(self, event: _Event, entries: int) -> None:
        self.events.kept.append(event)
        self._count(entries)

    def _count(self, entries: int) -> None:
        self.events.entries += entries
        if not self.is_kept:
            self.events.kept.clear()

    @uncollected()
    def steps(self, label: Sequence[int]) -> list[Any]:
        """Of a finished search that was kept, with `label` numbering the graph's vertices."""
        edge_number, rows_made = edge_numbers(self._graph, label), iter(self._rows_by_node())
        steps: list[Any] = []
        rule: list[Any]
        place: dict[int, int] = {}  # For each serial number, among the rows that hold.
        holding = [0]  # How many rows hold above the root, and then at each ancestor.
        for event in self.events.kept:
            if isinstance(event, _Visit):
                inherited, rows = holding[event.depth], next(rows_made)
                holding[event.depth + 1 :] = [inherited + len(rows)]
                for number, row in enumerate(rows.values(), inherited):
                    place[row.serial] = number
                    rule = ["steiner"] if row.kind < 0 else ["tree", self._names[row.kind]]
                    steps.append([*rule, label[row.root], [edge_number[e] for e in row.edges]])
            elif isinstance(event, _Branch):
                steps.append(["branch", label[event.vertex], list(event.clusters)])
            elif isinstance(event, _Leaf):
                used = list(written_rows(event.entries))
                numbers = [place[row.serial] for row in used]
                rule = ["total"] if event.focus == TOTAL else ["cut", event.focus]
                steps.append([*rule, event.unit, numbers, [row.weight for row in used]])
            elif isinstance(event, int):
                steps.append(_plain_leaf(event))
            else:
                steps.append(event.step(label, self._names))
        return steps

    def _rows_by_node(self) -> list[dict[int, WrittenRow]]:
        """By their serial numbers, as two calls may both have written a row of their ancestor."""
        nodes: list[dict[int, WrittenRow]] = []
        ancestors: list[dict[int, WrittenRow]] = []
        for event in self.events.kept:
            if isinstance(event, _Visit):
                nodes.append({})
                ancestors[event.depth :] = nodes[-1:]
            for row in written_rows(event.entries) if isinstance(event, _Leaf) else ():
                if row.edges:
                    ancestors[row.serial // SERIALS][row.serial] = row
        return nodes


def _plain_leaf(obstacle: int) -> list[Any]:
    if obstacle == Obstacle.COSTLY:
        return ["total", 1, [], []]
    if obstacle >= 0:
        return ["cut", obstacle, 1, [], []]
    return ["exceeded" if obstacle == Obstacle.EXCEEDED else "short"]
