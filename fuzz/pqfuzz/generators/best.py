"""Cases that ask for the best partition: with no q, and with a q that changes the answer."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

from pqfuzz.case import Case, Question
from pqfuzz.generators import aim
from pqfuzz.generators.depth import Depth
from pqfuzz.generators.families import FAMILIES, WEIGHTINGS
from pqfuzz.generators.mutations import mutated
from pqfuzz.problems import changed, degrees, induced, largest_cut, largest_measure, with_free_q
from pqfuzz.subsets import MAX_BEST_VERTICES, best_partition
from pqoracle.problem import Problem

# Bands of vertices, and how often each is drawn. Past the last, an optimum takes too long.
_SIZES = {range(3, 9): 28, range(9, 13): 32, range(13, 17): 32, range(17, 25): 6, range(25, 41): 2}
_MOST_DENSE_VERTICES = 18
_MUTATED_SHARE, _WEIGHTED_SHARE, _VERTEX_WEIGHTS_SHARE = 0.3, 0.4, 0.3
_NO_PARTITION_SHARE = 0.05


def size_for_best(rng: Random, vertices: range) -> int:
    bands = {
        range(max(x[0], vertices[0]), min(x.stop, vertices.stop)): k for x, k in _SIZES.items()
    }
    bands = {band: frequency for band, frequency in bands.items() if band}
    return rng.choice(rng.choices([*bands], [*bands.values()])[0]) if bands else vertices[0]


def draw_trap(
    rng: Random, family: str, measures: Sequence[str], vertices: range, may_weigh: bool
) -> Problem:
    """A graph of one of the families in traps.py, with a p for the clusters that it is made for."""
    trap, n = FAMILIES[family].trap, size_for_best(rng, vertices)
    assert trap is not None
    if family == "colouring":
        n = max(vertices[0], min(n, _MOST_DENSE_VERTICES))
    edges, size = trap(rng, n)
    if all(weight == 1 for *_, weight in edges) and rng.random() < _WEIGHTED_SHARE:
        weights = rng.choice(WEIGHTINGS)(rng, len(edges))
        edges = [(u, v, weight) for (u, v, _), weight in zip(edges, weights, strict=True)]
    measure = rng.choice(measures)
    problem = Problem(n, edges, measure, size if measure == "size" else _misses(rng, measure), 0)
    if family == "large-clusters" and len(edges) < 2 * n:  # A sparse block misses many edges.
        problem = changed(problem, p=largest_measure(problem, [list(range(min(n, size)))]))
    elif measure == "size" and may_weigh and rng.random() < _VERTEX_WEIGHTS_SHARE:
        problem = _with_packing(rng, problem)
    problem = induced(problem, rng.sample(range(n), n))
    return mutated(rng, problem, vertices) if rng.random() < _MUTATED_SHARE else problem


def with_small_p(rng: Random, problem: Problem) -> Problem:
    """For a graph of any other family: a p at which it needs several clusters."""
    if problem.measure != "size":
        return changed(problem, p=_misses(rng, str(problem.measure)))
    sizes = problem.vertex_weights or [1] * problem.n
    count = rng.randint(2, max(2, problem.n // 2 if problem.n <= MAX_BEST_VERTICES else 5))
    return changed(problem, p=max(*sizes, sum(rng.choices(sizes, k=count)), 0))


def best_pair(
    rng: Random, ask: aim.Ask, problem: Problem, objectives: Sequence[str]
) -> tuple[Case, Case, Depth]:
    """The second has a q that the best partition breaks; failing that, another p or objective."""
    problem, objective = with_free_q(problem), rng.choice(objectives)
    first = Case(problem, Question(objective=objective))
    depth, _ = aim.threshold(ask, problem)
    unbinding = max(degrees(problem), default=0) + 1
    if problem.n <= MAX_BEST_VERTICES:
        unbinding = largest_cut(problem, best_partition(problem, objective) or [])
    if depth.q and rng.random() < _NO_PARTITION_SHARE:
        second = changed(problem, q=depth.q - 1)
    elif depth.q is not None and depth.q < unbinding and rng.random() < 0.7:
        q = rng.choice([depth.q, unbinding - 1, rng.randrange(depth.q, unbinding)])
        second = changed(problem, q=q)
    elif depth.q == 0 and rng.random() < 0.5:  # Only whole components can then be clusters.
        second = changed(problem, q=0)
    else:
        other = rng.choice(objectives)
        second, objective = changed(problem, p=problem.p + (other == objective)), other
    return first, Case(second, Question(objective=objective)), depth


def _misses(rng: Random, measure: str) -> int:
    """Often none, as many solvers know only cliques."""
    return rng.choice([0, 0, 0, 1, 1, 2, 3] if measure == "nonedge" else [0, 0, 1, 1, 2])


def _with_packing(rng: Random, problem: Problem) -> Problem:
    """Vertex weights that fill whole clusters exactly, which a greedy packing misses."""
    capacity, sizes = rng.choice([6, 10, 20, 100]), list[int]()
    while len(sizes) < problem.n:
        ends = sorted(rng.choices(range(capacity + 1), k=problem.p - 1))
        sizes += [b - a for a, b in zip([0, *ends], [*ends, capacity], strict=True)]
    return changed(
        problem, p=capacity, vertex_weights=tuple(rng.sample(sizes[: problem.n], problem.n))
    )
