"""The `ilp` oracle: the whole partition as one program, with no lemma of the paper assumed."""

from pqoracle.guards import rechecked_partition
from pqoracle.highs import nonzero_variables
from pqoracle.ilp_model import partition_program
from pqoracle.problem import Problem

__all__ = ["find_partition"]


def find_partition(
    problem: Problem, *, deadline: float | None = None, seed: int = 0
) -> list[list[int]] | None:
    """Return a partition into clusters, or None if there is none.

    Raises OutOfTime once `time.monotonic()` reaches the deadline, Unsupported for a custom
    measure or weights past the safe range, and TooLarge for a program past the size limit.

    >>> find_partition(Problem(4, [(0, 1, 5), (1, 2, 1), (2, 3, 5)], "size", p=2, q=1))
    [[0, 1], [2, 3]]
    """
    program, together = partition_program(problem, deadline=deadline)
    chosen = nonzero_variables(program, deadline, seed)
    if chosen is None:
        return None
    clusters: dict[int, list[int]] = {}
    for v in range(problem.n):
        least = next((u for u in range(v) if together[u, v] in chosen), v)
        clusters.setdefault(least, []).append(v)
    return rechecked_partition(problem, list(clusters.values()))
