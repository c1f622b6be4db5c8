"""Theorem 24 and Lemma 25 of Lokshtanov and Marx: k-Clique as a partition of a multigraph.

Take a d-regular graph with n vertices and m edges, and join a new hub to each vertex by m + 1
parallel edges. Those outweigh all others, so the hub's cluster must hold k vertices to bring its
cut down to q, and under each measure only a clique will do.

Departure: a member of a k-clique has d − k + 1 edges to the rest of the graph, so
q = (n − k)(m + 1) + k(d − k + 1). The paper prints d − k.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING, Any

from pqpart.core.measures import MEASURES
from pqpart.core.numbers import whole_number
from pqpart.errors import InputError
from pqpart.formats.objects.convert import GraphLike, as_graph

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["CliqueReduction", "clique_reduction"]


@dataclass(frozen=True, kw_only=True)
class CliqueReduction:
    """An instance that has a partition exactly if the original graph has a clique of k nodes.

    Attributes:
        graph: The original with the hub added. Parallel edges are given as a `weight`.
        measure, p, q: The question to ask of it.
        hub: The new node.
        k: The size of the clique sought.
    """

    graph: nx.Graph[Any]
    measure: str
    p: int
    q: int
    hub: Hashable
    k: int

    def clique(self, clusters: Iterable[Collection[Any]] | None) -> set[Any]:
        """The clique that a solution stands for: k nodes or more, and just k for `size`.

        Raises:
            InputError: The clusters do not solve the instance.
        """
        around = next((cluster for cluster in clusters or () if self.hub in cluster), ())
        nodes = set(around) - {self.hub}
        if len(nodes) < self.k or not all(self.graph.has_edge(*e) for e in combinations(nodes, 2)):
            raise InputError(
                f"the hub's cluster holds no clique of {self.k} nodes; pass the clusters of a "
                "result whose status is yes"
            )
        return nodes


def clique_reduction(graph: GraphLike, k: int, *, measure: str = "size") -> CliqueReduction:
    """Lemma 25: turn "has this regular graph a clique of k nodes?" into a partition question.

    p is k + 1 for `size`, and 0 for `nonedge` and `nondeg`. The formula for q can be negative, but
    only where k exceeds the degree by more than 1, so that there is no clique. Then q is 0 and p is
    as small as it gets, which has no partition either.

    Args:
        graph: A regular graph without parallel edges. Weights are ignored.
        k: From 1 to the number of nodes.
        measure: `size`, `nonedge` or `nondeg`.

    Raises:
        InputError: The graph is not simple and regular, or k or the measure is out of range.

    >>> import networkx as nx
    >>> import pqpart
    >>> hard = clique_reduction(nx.complete_graph(3), 3)
    >>> hard.clique(pqpart.solve(hard.graph, hard.measure, hard.p, hard.q).clusters)
    {0, 1, 2}
    """
    own, k = as_graph(graph, weight=None), whole_number(k, "k")
    if not isinstance(measure, str) or measure not in MEASURES:
        raise InputError(f"the reduction has no measure {measure!r}; use {', '.join(MEASURES)}")
    if not 1 <= k <= own.n:
        raise InputError(f"k must be from 1 to the number of nodes, {own.n}, but it is {k}")
    if not own.is_simple:
        raise InputError("the graph has parallel edges; merge them with networkx.Graph(graph)")
    n, m, d = own.n, own.m, own.degree[0]
    if min(own.degree) != max(own.degree):
        raise InputError(
            f"the reduction needs a regular graph, but the degrees run from {min(own.degree)} "
            f"to {max(own.degree)}"
        )
    hub = "hub"
    while hub in own.index:
        hub += "'"
    extended = own.to_networkx()
    extended.add_weighted_edges_from((hub, node, m + 1) for node in own.names)
    q = (n - k) * (m + 1) + k * (d - k + 1)
    p = 0 if measure != "size" else k + 1 if q >= 0 else 1
    return CliqueReduction(graph=extended, measure=measure, p=p, q=max(q, 0), hub=hub, k=k)
