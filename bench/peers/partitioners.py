"""The peers of `optimise`, each on one thread: Leiden, METIS, Mt-KaHyPar and KaHIP.

Each takes a graph on 0..n−1 whose edges have weights, and gives a label for each vertex. The labels
may break the size limit p.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import mtkahypar
import networkx as nx
import pymetis

LEIDEN_SEEDS = 3
# The others need a number of parts. Without k, they get these multiples of the least that could do.
SPARE_PARTS = (1, 1.03, 1.06, 1.1, 1.2, 1.35, 1.6)
KAHIP_STRONG = 2

Labels = Sequence[int]


def peer_partitions(graph: nx.Graph[int], p: int) -> Iterator[tuple[str, Labels]]:
    """Each run's tool and labels, for any number of clusters."""
    n = len(graph)
    yield from (("leiden", labels) for labels in _leiden(graph, p))
    for k in sorted({min(n, math.ceil(math.ceil(n / p) * spare)) for spare in SPARE_PARTS}):
        yield "metis", by_metis(graph, k, p)
        yield "mt-kahypar", by_mt_kahypar(graph, k, p, "DEFAULT")


def by_metis(graph: nx.Graph[int], k: int, p: int) -> Labels:
    start, heads, weights = _adjacency(graph)
    options = pymetis.Options(seed=1, ufactor=max(1, int(1000 * (p * k / len(graph) - 1))))
    adjacency = pymetis.CSRAdjacency(start, heads)
    return list(pymetis.part_graph(k, adjacency, eweights=weights, options=options)[1])


def by_mt_kahypar(graph: nx.Graph[int], k: int, p: int, preset: str = "QUALITY") -> Labels:
    library, n, pairs = _mt_kahypar_library(), len(graph), list(graph.edges)
    context = library.context_from_preset(getattr(mtkahypar.PresetType, preset))
    context.logging = False
    context.set_partitioning_parameters(k, 0.03, mtkahypar.Objective.CUT)
    context.set_individual_target_block_weights([p] * k)
    converted = library.create_graph(context, n, len(pairs), pairs, [1] * n, _weights(graph))
    found = converted.partition(context)
    return [found.block_id(u) for u in range(n)]


def by_kahip(graph: nx.Graph[int], k: int, p: int) -> Labels:
    """Its strong preset. It takes an imbalance, from which it rounds the size limit down."""
    import kahip

    start, heads, weights = _adjacency(graph)
    imbalance = (p + 0.01) / math.ceil(len(graph) / k) - 1
    is_quiet, seed, sizes = True, 1, [1] * len(graph)
    _, labels = kahip.kaffpa(
        sizes, start, weights, heads, k, imbalance, is_quiet, seed, KAHIP_STRONG
    )
    return list(labels)


def _weights(graph: nx.Graph[int]) -> list[int]:
    return [weight for _, _, weight in graph.edges(data="weight")]


def _adjacency(graph: nx.Graph[int]) -> tuple[list[int], list[int], list[int]]:
    """Where each vertex's arcs start, and the arcs' heads and weights."""
    start, heads, weights = [0], [], []
    for u in range(len(graph)):
        heads += graph[u]
        weights += (data["weight"] for data in graph[u].values())
        start.append(len(heads))
    return start, heads, weights


def _leiden(graph: nx.Graph[int], p: int) -> Iterator[Labels]:
    """By modularity, and by the constant Potts model at a resolution that leaves only the cut."""
    import igraph
    import leidenalg

    converted = igraph.Graph(len(graph), list(graph.edges))
    shared = {"weights": _weights(graph), "max_comm_size": p, "n_iterations": 4}
    for seed in range(LEIDEN_SEEDS):
        yield leidenalg.find_partition(
            converted, leidenalg.ModularityVertexPartition, seed=seed, **shared
        ).membership
        yield leidenalg.find_partition(
            converted, leidenalg.CPMVertexPartition, seed=seed, resolution_parameter=1e-4, **shared
        ).membership


@cache
def _mt_kahypar_library() -> Any:
    library = mtkahypar.initialize(1)
    mtkahypar.set_seed(1)
    return library
