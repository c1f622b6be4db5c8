"""The judges' table of objectives. Other code reads an entry's fields, and never its name."""

from collections.abc import Iterable
from dataclasses import dataclass

__all__ = ["OBJECTIVE_TYPES", "Objective", "objective_named"]


@dataclass(frozen=True)
class Objective:
    """What a best partition minimises: a price for each cluster, and one for the weight it cuts.

    A partition's value is the `offset` plus the `cost` of each of its clusters.
    """

    name: str
    noun: str  # For messages, as in "the least total cut".
    per_cluster: int
    per_edge: int  # For each unit of weight between clusters.

    @property
    def splits(self) -> bool:
        """Whether a cluster can be split into its components at no cost.

        The components of the graph are then independent, unless the question counts its clusters.
        """
        return self.per_cluster == 0

    @property
    def is_in_edge_units(self) -> bool:
        """Whether a value is scaled as the edges' weights are. Otherwise it is a plain count."""
        return self.per_edge != 0

    def cost(self, kept: int) -> int:
        """The cost of a cluster whose inner edges weigh `kept`."""
        return self.per_cluster - self.per_edge * kept

    def offset(self, edges: Iterable[tuple[int, int, int]]) -> int:
        """The price of cutting all of the graph's edges."""
        return self.value(0, sum(weight for _, _, weight in edges))

    def value(self, clusters: int, total_cut: int) -> int:
        """The value of a partition into so many clusters, with this weight between them."""
        return self.per_cluster * clusters + self.per_edge * total_cut


OBJECTIVE_TYPES = {
    objective.name: objective
    for objective in (
        Objective("total-cut", "total cut", per_cluster=0, per_edge=1),
        Objective("clusters", "number of clusters", per_cluster=1, per_edge=0),
    )
}


def objective_named(name: str) -> Objective:
    """Return the table's entry, or raise ValueError."""
    if name not in OBJECTIVE_TYPES:
        raise ValueError(f"unknown objective {name!r}: choose {' or '.join(OBJECTIVE_TYPES)}")
    return OBJECTIVE_TYPES[name]
