"""The oracles of `pqoracle` as methods. They get plain data, and share no code with the solver."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING

from pqoracle import errors, limits
from pqoracle.problem import Problem
from pqpart.core.finder import Finder
from pqpart.core.measures import Function, Resource
from pqpart.core.task import OutOfTime, Run, Task
from pqpart.errors import InternalError, UnsupportedError

if TYPE_CHECKING:
    from pqoracle.runtime.progress import Progress
    from pqpart.objectives.incumbent import Incumbent

__all__ = ["OracleFinder", "as_problem", "find_partition", "minimise", "oracle_errors"]


def as_problem(task: Task, q: int) -> Problem:
    """The question as an oracle takes it."""
    graph, measure, conditions = task.graph, task.measure, task.conditions
    sizes = None if graph.vertex_weights is None else list(graph.vertex_weights)
    problem = Problem(
        graph.n,
        list(graph.edges()),
        measure.of if isinstance(measure, Function) else measure.name,
        task.p,
        q,
        sizes,
        limits=[
            limits.Resource(each.name, bound, each.weights, each.scale)
            if isinstance(each, Resource)
            else limits.limit_on(each.name, bound)
            for each, bound in conditions.limits
        ],
        together=conditions.together,
        apart=conditions.apart,
        size_scale=graph.size_scale,
    )
    if (wanted := task.cardinality) is None:
        return problem
    return replace(
        problem,
        k=wanted.fewest or None,
        max_k=wanted.most,
        min_size=wanted.min_size,
        min_size_weights=list(wanted.sizes),
    )


@contextmanager
def oracle_errors() -> Iterator[None]:
    """Turn the oracles' exceptions into ours."""
    try:
        yield
    except errors.OutOfTime:
        raise OutOfTime from None
    except errors.Unsupported as error:
        raise UnsupportedError(str(error)) from None
    except errors.OracleError as error:
        raise InternalError(str(error)) from error


def _options(oracle: str, run: Run) -> dict[str, object]:
    options: dict[str, object] = {"deadline": run.deadline, "seed": run.seed}
    return (
        options
        if oracle == "exhaustive"
        else options | {"reductions": run.reductions, "tuning": run.tuning}
    )


def find_partition(oracle: str, task: Task, q: int) -> list[list[int]] | None:
    """Ask the named module of `pqoracle` for a whole partition."""
    task.run.counts["oracle_calls"] += 1
    with oracle_errors():
        clusters: list[list[int]] | None = import_module(f"pqoracle.{oracle}").find_partition(
            as_problem(task, q), **_options(oracle, task.run)
        )
    # Uncrossing and lone vertices would repair these faults, and so hide them.
    if clusters is not None and sorted(u for c in clusters for u in c) != [*range(task.graph.n)]:
        raise InternalError(f"{oracle} gave clusters that are no partition")
    return clusters


def minimise(oracle: str, incumbent: Incumbent) -> Iterator[Progress]:
    """Ask it for the best partition, if that is better than the incumbent."""
    run, problem = incumbent.task.run, as_problem(incumbent.task, incumbent.q)
    run.counts["oracle_calls"] += 1
    with oracle_errors():
        yield from import_module(f"pqoracle.{oracle}").minimise(
            problem, incumbent.objective.name, below=incumbent.value, **_options(oracle, run)
        )


class OracleFinder(Finder):
    """Asks the named module of `pqoracle` the one-vertex question."""

    def __init__(self, oracle: str, task: Task) -> None:
        super().__init__(task)
        self._oracle = import_module(f"pqoracle.{oracle}")
        self._name = oracle
        self._problem = as_problem(task, 0)

    def find(self, v: int, q: int) -> Collection[int] | None:
        self.task.run.counts["oracle_calls"] += 1
        with oracle_errors():
            members: list[int] | None = self._oracle.find_cluster(
                replace(self._problem, q=q), v, **_options(self._name, self.task.run)
            )
        return members
