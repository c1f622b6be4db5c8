"""The families of graphs: a shape, weights for it, and how often a campaign draws it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from random import Random

from pqfuzz.generators import deep, machinery, shapes, traps
from pqfuzz.problems import changed, induced
from pqoracle.problem import MEASURES, Problem
from pqpart.core.graph import WEIGHT_LIMIT

Weights = Callable[[Random, int], list[int]]


def _small(rng: Random, count: int) -> list[int]:
    heaviest = rng.choice([2, 2, 3, 3, 5, 9, 40])
    return [rng.randint(1, heaviest) for _ in range(count)]


def _mostly_none(rng: Random, count: int) -> list[int]:
    return [1] * count if rng.random() < 0.7 else _small(rng, count)


def _near(unit: int, rng: Random, count: int) -> list[int]:
    """Weights that differ in their last bits, which a float or a narrow integer loses."""
    light = rng.choice([0, 0.3, 0.6])
    return [
        rng.randint(1, 3) if rng.random() < light else unit * rng.randint(1, 2) + rng.randint(-2, 2)
        for _ in range(count)
    ]


def _near_equal(rng: Random, count: int) -> list[int]:
    """Within an ILP's range, and so close that its tolerances add up to a whole unit."""
    heaviest = rng.choice([3_000, 30_000, 100_000])
    spread = rng.choice([3, 100, heaviest // 2])
    return [heaviest - rng.randint(0, spread) for _ in range(count)]


def _up_to_the_limit(rng: Random, count: int) -> list[int]:
    weights = _near(WEIGHT_LIMIT // (2 * count + 1) - 2, rng, count)
    if weights and rng.random() < 0.3:
        weights[0] += WEIGHT_LIMIT - 1 - sum(weights)
    return weights


WEIGHTINGS: tuple[Weights, ...] = (
    *[_small] * 5,
    _near_equal,
    _near_equal,
    partial(_near, 2**24),
    partial(_near, 2**31),
    _up_to_the_limit,
)


@dataclass(frozen=True)
class Family:
    """One way to draw graphs, and how often a campaign uses it."""

    frequency: int
    shape: shapes.Shape = shapes.any_shape
    weights: Weights = _mostly_none
    plant: deep.Plant | None = None  # Either of these replaces the shape and its weights.
    build: machinery.Build | None = None
    trap: traps.Trap | None = None  # So does this, for the best partition.
    methods: tuple[str, ...] = ()  # Those that it is made for, which get all of its cases.


VERTEX_WEIGHTS, HARDNESS, MUTATION, PIECE = "vertex-weights", "hardness", "mutation", "piece"
LOOKALIKES = "lookalikes"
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
    "multigraph": Family(14, weights=_small),
    "weights-24-bit": Family(2, weights=partial(_near, 2**24)),
    "weights-31-bit": Family(2, weights=partial(_near, 2**31)),
    "weights-limit": Family(2, weights=_up_to_the_limit),
    "weights-near-equal": Family(3, shapes.dense, _near_equal),
    VERTEX_WEIGHTS: Family(12, shapes.with_lookalikes),
    "core": Family(8, plant=deep.core),
    "rivals": Family(7, plant=deep.rivals),
    "anchored": Family(8, plant=deep.anchored),
    "tapering": Family(8, plant=deep.tapering),
    "symmetric": Family(3, plant=deep.symmetric),
    "mesh": Family(2, build=machinery.mesh),
    "contested": Family(2, build=machinery.contested, methods=_SATELLITE_METHODS),
    "windmill": Family(2, build=machinery.windmill, methods=("fpt-p",)),
    "odd-sets": Family(40, trap=traps.odd_sets),
    "chain": Family(30, trap=traps.chain),
    "bridges": Family(25, trap=traps.bridges),
    "large-clusters": Family(35, trap=traps.large_clusters),
    "twins": Family(30, trap=traps.twins),
    "heavy-edges": Family(20, trap=traps.heavy_edges),
    "ties": Family(40, trap=traps.ties),
    "colouring": Family(15, trap=traps.colouring),
    LOOKALIKES: Family(30),
    HARDNESS: Family(3),
    MUTATION: Family(24),
    PIECE: Family(150),
}


def draw_graph(rng: Random, family: str, n: int, measures: Sequence[str] = MEASURES) -> Problem:
    """A graph with a measure. Its p and q are yet to be aimed."""
    pairs = FAMILIES[family].shape(rng, n)
    weights = FAMILIES[family].weights(rng, len(pairs))
    edges = [(u, v, weight) for (u, v), weight in zip(pairs, weights, strict=True)]
    problem = Problem(n, edges, rng.choice(measures), 0, 0)
    if family == VERTEX_WEIGHTS:
        problem = changed(problem, measure="size", vertex_weights=_vertex_weights(rng, n))
    return induced(problem, rng.sample(range(n), n))


def _vertex_weights(rng: Random, n: int) -> list[int]:
    if rng.random() < 0.15:
        return _near(2**31, rng, n) if rng.random() < 0.5 else _up_to_the_limit(rng, n)
    if rng.random() < 0.15:  # Their total is 0, 1 or little more.
        weighty = rng.choices(range(n), k=rng.choice([0, 1, 1, 2, 3]))
        return [weighty.count(v) for v in range(n)]
    lightest = rng.choice([0, 0, 1, 1, 2, 5])
    return [weight - 1 + lightest for weight in _small(rng, n)]
