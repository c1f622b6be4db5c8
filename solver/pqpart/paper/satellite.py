"""The Satellite Problem of Lokshtanov and Marx, Section 3.

The vertices are split into a centre V0 and satellites V1, …, Vr, with no edge between two
satellites. Wanted is a cluster made of the centre and some whole satellites.
"""

from __future__ import annotations

from collections.abc import Sequence, Set, Sized
from dataclasses import dataclass

from pqpart.core.graph import Graph
from pqpart.core.task import Task
from pqpart.paper.flow import Cut
from pqpart.paper.room import check_room

__all__ = ["Instance", "components"]


@dataclass(frozen=True)
class Instance:
    """One instance. Its solvers write a choice of satellites as a mask, with bit i for the i-th."""

    task: Task
    q: int
    centre: frozenset[int]
    satellites: Sequence[Cut]

    def cluster_without(self, left_out: int) -> frozenset[int]:
        """The centre, with every satellite that is not in the mask."""
        kept = (each.side for i, each in enumerate(self.satellites) if not left_out >> i & 1)
        return self.centre.union(*kept)

    def check_limits(self, table: Sized) -> None:
        """Stop at the deadline, or if a table that holds a mask for each state is too large."""
        self.task.run.check_time()
        check_room(self.task.run, states=len(table), bits=len(table) * len(self.satellites))


def components(graph: Graph, vertices: Set[int]) -> list[Cut]:
    """The components of the subgraph on these vertices, each with its cut in the whole graph."""
    return [Cut(frozenset(part), graph.cut(part)) for part in graph.parts_of(vertices)]
