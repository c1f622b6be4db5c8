"""What `optimise` can minimise. The judges have a table of their own."""

from __future__ import annotations

from dataclasses import dataclass

from pqpart.core.graph import Graph
from pqpart.core.grouping import Grouping
from pqpart.core.phrases import counted
from pqpart.errors import InputError

__all__ = ["CLUSTERS", "OBJECTIVES", "TOTAL_CUT", "Objective", "resolve_objective"]


@dataclass(frozen=True)
class Objective:
    """A price for each cluster, and one for each unit of weight between clusters.

    A partition's value is the `offset` plus the `cost` of each of its clusters.
    """

    name: str
    noun: str
    per_cluster: int
    per_edge: int

    def cost(self, kept: int) -> int:
        """The cost of a cluster whose inner edges have this weight."""
        return self.per_cluster - self.per_edge * kept

    def offset(self, graph: Graph) -> int:
        return self.per_edge * graph.total

    def value(self, grouping: Grouping) -> int:
        cut = grouping.total_cut if self.per_edge else 0
        return self.per_cluster * len(grouping) + self.per_edge * cut

    @property
    def splits(self) -> bool:
        """Whether a cluster splits into its components for free, so those are independent."""
        return self.per_cluster == 0

    def scale(self, graph: Graph) -> int:
        """A value is the caller's times this."""
        return graph.scale if self.per_edge else 1

    def in_units(self, graph: Graph, value: int) -> float:
        return graph.in_units(value) if self.per_edge else value

    def phrase(self, value: float) -> str:
        """A value in the caller's units, in words."""
        return f"a {self.noun} of {value}" if self.per_edge else counted(int(value), "cluster")


TOTAL_CUT = Objective("total-cut", "total cut", per_cluster=0, per_edge=1)
CLUSTERS = Objective("clusters", "number of clusters", per_cluster=1, per_edge=0)
OBJECTIVES = {objective.name: objective for objective in (TOTAL_CUT, CLUSTERS)}


def resolve_objective(name: object) -> Objective:
    """The table's entry for a name."""
    if not isinstance(name, str) or name not in OBJECTIVES:
        raise InputError(f"unknown objective {name!r}; choose {' or '.join(OBJECTIVES)}")
    return OBJECTIVES[name]
