"""Connected pieces of a user's own graph."""

from __future__ import annotations

from pathlib import Path
from random import Random

from pqfuzz.problems import tidy
from pqoracle.problem import Problem
from pqpart import Graph, InputError, read_graph

_PIECES = 1000


def cut_pieces(path: Path, seed: int, max_vertices: int) -> tuple[Problem, ...]:
    """Cut all pieces at once, so that neither a worker nor a resumed campaign needs the file."""
    graph = read_graph(path)
    if not graph.m:
        raise InputError(f"{path}: the graph has no edges to cut pieces from; give another")
    rng = Random(f"{seed} pieces")
    sizes = (
        rng.randint(4, 9) if rng.random() < 0.9 else rng.randint(10, 30) for _ in range(_PIECES)
    )
    return tuple(_piece(rng, graph, min(size, max_vertices)) for size in sizes)


def _piece(rng: Random, graph: Graph, size: int) -> Problem:
    members = [rng.choice(graph.head)]  # The end of a random edge, which favours hubs.
    for _ in range(20 * size):
        step = rng.choice(graph.neighbours(rng.choice(members)))
        if step not in members and len(members) < size:
            members.append(step)
    place = {v: i for i, v in enumerate(members)}
    edges = tidy(
        (place[u], place[t], weight)
        for u in members
        for t, weight in graph.arcs(u)
        if u < t and t in place
    )
    sizes = graph.vertex_weights
    weights = None if sizes is None else tuple(sizes[v] for v in members)
    return Problem(len(members), edges, "size", 0, 0, weights)
