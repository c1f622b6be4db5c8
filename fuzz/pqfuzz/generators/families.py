"""The families of graphs: a shape, weights for it, and how often a campaign draws it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from random import Random

from pqfuzz.generators import deep, machinery, shapes, traps, weights
from pqfuzz.generators.weights import Weights, mostly_none
from pqfuzz.problems import changed, induced
from pqoracle.problem import MEASURES, Problem


@dataclass(frozen=True)
class Family:
    """One way to draw graphs, and how often a campaign uses it."""

    frequency: int
    shape: shapes.Shape = shapes.any_shape
    weights: Weights = mostly_none
    plant: deep.Plant | None = None  # Either of these replaces the shape and its weights.
    build: machinery.Build | None = None
    trap: traps.Trap | None = None  # So does this, for the best partition.
    methods: tuple[str, ...] = ()  # Those that it is made for, which get all of its cases.
    needs_vertices: int = 0  # To reach the code that it is for. Such graphs are slow to judge.

    @property
    def is_for_weights(self) -> bool:
        return self.weights is not mostly_none


VERTEX_WEIGHTS, HARDNESS, MUTATION, PIECE = "vertex-weights", "hardness", "mutation", "piece"
LOOKALIKES, PLAIN, DENSE_BLOCKS = "lookalikes", "plain", "dense-blocks"
_SATELLITE_METHODS = ("fpt-q-random", "fpt-q-simple", "fpt-q", "fpt-q-halving")

FAMILIES = {
    "random": Family(10, shapes.random_graph),
    "hubs": Family(10, shapes.hubs),
    "planted": Family(10, shapes.planted),
    "overlapping": Family(7, shapes.overlapping),
    "tree": Family(4, shapes.tree),
    "star": Family(2, shapes.star),
    "clique": Family(4, shapes.clique),
    "cycle": Family(2, shapes.cycle),
    "regular": Family(2, shapes.regular),
    "disconnected": Family(4, shapes.disconnected),
    "isolated": Family(3, shapes.isolated),
    "multigraph": Family(14, weights=weights.small),
    "weights-24-bit": Family(2, weights=partial(weights.near, 2**24)),
    "weights-31-bit": Family(2, weights=partial(weights.near, 2**31)),
    "weights-limit": Family(2, weights=weights.up_to_the_limit),
    "weights-near-equal": Family(3, shapes.dense, weights.near_equal),
    VERTEX_WEIGHTS: Family(12, shapes.with_lookalikes),
    "core": Family(8, plant=deep.core),
    "rivals": Family(7, plant=deep.rivals),
    "anchored": Family(8, plant=deep.anchored),
    "tapering": Family(8, plant=deep.tapering),
    "symmetric": Family(3, plant=deep.symmetric),
    "mesh": Family(2, build=machinery.mesh),
    "contested": Family(2, build=machinery.contested, methods=_SATELLITE_METHODS),
    "windmill": Family(2, build=machinery.windmill, methods=("fpt-p",)),
    "wide": Family(2, build=machinery.wide, needs_vertices=machinery.WIDE_VERTICES),
    "odd-sets": Family(40, trap=traps.odd_sets),
    "chain": Family(30, trap=traps.chain),
    "bridges": Family(25, trap=traps.bridges),
    "large-clusters": Family(50, trap=traps.large_clusters),
    "twins": Family(30, trap=traps.twins),
    "heavy-edges": Family(20, trap=traps.heavy_edges),
    "ties": Family(25, trap=traps.ties),
    "colouring": Family(15, trap=traps.colouring),
    DENSE_BLOCKS: Family(6, trap=traps.dense_blocks, needs_vertices=traps.DENSE_BLOCKS_VERTICES),
    PLAIN: Family(10),
    LOOKALIKES: Family(30),
    HARDNESS: Family(3),
    MUTATION: Family(18),
    PIECE: Family(150),
}


def draw_graph(rng: Random, family: str, n: int, measures: Sequence[str] = MEASURES) -> Problem:
    """A graph with a measure. Its p and q are yet to be aimed."""
    pairs = FAMILIES[family].shape(rng, n)
    drawn = FAMILIES[family].weights(rng, len(pairs))
    edges = [(u, v, weight) for (u, v), weight in zip(pairs, drawn, strict=True)]
    problem = Problem(n, edges, rng.choice(measures), 0, 0)
    if family == VERTEX_WEIGHTS:
        problem = changed(problem, measure="size", vertex_weights=weights.of_vertices(rng, n))
    return induced(problem, rng.sample(range(n), n))
