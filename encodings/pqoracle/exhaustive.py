"""The slow, obvious reference: try every set. It assumes nothing, not even a monotone measure."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations
from math import comb

from pqoracle.limits import Resource
from pqoracle.objectives import objective_named
from pqoracle.problem import Problem, is_cluster, score
from pqoracle.runtime.guards import check_deadline, check_size, check_vertex
from pqoracle.runtime.progress import Progress, cutoff

__all__ = ["MAX_STEPS", "find_cluster", "find_partition", "minimise"]

MAX_STEPS = 10**9
# Sixty-four vertices are already hopeless, so the estimates need not count further.
_HOPELESS = 64


def find_partition(
    problem: Problem, *, deadline: float | None = None, seed: int = 0
) -> list[list[int]] | None:
    """Return a partition into clusters, or None if there is none, in O(3^n + 2^n m) time.

    Raises OutOfTime or TooLarge. The walk has one fixed order, so `seed` has no effect.
    """
    objective, limit = problem.goal or (None, 0)
    found = _best(problem, objective, deadline)
    return found[1] if found is not None and found[0] <= 2 * limit else None


def minimise(
    problem: Problem,
    objective: str,
    *,
    below: int | None = None,
    deadline: float | None = None,
    seed: int = 0,
) -> Iterator[Progress]:
    """Yield the least objective with its partition, or else `below` if that is no more."""
    below, found = cutoff(problem, objective, below), _best(problem, objective, deadline)
    yield Progress(found[0] // 2, found[1]) if found and found[0] < 2 * below else Progress(below)


def _best(
    problem: Problem, objective: str | None, deadline: float | None
) -> tuple[int, list[list[int]]] | None:
    """Twice the least objective, and its partition."""
    n = min(problem.n, _HOPELESS)
    _check_steps(3**n + 2**n * len(problem.edges))
    check_deadline(deadline)

    @cache
    def cost(members: tuple[int, ...]) -> int | None:
        """Twice what the set adds to the objective, or None if it is no cluster."""
        if not is_cluster(problem, members):
            return None
        if objective is None:
            return 0
        [(_, cut)] = score(problem, [members])
        return objective_named(objective).value(2, cut)

    @cache
    def split(vertices: tuple[int, ...]) -> tuple[int, list[list[int]]] | None:
        """The least cost of a partition of these vertices, and that partition."""
        if not vertices:
            return 0, []
        first, *others = vertices
        best = None
        for count in range(len(others) + 1):
            for companions in combinations(others, count):
                check_deadline(deadline)
                own = cost((first, *companions))
                if own is None:
                    continue
                rest = split(tuple(v for v in others if v not in companions))
                if rest is not None and (best is None or own + rest[0] < best[0]):
                    best = own + rest[0], [[first, *companions], *rest[1]]
                    if best[0] == 0:
                        return best
        return best

    return split(tuple(range(problem.n)))


def find_cluster(
    problem: Problem, vertex: int, *, deadline: float | None = None, seed: int = 0
) -> list[int] | None:
    """Return a cluster of fewest vertices that holds the vertex, or None, in O(2^n m) time.

    Raises OutOfTime or TooLarge. The walk has one fixed order, so `seed` has no effect.
    """
    check_vertex(problem, vertex)
    check_deadline(deadline)
    counting = (x for x in problem.all_limits if type(x) is Resource and x.weights is None)
    largest = min([problem.n, *(limit.bound for limit in counting)])
    sets = sum(comb(problem.n - 1, count) for count in range(min(largest, _HOPELESS)))
    _check_steps(sets * (problem.n + len(problem.edges)))
    others = [v for v in range(problem.n) if v != vertex]
    for count in range(largest):
        for companions in combinations(others, count):
            check_deadline(deadline)
            if is_cluster(problem, (vertex, *companions)):
                return sorted((vertex, *companions))
    return None


def _check_steps(steps: int) -> None:
    check_size("the exhaustive walk", steps, MAX_STEPS, "steps", "sat-cover, ilp-cover or search")
