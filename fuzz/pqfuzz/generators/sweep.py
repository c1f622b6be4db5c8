"""The sweep: plain graphs of up to 16 vertices, at each measure, p and kind of weights.

Most slips in a solver show on some ordinary graph, so a campaign goes through these first. The
seed decides their order, in which the likeliest to show a slip tend to come early.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import accumulate, product
from random import Random
from typing import NamedTuple

from pqfuzz.generators import shapes, weights
from pqfuzz.narrowing import Narrowing
from pqfuzz.problems import changed, component_measure, induced, tidy
from pqoracle.problem import Problem

OPENING = 64  # So many entries go from small to large, so that a plain fault shows on a small one.

# Each with its odds of coming early.
_SHAPES: dict[shapes.Shape, float] = {
    shapes.path: 1,
    shapes.cycle: 1,
    shapes.star: 0.5,
    shapes.wheel: 0.5,
    shapes.tree: 3,
    shapes.ladder: 1,
    shapes.grid: 1,
    shapes.complete_bipartite: 0.5,
    **{partial(shapes.joined_cliques, joint): 1 for joint in shapes.JOINTS},
    **{partial(shapes.with_density, share): 4 for share in (0.2, 0.3, 0.45, 0.6, 0.8)},
}
_WEIGHTS: dict[weights.Weights, float] = {weights.none: 6, weights.small: 3, weights.large: 1}
_VERTEX_ODDS = (0, 0.005, 0.03, 0.2, 0.4, 0.7, 1, 1, 1.5, 1.5, 1.5, 1, 1, 0.5, 0.4, 0.3, 0.2)
_DULL = 0.03  # The odds of a p that leaves no choice.


class Entry(NamedTuple):
    """One step of the sweep."""

    shape: shapes.Shape
    n: int
    measure: str
    p: int
    weights: weights.Weights


class Sweep:
    """The entries that lie within a narrowing, in a seed's order."""

    def __init__(self, seed: int, narrowing: Narrowing, vertices: range) -> None:
        odds, rng = dict(_entries(narrowing, vertices)), Random(f"{seed} sweep")
        self._listed, self._odds = list(odds), list(accumulate(odds.values()))
        self.entries = sorted(odds, key=lambda entry: rng.expovariate(odds[entry]))
        self.entries[:OPENING] = sorted(self.entries[:OPENING], key=lambda entry: entry.n)

    def problem(self, rng: Random, position: int | None) -> Problem:
        """That of the entry at this position. Past the last, or with none, any entry may recur."""
        if position is not None and position < len(self.entries):
            shape, n, measure, p, weigh = self.entries[position]
        else:
            [(shape, n, measure, p, weigh)] = rng.choices(self._listed, cum_weights=self._odds)
        pairs = shape(rng, n)
        edges = tidy((u, v, w) for (u, v), w in zip(pairs, weigh(rng, len(pairs)), strict=True))
        problem = Problem(n, edges, measure, p, 0)
        # A greedy rule may be right in the order in which a graph is drawn, or only in that order.
        if rng.random() < 0.7:
            problem = induced(problem, rng.sample(range(n), n))
        if measure != "size" and p and p > (enough := component_measure(problem)):
            problem = changed(problem, p=rng.randint(0, enough))
        return problem


sweep_for = lru_cache(maxsize=64)(Sweep)


def _entries(narrowing: Narrowing, vertices: range) -> Iterator[tuple[Entry, float]]:
    weightings = [weights.none] if narrowing.unweighted else _WEIGHTS
    for n, measure in product(vertices, narrowing.measures):
        every = _bounds(n, measure)
        bounds = {p: odds for p, odds in every.items() if narrowing.allows_p(p)}
        bounds, scale = bounds or {narrowing.p or 0: _DULL}, _VERTEX_ODDS[n] / sum(every.values())
        for p, shape, weigh in product(bounds, _SHAPES, weightings):
            odds = scale * bounds[p] * _SHAPES[shape] * _WEIGHTS[weigh]
            yield Entry(shape, n, measure, p, weigh), odds


def _bounds(n: int, measure: str) -> dict[int, float]:
    """The values of p, with their odds. A small one leaves the most partitions to choose from."""
    if measure == "size":
        return {p: 1 / p if 1 < p < n else _DULL for p in range(1, n + 1)}
    return {p: 1 / (p + 1) for p in range(n // 2 + 1)}
