"""The slow, obvious reference: try every set. It assumes nothing, not even a monotone measure."""

from functools import cache
from itertools import combinations
from math import comb

from pqoracle.guards import check_deadline, check_size, check_vertex
from pqoracle.problem import Problem, score

__all__ = ["MAX_STEPS", "find_cluster", "find_partition"]

MAX_STEPS = 10**9
# Sixty-four vertices are already hopeless, so the estimates need not count further.
_HOPELESS = 64


def find_partition(
    problem: Problem, *, deadline: float | None = None, seed: int = 0
) -> list[list[int]] | None:
    """Return a partition into clusters, or None if there is none, in O(3^n + 2^n m) time.

    Raises OutOfTime or TooLarge. The walk has one fixed order, so `seed` has no effect.
    """
    n = min(problem.n, _HOPELESS)
    _check_steps(3**n + 2**n * len(problem.edges))
    check_deadline(deadline)

    @cache
    def is_cluster(members: tuple[int, ...]) -> bool:
        return _is_cluster(problem, members)

    @cache
    def split(vertices: tuple[int, ...]) -> list[list[int]] | None:
        if not vertices:
            return []
        first, *others = vertices
        for count in range(len(others) + 1):
            for companions in combinations(others, count):
                check_deadline(deadline)
                if is_cluster((first, *companions)):
                    rest = split(tuple(v for v in others if v not in companions))
                    if rest is not None:
                        return [[first, *companions], *rest]
        return None

    return split(tuple(range(problem.n)))


def find_cluster(
    problem: Problem, vertex: int, *, deadline: float | None = None, seed: int = 0
) -> list[int] | None:
    """Return a cluster of fewest vertices that holds the vertex, or None, in O(2^n m) time.

    Raises OutOfTime or TooLarge. The walk has one fixed order, so `seed` has no effect.
    """
    check_vertex(problem, vertex)
    check_deadline(deadline)
    counts_vertices = problem.measure == "size" and problem.vertex_weights is None
    largest = min(problem.n, problem.p) if counts_vertices else problem.n
    sets = sum(comb(problem.n - 1, count) for count in range(min(largest, _HOPELESS)))
    _check_steps(sets * (problem.n + len(problem.edges)))
    others = [v for v in range(problem.n) if v != vertex]
    for count in range(largest):
        for companions in combinations(others, count):
            check_deadline(deadline)
            if _is_cluster(problem, (vertex, *companions)):
                return sorted((vertex, *companions))
    return None


def _is_cluster(problem: Problem, members: tuple[int, ...]) -> bool:
    [(measure, cut)] = score(problem, [members])
    return measure <= problem.p and cut <= problem.q


def _check_steps(steps: int) -> None:
    check_size("the exhaustive walk", steps, MAX_STEPS, "steps", "sat-cover, ilp-cover or search")
