"""Connected pieces of a user's own graph."""

from __future__ import annotations

from functools import cache
from itertools import combinations
from random import Random

from pqfuzz.problems import tidy
from pqoracle.problem import Problem
from pqpart import Graph

_PIECES = 1000
_STEPS_PER_VERTEX = 20


def cut_pieces(graph: Graph, seed: int, vertices: range) -> tuple[Problem, ...]:
    """Cut all pieces at once, so that neither a worker nor a resumed campaign needs the graph."""
    rng = Random(f"{seed} pieces")
    weights_at = cache(lambda u: dict(graph.arcs(u)))  # A hub is in many pieces.
    pieces = []
    for _ in range(_PIECES):
        size = rng.randint(4, 9) if rng.random() < 0.9 else rng.randint(10, 30)
        members = _grow(rng, graph, min(max(size, vertices[0]), vertices[-1]))
        if len(members) < vertices[0]:
            continue
        pairs = combinations(enumerate(members), 2)
        edges = tidy((i, j, weights_at(u).get(t, 0)) for (i, u), (j, t) in pairs)
        sizes = graph.vertex_weights and tuple(graph.vertex_weights[v] for v in members)
        pieces.append(Problem(len(members), edges, "size", 0, 0, sizes))
    return tuple(pieces)


def _grow(rng: Random, graph: Graph, size: int) -> list[int]:
    members = [rng.choice(graph.head)]  # The end of a random edge, which favours hubs.
    for _ in range(_STEPS_PER_VERTEX * size):
        u = rng.choice(members)
        neighbour = graph.head[rng.randrange(graph.start[u], graph.start[u + 1])]
        if neighbour not in members:
            members.append(neighbour)
        if len(members) == size:
            break
    return members
