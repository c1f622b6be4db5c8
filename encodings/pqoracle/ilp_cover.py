"""The `ilp-cover` oracle: one cluster around one vertex, as an integer program."""

from pqoracle.guards import rechecked_cluster
from pqoracle.highs import nonzero_variables
from pqoracle.ilp_model import cluster_program
from pqoracle.problem import Problem

__all__ = ["find_cluster"]


def find_cluster(
    problem: Problem, vertex: int, *, deadline: float | None = None, seed: int = 0
) -> list[int] | None:
    """Return a set that holds the vertex, with measure at most p and cut at most q, or None.

    Raises OutOfTime once `time.monotonic()` reaches the deadline, Unsupported for a custom
    measure or weights past the safe range, and TooLarge for a program past the size limit.

    >>> find_cluster(Problem(3, [(0, 1, 5), (1, 2, 1)], "size", p=2, q=1), 0)
    [0, 1]
    """
    program, member = cluster_program(problem, vertex, deadline=deadline)
    chosen = nonzero_variables(program, deadline, seed)
    if chosen is None:
        return None
    return rechecked_cluster(problem, vertex, sorted(u for u, x in member.items() if x in chosen))
