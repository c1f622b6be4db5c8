"""The graphs of bench/small.tsv, each built from a name such as `random:30,50,7`."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from random import Random

import networkx as nx

from bench.common.graphs import numbered


def _random(n: int, percent: int, seed: int, heaviest: int = 1) -> nx.Graph[int]:
    """Each pair is an edge with that chance, and weighs from 1 to the heaviest."""
    rng, graph = Random(seed), nx.empty_graph(n)
    for u, v in combinations(range(n), 2):
        if 100 * rng.random() < percent:
            graph.add_edge(u, v, weight=1 + int(heaviest * rng.random()))
    return graph


def _regular(n: int, degree: int, seed: int) -> nx.Graph[int]:
    """A circulant of that even degree, scrambled by swapping the ends of random pairs of edges."""
    rng, graph = Random(seed), nx.circulant_graph(n, range(1, degree // 2 + 1))
    for _ in range(20 * n * degree):
        edges = sorted(graph.edges)
        (a, b), (c, d) = (edges[int(len(edges) * rng.random())] for _ in range(2))
        if len({a, b, c, d}) == 4 and not graph.has_edge(a, d) and not graph.has_edge(c, b):
            graph.remove_edges_from([(a, b), (c, d)])
            graph.add_edges_from([(a, d), (c, b)])
    return graph


FAMILIES: dict[str, Callable[..., nx.Graph[int]]] = {
    "random": _random,
    "regular": _regular,
    "paley": lambda n: nx.circulant_graph(n, {x * x % n for x in range(1, n)}),
    "cube": nx.hypercube_graph,
    "kneser": nx.kneser_graph,
    "rook": lambda a, b: nx.cartesian_product(nx.complete_graph(a), nx.complete_graph(b)),
    "torus": lambda a, b: nx.grid_2d_graph(a, b, periodic=True),
    "complete": nx.complete_graph,
    "co-mycielski": lambda k: nx.complement(nx.mycielski_graph(k)),
}


def small_graph(name: str) -> nx.Graph[int]:
    family, _, numbers = name.partition(":")
    return numbered(FAMILIES[family](*map(int, numbers.split(","))))
