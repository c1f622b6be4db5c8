"""The `ilp` oracle: the whole partition as one program, with no lemma of the paper assumed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from pqoracle.ilp.assignment import Assignment
from pqoracle.ilp.highs import SMALL_NONZEROS, check_safe_range, nonzero_variables
from pqoracle.ilp.minimum import solve_model
from pqoracle.ilp.model import partition_program
from pqoracle.ilp.objective import objective_model
from pqoracle.problem import Problem, objective_value
from pqoracle.runtime.guards import rechecked_partition
from pqoracle.runtime.progress import Progress, cutoff, progress_of
from pqoracle.runtime.tuning import ORACLE_TUNING, OracleTuning

__all__ = ["find_partition", "minimise"]


def find_partition(
    problem: Problem,
    *,
    deadline: float | None = None,
    seed: int = 0,
    reductions: bool = True,
    tuning: OracleTuning = ORACLE_TUNING,
) -> list[list[int]] | None:
    """Return a partition into clusters, or None if there is none.

    Raises OutOfTime once `time.monotonic()` reaches the deadline, Unsupported for a custom
    measure or weights past the safe range, and TooLarge for a program past the size limit.
    No value of `tuning` bears on it.

    >>> find_partition(Problem(4, [(0, 1, 5), (1, 2, 1), (2, 3, 5)], "size", p=2, q=1))
    [[0, 1], [2, 3]]
    """
    if problem.has_cardinality:
        return _assigned(problem, deadline, seed, reductions)
    program, together = partition_program(problem, deadline=deadline, reductions=reductions)
    chosen = nonzero_variables(program, deadline, seed)
    if chosen is None:
        return None
    mates = [{v} for v in range(problem.n)]
    for (u, v), x in together.items():
        if x in chosen:
            mates[u].add(v)
            mates[v].add(u)
    # Only an anchor knows its whole cluster. The mates of any other member are a part of that.
    wholes = {frozenset(own) for own in mates if not any(own < mates[u] for u in own)}
    return rechecked_partition(problem, sorted(map(sorted, wholes)))


def minimise(
    problem: Problem,
    objective: str,
    *,
    below: int | None = None,
    deadline: float | None = None,
    seed: int = 0,
    reductions: bool = True,
    tuning: OracleTuning = ORACLE_TUNING,
) -> Iterator[Progress]:
    """Yield rising bounds, and ever better partitions with an objective below `below`.

    The bounds rest on floating point. The errors are those of `find_partition`.

    >>> path = Problem(4, [(0, 1, 2), (1, 2, 3), (2, 3, 2)], "size", p=2, q=7)
    >>> max(step.bound for step in minimise(path, "total-cut"))
    3
    """
    below = cutoff(problem, objective, below)
    if problem.has_cardinality:
        find = partial(_assigned, deadline=deadline, seed=seed, reductions=reductions)
        return _descent(find, problem, objective, below)
    model = objective_model(
        problem, objective, below, deadline=deadline, reductions=reductions, tuning=tuning
    )
    dearest = max(map(abs, model.costs.values()), default=0)
    most = min(model.constant, sum(map(abs, model.costs.values())))
    check_safe_range(model.program, dearest // model.unit, most // model.unit)
    solve, decode = partial(solve_model, model, below, seed), partial(model.clusters, problem.n)
    is_small = model.program.nonzero_count <= SMALL_NONZEROS
    return progress_of(
        solve, decode, problem, objective, below, is_small=is_small, deadline=deadline
    )


def _assigned(
    problem: Problem, deadline: float | None, seed: int, reductions: bool
) -> list[list[int]] | None:
    model = Assignment(problem, deadline=deadline, reductions=reductions)
    chosen = nonzero_variables(model.program, deadline, seed)
    if chosen is None:
        return None
    clusters = (sorted(v for v, x in member.items() if x in chosen) for member in model.member)
    return rechecked_partition(problem, sorted(filter(None, clusters)))


def _descent(
    find: Callable[[Problem], list[list[int]] | None], problem: Problem, objective: str, below: int
) -> Iterator[Progress]:
    """Ask for a better partition until there is none. Only that last answer gives a bound."""
    while (clusters := find(replace(problem, goal=(objective, below - 1)))) is not None:
        below = objective_value(problem, objective, clusters)
        yield Progress(0, clusters)
    yield Progress(below)
