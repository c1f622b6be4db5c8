"""Checks made before, during and after every oracle's work."""

import time

from pqoracle.errors import OracleError, OutOfTime, TooLarge, Unsupported
from pqoracle.problem import Problem, is_cluster, partition_faults, score

__all__ = [
    "check_deadline",
    "check_named_measure",
    "check_no_cardinality",
    "check_size",
    "check_vertex",
    "rechecked_cluster",
    "rechecked_partition",
]

_ASTRONOMICAL = 10**18


def check_deadline(deadline: float | None) -> None:
    """Raise OutOfTime once `time.monotonic()` has reached the deadline."""
    if deadline is not None and time.monotonic() >= deadline:
        raise OutOfTime("the time limit passed before the oracle had an answer")


def check_named_measure(problem: Problem) -> None:
    """Refuse a measure that is a function: no model can look inside one."""
    if callable(problem.measure):
        raise Unsupported("SAT and ILP models cannot express a custom measure; use exhaustive")


def check_no_cardinality(problem: Problem) -> None:
    """Refuse k, max_k and min_size, for code that looks at one cluster or splits clusters."""
    if problem.has_cardinality:
        raise Unsupported(
            "a number of clusters or a least size cannot be decided one cluster at a time; "
            "use sat, ilp or exhaustive on the whole partition"
        )


def check_size(what: str, estimate: int, limit: int, unit: str, remedy: str) -> None:
    """Refuse work whose estimated size is past the limit."""
    if estimate > limit:
        size = f"about {estimate:,}" if estimate < _ASTRONOMICAL else "over 10^18"
        raise TooLarge(f"{what} would take {size} {unit}, and the limit is {limit:,}; use {remedy}")


def check_vertex(problem: Problem, vertex: int) -> None:
    """Reject a one-vertex question that makes no sense."""
    check_no_cardinality(problem)
    if not 0 <= vertex < problem.n:
        raise ValueError(f"there is no vertex {vertex} in a graph of {problem.n} vertices")


def rechecked_partition(problem: Problem, clusters: list[list[int]]) -> list[list[int]]:
    """Return a back end's partition if it meets the definition in exact integers."""
    if faults := partition_faults(problem, clusters):
        raise OracleError(f"the back end's partition is not valid: {faults[0]}")
    return clusters


def rechecked_cluster(problem: Problem, vertex: int, cluster: list[int]) -> list[int]:
    """Return a back end's cluster if it meets the definition in exact integers."""
    if vertex not in cluster or not is_cluster(problem, cluster):
        [(measure, cut)] = score(problem, [cluster])
        raise OracleError(
            f"the back end's cluster for vertex {vertex} is not valid: measure {measure}, cut {cut}"
        )
    return cluster
