"""Cases that ask for the best partition: with no q, and with a q that changes the answer."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

from pqfuzz.case import Case, Question
from pqfuzz.generators import aim, weights
from pqfuzz.generators.depth import Depth, small_depth
from pqfuzz.generators.families import DENSE_BLOCKS, FAMILIES
from pqfuzz.generators.mutations import mutated
from pqfuzz.narrowing import ANYTHING, Narrowing
from pqfuzz.problems import changed, degrees, induced, largest_cut, largest_measure, with_free_q
from pqfuzz.subsets import MAX_BEST_VERTICES, best_partition, best_value, table_of
from pqoracle.problem import Problem

# Bands of vertices, and how often each is drawn. Past 40 an optimum takes too long.
_SIZES = {range(3, 9): 24, range(9, 13): 42, range(13, 15): 15, range(15, 17): 7}
_SIZES |= {range(17, 25): 9, range(25, 41): 3}
_MOST_DENSE_VERTICES = 18
_MUTATED_SHARE, _WEIGHTED_SHARE, _VERTEX_WEIGHTS_SHARE = 0.3, 0.4, 0.3
_NO_PARTITION_SHARE, _TIGHT_Q_SHARE = 0.3, 0.5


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
    n = max(n, min(FAMILIES[family].needs_vertices, vertices[-1]))
    edges, size = trap(rng, n)
    if all(weight == 1 for *_, weight in edges) and rng.random() < _WEIGHTED_SHARE:
        drawn = rng.choice([weights.small, weights.large])(rng, len(edges))
        edges = [(u, v, weight) for (u, v, _), weight in zip(edges, drawn, strict=True)]
    measure = rng.choice(measures)
    problem = Problem(n, edges, measure, size if measure == "size" else _misses(rng, measure), 0)
    if family == "large-clusters" and len(edges) < 2 * n:  # A sparse block misses many edges.
        problem = changed(problem, p=largest_measure(problem, [list(range(min(n, size)))]))
    elif family == DENSE_BLOCKS and measure != "size":  # Pricing has little to do for cliques.
        problem = changed(problem, p=1 if measure == "nondeg" else rng.randint(2, 3))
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


def best_cases(
    rng: Random,
    ask: aim.Ask,
    problem: Problem,
    objectives: Sequence[str],
    narrowing: Narrowing = ANYTHING,
) -> tuple[list[Case], Depth]:
    """One case with no q, and one with a q that matters, or else with another p or objective.

    The narrowing may leave only the first.
    """
    problem, objective = with_free_q(problem), rng.choice(objectives)
    cases = [Case(problem, Question(objective=objective))]
    depth = (
        small_depth(problem) if problem.n <= MAX_BEST_VERTICES else aim.threshold(ask, problem)[0]
    )
    q = None if narrowing.no_q else _telling_q(rng, problem, objective, depth.q)
    other = rng.choice(objectives)
    if q is not None and q < problem.q:
        cases.append(Case(changed(problem, q=q), Question(objective=objective)))
    elif other != objective:
        cases.append(Case(problem, Question(objective=other)))
    elif narrowing.allows_p(problem.p + 1):
        cases.append(Case(changed(problem, p=problem.p + 1), Question(objective=objective)))
    return cases, depth


def can_bind(problem: Problem, objective: str) -> bool:
    """Whether some q makes the best partition of this small graph worse."""
    least = table_of(problem).smallest_q(problem.p)
    free = best_value(with_free_q(problem), objective)
    return least is not None and best_value(changed(problem, q=least), objective) != free


def _binding_qs(problem: Problem, objective: str, least: int | None) -> range:
    """Those that allow a partition, but not the judge's best one. Past the table it is a guess."""
    if least is None:
        return range(0)
    if problem.n > MAX_BEST_VERTICES:
        return range(least, max(degrees(problem)) + 1)
    return range(least, largest_cut(problem, best_partition(problem, objective) or []))


def _telling_q(rng: Random, problem: Problem, objective: str, least: int | None) -> int | None:
    """One that the best partition breaks, or else perhaps the least or the one below."""
    if binding := _binding_qs(problem, objective, least):
        return rng.choice([binding[0], binding[-1], rng.choice(binding)])
    if least and rng.random() < _NO_PARTITION_SHARE:
        return least - 1
    return least if rng.random() < _TIGHT_Q_SHARE else None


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
